using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>One recent trial during a refit.</summary>
internal sealed class TrialWork
{
    private readonly Hypotheses hypotheses;
    private readonly MatchedFilter filter;
    private readonly ArtefactMask mask;
    private readonly int channels;
    private WhiteStream? stream;
    private (Template? Template, double Latency, Evidence Evidence) examined;

    public TrialWork(RecentTrial recent, Scaler scaler)
    {
        (Recent, channels) = (recent, scaler.Used.Length);
        Scaled = new float[recent.Trial.Length * channels];
        (float level, mask) = (scaler.Level(recent.Trial), new(scaler, recent.Trial.Length));
        scaler.Apply(recent.Trial, level, 0, Scaled);
        mask.Restart(level);
        mask.Follow(recent.Trial);
        mask.Apply(0, Scaled);
        (hypotheses, filter) = (new(TrialCapacity.Of(recent.Trial)), new(TrialCapacity.Of(recent.Trial)));
        hypotheses.Follow(recent.Trial);
    }

    public RecentTrial Recent { get; set; }

    public bool HasArtefactTrain => mask.HasTrain;

    public float[] Scaled { get; }

    public ReadOnlySpan<Flash> Flashes => Recent.Trial.Flashes.Span;

    /// <summary>The response as learned from all other trials. Decoding with it keeps a mistake from confirming itself.</summary>
    public Template? LeftOut { get; set; }

    public static float[] ZeroFilled(float[] values) => Array.ConvertAll(values, value => float.IsNaN(value) ? 0 : value);

    /// <summary>The log odds of a response by the latest decoding.</summary>
    public double LogOddsOfResponse { get; set; }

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
        stream.Advance(length, mask.Masked);
    }

    /// <summary>The E step: the expected sums under the present belief, with flashes weighted by how clean their EEG is.</summary>
    public ResponseSums Sums(int responseFrames) => Sums(responseFrames, SingleBelief());

    public ResponseSums Sums(int responseFrames, float[] belief)
    {
        var sums = ResponseSums.Zero(responseFrames, channels);
        var flashes = Flashes;
        float[] weighted = new float[belief.Length], weights = FlashWeights(responseFrames);
        for (int f = 0; f < flashes.Length; f++)
        {
            double time = flashes[f].Time + Recent.Latency;
            TensorPrimitives.Multiply(hypotheses[f], belief, weighted);
            float weight = weights[f] * TensorPrimitives.Sum<float>(weighted);
            Impulses.AddEpoch(sums.Cross, stream!.Clean, channels, time - NoiseModel.Order, weight);
            for (int e = f; e >= 0 && flashes[f].Time - flashes[e].Time <= sums.Auto.Length; e--)
            {
                double product = MathF.Sqrt(weights[e] * weights[f]) * TensorPrimitives.Dot(hypotheses[e], weighted);
                Impulses.AddPair(sums.Auto, flashes[e].Time + Recent.Latency, time, e == f ? product / 2 : product);
            }
        }

        return sums;
    }

    /// <summary>For each symbol, the sums that would hold if it were certain. Of their autocorrelation only the amount is given.</summary>
    public ResponseSums[] SumsBySymbol(int responseFrames)
    {
        ResponseSums[] sums = [.. Recent.Belief.Select(_ => ResponseSums.Zero(responseFrames, channels))];
        float[] weights = FlashWeights(responseFrames), means = new float[sums.Length];

        // Each symbol's mean over the flashes is taken out. Otherwise one that seldom flashes would be borne out by any change in
        // what all flashes evoke alike, such as comes when the person looks away.
        float total = Math.Max(TensorPrimitives.Sum<float>(weights), 1e-6f);
        for (int f = 0; f < weights.Length; f++)
        {
            TensorPrimitives.MultiplyAdd(hypotheses[f], weights[f] / total, means, means);
        }

        for (int f = 0; f < weights.Length; f++)
        {
            double time = Flashes[f].Time + Recent.Latency;
            for (int s = 0; s < sums.Length; s++)
            {
                float size = hypotheses[f][s] - means[s];
                Impulses.AddEpoch(sums[s].Cross, stream!.Clean, channels, time - NoiseModel.Order, weights[f] * size);
                Impulses.AddPair(sums[s].Auto.AsSpan(0, 1), time, time, weights[f] * size * size / 2);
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

    /// <summary>The log odds of a response by another template than its own.</summary>
    public double LogOddsUnder(Template template, ScoreScale scale)
    {
        double[] logLikelihood = new double[Recent.LogPrior.Length];
        examined = default;
        filter.Run(template, stream!, Flashes, hypotheses, Recent.Latency).LogLikelihood(scale, logLikelihood);
        return Posterior.Compute(Labels.Prior(Recent.LogPrior, Recent.Label), logLikelihood, logLikelihood);
    }

    private float[] FlashWeights(int responseFrames)
    {
        float[] window = [.. Enumerable.Repeat(1f / responseFrames, responseFrames)];
        return Array.ConvertAll(Flashes.ToArray(), flash => Weight(flash.Time + Recent.Latency));

        // An epoch enters the sums whole, so one with an artefact must not enter at all.
        float Weight(double time) =>
            mask.IsLoud((int)time, (int)time + responseFrames) ? 0 : Impulses.Correlate(stream!.Weights, window, 1, time);
    }

    private float[] SingleBelief() => Array.ConvertAll(Recent.Belief, value => (float)value);
}
