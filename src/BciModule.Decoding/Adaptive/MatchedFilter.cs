using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Compares a whitened trial e with what each symbol predicts, mₛ(t) = Σ_f Y[f, s] g(t − t_f). Overlapping and unfinished
/// responses are thereby exact. Allocates nothing.
/// </summary>
internal sealed class MatchedFilter(TrialCapacity capacity)
{
    private readonly float[] residuals = new float[capacity.Flashes];
    private readonly float[] trust = new float[capacity.Flashes];
    private readonly float[] match = new float[capacity.Symbols];
    private readonly float[] energy = new float[capacity.Symbols];
    private readonly float[] scratch = new float[capacity.Symbols];

    /// <summary>Of the latest trial that was measured.</summary>
    public FlashScores Found { get; } = new(capacity.Flashes);

    public void Measure(Template template, WhiteStream stream, ReadOnlySpan<Flash> flashes, double latency)
    {
        Found.Clear();
        for (int f = 0, first = 0; f < flashes.Length; f++)
        {
            double time = flashes[f].Time + latency;
            while (flashes[f].Time - flashes[first].Time >= template.Frames || f - first >= FlashScores.Reach)
            {
                first++;
            }

            trust[f] = MathF.Sqrt(MeanWeight(template, stream, time));
            var overlaps = Found.Add(Impulses.Correlate(stream.White, template.Shape, template.Channels, time), f - first + 1);
            for (int e = first; e <= f; e++)
            {
                overlaps[f - e] = template.Overlap(flashes[e].Time + latency, time, stream.Length) * trust[e] * trust[f];
            }
        }
    }

    public Evidence Run(Template template, WhiteStream stream, ReadOnlySpan<Flash> flashes, Hypotheses hypotheses, double latency)
    {
        Measure(template, stream, flashes, latency);
        int symbols = hypotheses.Symbols;
        Span<float> z = match.AsSpan(0, symbols), q = energy.AsSpan(0, symbols), added = scratch.AsSpan(0, symbols);
        z.Clear();
        q.Clear();
        double total = 0;
        for (int f = 0; f < flashes.Length; f++)
        {
            total += Found.Overlaps(f)[0];
            Found.Energy(f, hypotheses, added);
            TensorPrimitives.MultiplyAdd(hypotheses[f], Found.Scores[f], z, z);
            TensorPrimitives.Add(q, added, q);
        }

        // Whatever the best symbol explains is response; the rest shows how much noise reaches the scores.
        int best = Evidence.BestFit(z, q);
        float gain = q[best] > 0 ? Math.Max(z[best], 0) / q[best] : 0;
        Found.Scores.CopyTo(residuals);
        for (int f = 0; f < flashes.Length; f++)
        {
            var overlaps = Found.Overlaps(f);
            for (int back = 0; back < overlaps.Length; back++)
            {
                residuals[f] -= gain * overlaps[back] * hypotheses[f - back][best];
                residuals[f - back] -= back > 0 ? gain * overlaps[back] * hypotheses[f][best] : 0;
            }
        }

        double whole = template.Overlap(0, 0, template.Frames);
        double unexplained = TensorPrimitives.SumOfSquares<float>(residuals.AsSpan(0, flashes.Length));
        var (variance, count, flashEnergy) = total > 0 ? (unexplained / total, total / whole, whole) : (1, 0, 0);
        return new Evidence(match.AsMemory(0, symbols), energy.AsMemory(0, symbols), variance, count) { FlashEnergy = flashEnergy };
    }

    private static float MeanWeight(Template template, WhiteStream stream, double time)
    {
        int frame = (int)Math.Round(time);
        float available = template.Overlap(frame, frame, stream.Length);
        return available > 0 ? Impulses.Correlate(stream.Weights, template.Energy, 1, frame) / available : 0;
    }
}
