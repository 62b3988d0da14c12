namespace BciModule.Decoding.Adaptive;

/// <summary>What other people's EEG looks like, so that a new person can write without a label. It holds no EEG and no text.</summary>
/// <param name="People">How many people it comes from.</param>
/// <param name="Channels">The names of its channels.</param>
/// <param name="Scales">Each channel's robust standard deviation.</param>
/// <param name="Response">The mean response in those units, one frame after another at <see cref="Trial.FrameRate"/>.</param>
/// <param name="Noise">The covariance matrices of the background EEG in those units, for each lag from 0, by rows.</param>
public sealed record PopulationPrior(int People, string[] Channels, float[] Scales, float[] Response, float[] Noise)
{
    // Other people count for as much as this many of the person's own passes.
    private const double Passes = 25;

    /// <summary>The mean of several people, on the montage of one of them: that which keeps the most channels times people.</summary>
    public static PopulationPrior Average(IReadOnlyList<PopulationPrior> people)
    {
        string[] channels =
            people.Select(person => person.Channels).MaxBy(names => names.Length * people.Count(other => other.Has(names)))!;
        var members = people.Where(person => person.Has(channels)).Select(person => person.On(channels)).ToList();
        return new(members.Count, channels, Mean(person => person.Scales), Mean(person => person.Response), Mean(person => person.Noise));

        float[] Mean(Func<PopulationPrior, float[]> values) =>
            [.. Enumerable.Range(0, members.Min(person => values(person).Length)).Select(i =>
                members.Average(person => values(person)[i]))];
    }

    /// <summary>Whether a prior from a file has arrays that fit its channels, with values that can be computed with.</summary>
    public bool IsValid() =>
        People > 0 && Channels.Length > 0 && Channels.All(name => name is not null) && Scales.Length == Channels.Length
        && Scales.All(scale => scale > 0 && float.IsFinite(scale)) && !Response.Concat(Noise).Any(float.IsNaN)
        && Response.Length > 0 && AdaptiveMemory.IsBounded(Response, Response.Length / Channels.Length * Channels.Length)
        && AdaptiveMemory.IsBounded(Noise, NoiseModel.LagValues(Channels.Length));

    /// <summary>Whether it has a channel for each of these names, as <see cref="Electrodes"/> matches them.</summary>
    public bool Has(IEnumerable<string> names) => Electrodes.Unknown([.. names], Channels).Length == 0;

    /// <summary>The memory with which a new person starts. Channels are matched by name; the others join after the first trial.</summary>
    public AdaptiveMemory Start(AdaptiveOptions options, IReadOnlyList<string> channels)
    {
        var own = On(channels);
        float[] response = [.. Enumerable.Range(0, options.ResponseFrames * channels.Count)
            .Select(i => i < own.Response.Length ? own.Response[i] : 0 * own.Scales[i % channels.Count])];
        return new AdaptiveMemory([], ResponseSums.Of(response, channels.Count, Passes), own.Scales, response, own.Noise, HintPasses: 0);
    }

    private PopulationPrior On(IReadOnlyList<string> names)
    {
        int[] sources = Electrodes.Match(names, Channels);
        int count = Channels.Length;
        return new(People, [.. names], ChannelMap.Frames(Scales, count, sources), ChannelMap.Frames(Response, count, sources),
            ChannelMap.Matrices(Noise, count, sources));
    }
}
