using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>One recent trial during a refit.</summary>
internal sealed class TrialWork
{
    // How often people attend, before any evidence; and the same once a trial has seemed empty.
    private const double Attending = 0.95;
    private const double AttendingIfIdle = 0.05;

    private readonly Hypotheses hypotheses;
    private readonly MatchedFilter filter;
    private readonly int channels;
    private WhiteStream? stream;
    private (Template? Template, double Latency, Evidence Evidence) examined;

    public TrialWork(RecentTrial recent, Scaler scaler)
    {
        (Recent, channels) = (recent, scaler.Used.Length);
        Scaled = new float[recent.Trial.Length * channels];
        scaler.Apply(recent.Trial, scaler.Level(recent.Trial), 0, Scaled);
        (hypotheses, filter) = (new(TrialCapacity.Of(recent.Trial)), new(TrialCapacity.Of(recent.Trial)));
        hypotheses.Follow(recent.Trial);
    }

    public RecentTrial Recent { get; set; }

    public float[] Scaled { get; }

    public ReadOnlySpan<Flash> Flashes => Recent.Trial.Flashes.Span;

    /// <summary>The response as learned from all other trials. Decoding with it keeps a mistake from confirming itself.</summary>
    public Template? LeftOut { get; set; }

    public static float[] ZeroFilled(float[] values) => Array.ConvertAll(values, value => float.IsNaN(value) ? 0 : value);

    /// <summary>The belief that follows from evidence: the posterior over symbols, times the probability of attention.</summary>
    public static double[] Believe(RecentTrial recent, ReadOnlySpan<double> logLikelihood)
    {
        double[] belief = new double[recent.LogPrior.Length];
        if (recent.Label is { } label)
        {
            belief[label] = 1;
            return belief;
        }

        double attending = recent.IsIdle ? AttendingIfIdle : Attending;
        double odds = Posterior.Compute(recent.LogPrior, logLikelihood, belief);
        TensorPrimitives.Multiply<double>(belief, attending / (attending + ((1 - attending) * Math.Exp(-odds))), belief);
        return belief;
    }

    /// <summary>The frames less the responses that they are believed to hold, with 0 for missing values.</summary>
    public float[] Background(float[] response)
    {
        float[] rest = [.. Scaled], belief = SingleBelief();
        for (int f = 0; f < Flashes.Length; f++)
        {
            Impulses.AddShape(rest, response, channels, Flashes[f].Time + Recent.Latency, -TensorPrimitives.Dot(hypotheses[f], belief));
        }

        return ZeroFilled(rest);
    }

    /// <summary>Whitens the frames, and continues them as missing for long enough that no epoch meets an edge.</summary>
    public void Whiten(NoiseModel noise, int responseFrames)
    {
        int needed = (int)(Flashes[^1].Time + LatencyTracker.Farthest) + responseFrames + NoiseModel.Order + 2;
        int length = Math.Max(Recent.Trial.Length, needed);
        stream = new WhiteStream(noise, length);
        stream.Next(length).Fill(float.NaN);
        Scaled.CopyTo(stream.Next(length));
        stream.Advance(length);
    }

    /// <summary>The E step: the expected sums under the present belief, with flashes weighted by how clean their EEG is.</summary>
    public ResponseSums Sums(int responseFrames)
    {
        var sums = ResponseSums.Zero(responseFrames, channels);
        var flashes = Flashes;
        float[] belief = SingleBelief(), weighted = new float[belief.Length], trust = new float[flashes.Length];
        float[] window = [.. Enumerable.Repeat(1f / responseFrames, responseFrames)];
        for (int f = 0; f < flashes.Length; f++)
        {
            double time = flashes[f].Time + Recent.Latency;
            float weight = Impulses.Correlate(stream!.Weights, window, 1, time);
            trust[f] = MathF.Sqrt(weight);
            TensorPrimitives.Multiply(hypotheses[f], belief, weighted);
            Impulses.AddEpoch(sums.Cross, stream.Clean, channels, time - NoiseModel.Order, weight * TensorPrimitives.Sum<float>(weighted));
            for (int e = f; e >= 0 && flashes[f].Time - flashes[e].Time <= sums.Auto.Length; e--)
            {
                double product = trust[e] * trust[f] * TensorPrimitives.Dot(hypotheses[e], weighted);
                Impulses.AddPair(sums.Auto, flashes[e].Time + Recent.Latency, time, e == f ? product / 2 : product);
            }
        }

        return sums;
    }

    /// <summary>Compares the trial with <see cref="LeftOut"/>. The result is kept until that or the latency changes.</summary>
    public Evidence Examine(double latency)
    {
        if (examined.Template != LeftOut || examined.Latency != latency)
        {
            examined = (LeftOut, latency, filter.Run(LeftOut!, stream!, Flashes, hypotheses, latency));
        }

        return examined.Evidence;
    }

    private float[] SingleBelief() => Array.ConvertAll(Recent.Belief, value => (float)value);
}
