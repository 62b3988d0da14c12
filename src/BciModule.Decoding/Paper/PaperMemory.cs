namespace BciModule.Decoding.Paper;

/// <summary>All that a <see cref="PaperLearner"/> has learned. Nothing in it changes once it is made.</summary>
/// <param name="Labelled">The latest labelled trials, oldest first.</param>
/// <param name="Model">The present model; null before the first fit.</param>
/// <param name="Waiting">The feature vectors of flashes that were too few for an update.</param>
public sealed record PaperMemory(LabelledTrial[] Labelled, PaperModel? Model, double[][] Waiting)
{
    /// <summary>The most labelled trials that are kept. The paper's calibration has 19.</summary>
    public const int MostLabelled = 20;

    /// <summary>Nothing learned.</summary>
    public static PaperMemory Empty { get; } = new([], null, []) { Proof = 0 };

    /// <summary>The log odds that the decoder decodes, up to what it takes to be trusted. Null if they were never measured.</summary>
    public double? Proof { get; init; }

    /// <summary>Whether a memory from a file is whole, and for this many channels.</summary>
    public bool IsValid(int channels) =>
        Labelled is { Length: <= MostLabelled } && Waiting is not null && Readiness.IsValid(Proof) && Model?.IsValid(channels) != false
        && Labelled.All(each =>
            each is not null && each.Trial.IsValid(channels) && each.Label >= 0 && each.Label < each.Trial.Layout.Symbols)
        && Waiting.All(epoch => epoch is not null && epoch.Length == Model?.Mixture.Size && epoch.All(value => Math.Abs(value) < 1e3));
}
