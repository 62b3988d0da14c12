using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Speller.Stock;

/// <summary>The parameters and states of stock P3SignalProcessing, checked and resolved to positions.</summary>
internal sealed record StockSettings
{
    public required SignalProperties Input { get; init; }

    public required double SamplingRate { get; init; }

    public required SpatialFilter Spatial { get; init; }

    public required OnsetDetector Onsets { get; init; }

    public required Tap[] Taps { get; init; }

    public required int EpochSamples { get; init; }

    public required int EpochsToAverage { get; init; }

    /// <summary>The count of epochs at which a code's sum starts again.</summary>
    public required int Sequences { get; init; }

    public required bool SingleEpochMode { get; init; }

    /// <summary>How many stimulus codes the application's parameters lead one to expect.</summary>
    public required int Codes { get; init; }

    /// <summary>The channel whose averages are shown for each code, or null for no such window.</summary>
    public required int? ResponseChannel { get; init; }

    public required (bool Spatial, bool Temporal, bool Classifier) ShownStages { get; init; }

    public required (StateField Code, StateField Type, StateField CodeResult, StateField TypeResult) States { get; init; }

    /// <summary>Null if this part of the settings has a fault.</summary>
    public static StockSettings? Read(Preflight preflight)
    {
        int faults = preflight.Errors.Count;
        var states = (
            preflight.RequireState("StimulusCode"),
            preflight.RequireState("StimulusType"),
            preflight.States["StimulusCodeRes"],
            preflight.States["StimulusTypeRes"]);
        var onsets = OnsetDetector.Read(preflight);
        var spatial = SpatialFilter.Read(preflight);
        int averaged = preflight.Whole("EpochsToAverage", 0, ushort.MaxValue);
        int sequences = (int)preflight.Number("NumberOfSequences", 0, int.MaxValue, absent: averaged);
        if (averaged > sequences)
        {
            preflight.Fail("EpochsToAverage", $"NumberOfSequences is only {sequences}", "Lower it to that, or raise NumberOfSequences");
        }

        int? samples = ReadEpochSamples(preflight, spatial?.Channels.Count ?? 1);
        var taps = spatial is null ? null
            : LinearClassifier.Read(preflight, spatial, samples ?? int.MaxValue, "Raise EpochLength to that of the weights");
        int? channel = IsOn("VisualizeP3TemporalFiltering") && spatial is not null ? ReadResponseChannel(preflight, spatial) : null;
        var stages = (IsOn("VisualizeSpatialFilter"), IsOn("VisualizeP3TemporalFilter"), IsOn("VisualizeLinearClassifier"));
        bool single = IsOn("SingleEpochMode");
        return spatial is null || taps is null || samples is null || preflight.Errors.Count > faults ? null : new()
        {
            Input = preflight.Input,
            SamplingRate = preflight.SamplingRate,
            Spatial = spatial,
            Onsets = onsets,
            Taps = taps,
            EpochSamples = samples.Value,
            EpochsToAverage = averaged,
            Sequences = sequences,
            SingleEpochMode = single,
            Codes = Math.Clamp(preflight.Parameters["Stimuli"]?.Columns.Count ?? Most("NumMatrixRows") + Most("NumMatrixColumns"), 12, 256),
            ResponseChannel = channel,
            ShownStages = stages,
            States = states,
        };

        bool IsOn(string parameter) => preflight.Whole(parameter, 0, 1, absent: 0) == 1;

        int Most(string list) => (int)(preflight.Parameters[list]?.Values.Max(Quantity.ParseNumber) ?? 0);
    }

    private static int? ReadEpochSamples(Preflight preflight, int channels)
    {
        double samples = Math.Ceiling(Math.Round(preflight.Seconds("EpochLength", 0, 60) * preflight.SamplingRate, 6));
        if (samples >= 1 && Math.Max(channels, 12) * (samples + preflight.Input.Elements.Count) <= Limits.SignalValues)
        {
            return (int)samples;
        }

        string problem = samples >= 1 ? $"an epoch may hold {Limits.SignalValues} values at most" : "the stock chain needs an epoch";
        preflight.Fail("EpochLength", problem, "Set it to a duration such as 800ms");
        return null;
    }

    private static int? ReadResponseChannel(Preflight preflight, SpatialFilter spatial)
    {
        int? channel = spatial.Find(preflight.Parameters.Text("TargetERPChannel"));
        if (channel is null)
        {
            preflight.Fail("TargetERPChannel", "there is no such channel", $"Use {MatrixFaults.ChannelChoice(spatial.Channels)}");
        }

        return channel;
    }
}
