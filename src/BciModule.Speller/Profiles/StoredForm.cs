using System.Text.Json;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;

namespace BciModule.Speller.Profiles;

/// <summary>Between what the decoders hold in memory and what the files hold, both ways and without loss.</summary>
internal static class StoredForm
{
    public static StoredProfile Store(Profile profile) => new(
        profile.Subject, profile.Channels, profile.SamplingRate, profile.ResponseSeconds, profile.Characters,
        profile.Adaptive is { } adaptive ? Store(adaptive) : null, profile.Paper is { } paper ? Store(paper) : null, profile.Words,
        Each(profile.Calibration, each => new StoredCalibrationTrial(Store(each.Trial), each.Label, each.AwaitsAdaptive, each.PaperFrames)),
        profile.SwldaProof, profile.Pace?.Counts, profile.Restlessness?.Probability,
        profile.RunStart is { } start ? Store(start) : null, profile.Amplitudes);

    /// <exception cref="JsonException">A list has a gap, or a flash has cells that no layout has.</exception>
    public static Profile Load(StoredProfile profile) => new(
        profile.Subject, profile.Channels, profile.SamplingRate, profile.ResponseSeconds, profile.Characters,
        profile.Adaptive is { } adaptive ? Load(adaptive) : null, profile.Paper is { } paper ? Load(paper) : null, profile.Words)
    {
        Calibration =
            Each(profile.Calibration, each => new CalibrationTrial(Load(each.Trial), each.Label, each.AwaitsAdaptive, each.PaperFrames)),
        SwldaProof = profile.SwldaProof,
        Restlessness = profile.Restlessness is { } share ? new(share) : null,
        Pace = profile.Pace is { } counts ? new(counts) : null,
        Amplitudes = profile.Amplitudes,
        RunStart = profile.RunStart is { } start ? Load(start) : null,
    };

    public static StoredPrior Store(PopulationPrior prior) => new(prior.People, prior.Channels, prior.Scales, prior.Response, prior.Noise);

    public static PopulationPrior Load(StoredPrior prior) => new(prior.People, prior.Channels, prior.Scales, prior.Response, prior.Noise);

    private static StoredRunStart Store(RunStart start) =>
        new(start.Triggers, start.Text is { } text ? new(text.LabelsUsed, text.Text, text.Phrases, text.TrustScores) : null);

    private static RunStart Load(StoredRunStart start) =>
        new(start.Triggers, start.Text is { } text ? new(text.LabelsUsed, text.Text, text.Phrases, text.TrustScores) : null);

    private static StoredAdaptive Store(AdaptiveMemory memory) => new(
        Each(memory.Recent, Store), new(memory.Archive.Cross, memory.Archive.Auto), memory.Scales, memory.Response, memory.BorrowedNoise,
        memory.HintPasses, memory.Proof, memory.Former is { } former ? new(former.Cross, former.Auto) : null);

    private static AdaptiveMemory Load(StoredAdaptive memory) => new(
        Each(memory.Recent, Load), new(memory.Archive.Cross, memory.Archive.Auto), memory.Scales, memory.Response, memory.BorrowedNoise,
        memory.HintPasses)
    {
        Proof = memory.Proof,
        Former = memory.Former is { } former ? new(former.Cross, former.Auto) : null,
    };

    private static StoredRecent Store(RecentTrial recent) =>
        new(Store(recent.Trial), recent.Label, recent.LogPrior, recent.Hint, recent.Belief, recent.Latency, recent.IsIdle);

    private static RecentTrial Load(StoredRecent recent) =>
        new(Load(recent.Trial), recent.Label, recent.LogPrior, recent.Hint, recent.Belief, recent.Latency, recent.IsIdle);

    private static StoredPaper Store(PaperMemory memory) => new(
        Each(memory.Labelled, each => new StoredLabelled(Store(each.Trial), each.Label)),
        memory.Model is { } model ? Store(model) : null,
        memory.Waiting,
        memory.Proof);

    private static PaperMemory Load(StoredPaper memory) => new(
        Each(memory.Labelled, each => new LabelledTrial(Load(each.Trial), each.Label)),
        memory.Model is { } model ? Load(model) : null,
        memory.Waiting)
    {
        Proof = memory.Proof,
    };

    private static StoredModel Store(PaperModel model)
    {
        var (filters, mixture, sums) = model;
        return new(
            new(filters.Channels, filters.Filters, filters.Points),
            new(mixture.Target, mixture.NonTarget, mixture.Covariance, mixture.Components),
            new(sums.Agreement, sums.Information, sums.Power, sums.Flashes));
    }

    private static PaperModel Load(StoredModel model)
    {
        var (filters, mixture, sums) = model;
        return new(
            new(filters.Channels, filters.Filters, filters.Points),
            new(mixture.Target, mixture.NonTarget, mixture.Covariance, mixture.Components),
            new(sums.Agreement, sums.Information, sums.Power, sums.Flashes));
    }

    private static StoredTrial Store(Trial trial) => new(
        new(trial.Layout.Rows, trial.Layout.Columns),
        trial.Channels,
        trial.Frames.ToArray(),
        Each(trial.Flashes.ToArray(), flash => new StoredFlash(flash.Time, trial.Layout.CellsOf(flash).ToArray())));

    private static Trial Load(StoredTrial trial) =>
        new(new(trial.Layout.Rows, trial.Layout.Columns), trial.Channels, trial.Frames, Each(trial.Flashes, Load));

    private static Flash Load(StoredFlash flash) =>
        flash.Cells.All(cell => cell is >= 0 and < Layout.MostSymbols)
            ? new(flash.Time, CellSet.Of(flash.Cells))
            : throw new JsonException();

    private static TTo[] Each<TFrom, TTo>(TFrom[] items, Func<TFrom, TTo> convert) =>
        Array.ConvertAll(items, item => item is null ? throw new JsonException() : convert(item));
}
