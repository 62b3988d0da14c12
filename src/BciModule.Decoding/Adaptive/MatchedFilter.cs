using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Compares a whitened trial e with what each symbol predicts, mₛ(t) = Σ_f Y[f, s] g(t − t_f). Overlapping and unfinished
/// responses are thereby exact. Allocates nothing.
/// </summary>
internal sealed class MatchedFilter(TrialCapacity capacity)
{
    private readonly float[] scores = new float[capacity.Flashes];
    private readonly float[] trust = new float[capacity.Flashes];
    private readonly float[] match = new float[capacity.Symbols];
    private readonly float[] energy = new float[capacity.Symbols];
    private readonly float[] scratch = new float[capacity.Symbols];

    public Evidence Run(Template template, WhiteStream stream, ReadOnlySpan<Flash> flashes, Hypotheses hypotheses, double latency)
    {
        int symbols = hypotheses.Symbols;
        Span<float> z = match.AsSpan(0, symbols), q = energy.AsSpan(0, symbols), sum = scratch.AsSpan(0, symbols);
        z.Clear();
        q.Clear();
        double total = 0;
        for (int f = 0; f < flashes.Length; f++)
        {
            double time = flashes[f].Time + latency;
            float own = template.Overlap(time, time, stream.Length);
            scores[f] = Impulses.Correlate(stream.White, template.Shape, template.Channels, time);
            trust[f] = MathF.Sqrt(MeanWeight(template, stream, time));
            total += own * trust[f] * trust[f];

            TensorPrimitives.Multiply(hypotheses[f], own * trust[f] * trust[f], sum);
            for (int e = f - 1; e >= 0 && flashes[f].Time - flashes[e].Time < template.Frames; e--)
            {
                float shared = template.Overlap(flashes[e].Time + latency, time, stream.Length) * trust[e] * trust[f];
                TensorPrimitives.MultiplyAdd(hypotheses[e], 2 * shared, sum, sum);
            }

            TensorPrimitives.MultiplyAdd(hypotheses[f], scores[f], z, z);
            TensorPrimitives.MultiplyAdd(hypotheses[f], sum, q, q);
        }

        // Whatever the best symbol explains is response; the rest shows how much noise reaches the scores.
        int best = Evidence.BestFit(z, q);
        float gain = q[best] > 0 ? Math.Max(z[best], 0) / q[best] : 0;
        for (int f = 0; f < flashes.Length; f++)
        {
            for (int e = f; e >= 0 && flashes[f].Time - flashes[e].Time < template.Frames; e--)
            {
                float shared =
                    gain * template.Overlap(flashes[e].Time + latency, flashes[f].Time + latency, stream.Length) * trust[e] * trust[f];
                scores[f] -= shared * hypotheses[e][best];
                scores[e] -= e < f ? shared * hypotheses[f][best] : 0;
            }
        }

        double whole = template.Overlap(0, 0, template.Frames);
        double unexplained = TensorPrimitives.SumOfSquares<float>(scores.AsSpan(0, flashes.Length));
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
