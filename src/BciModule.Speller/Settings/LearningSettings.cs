using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
using BciModule.Speller.Profiles;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Settings;

/// <summary>Everything that a learning decoder needs from Set Config, checked, with the files that it names read.</summary>
internal sealed record LearningSettings
{
    public required InputSignal Input { get; init; }

    public required Paradigm Paradigm { get; init; }

    public required string Subject { get; init; }

    public required string Day { get; init; }

    public required AdaptiveOptions Adaptive { get; init; }

    public required PaperOptions Paper { get; init; }

    public required DecoderKind Decoder { get; init; }

    /// <summary>False where <c>Learning=0</c> keeps the decoder, the words and the profile as they are.</summary>
    public required bool Learns { get; init; }

    public required PopulationPrior? Prior { get; init; }

    /// <summary>The channel whose responses are shown, or null for no window.</summary>
    public required int? ShownChannel { get; init; }

    /// <summary>Null if the signal itself is unusable. Otherwise the faults, if any, are in <paramref name="preflight"/>.</summary>
    public static LearningSettings? Read(Preflight preflight, DecoderKind decoder)
    {
        if (InputSignal.Read(preflight) is not { } signal)
        {
            return null;
        }

        var paradigm = Paradigm.Read(preflight);
        double? window = WordOr(preflight, "ResponseWindow", "auto", "a duration from 0.1s to 2s", q =>
            q.In("s", signal.BlockSeconds) is >= 0.1 and <= 2 and var s ? s : null);
        var paper = PaperParameters.Read(preflight);
        var adaptive = new AdaptiveOptions();
        if (window is { } seconds)
        {
            adaptive = adaptive with { ResponseSeconds = seconds };
            paper = paper with { Points = (int)Math.Round(seconds * Decoding.Trial.FrameRate) };
        }

        return new LearningSettings
        {
            Input = signal,
            Paradigm = paradigm,
            Subject = preflight.Parameters.Text("SubjectName"),
            Day = Results.RunSetup.DayOf(preflight.Parameters),
            Adaptive = adaptive,
            Paper = paper,
            Decoder = decoder,
            Learns = ReadLearns(preflight),
            Prior = ReadPrior(preflight, signal, decoder),
            ShownChannel = ReadShownChannel(preflight),
        };
    }

    public static bool ReadLearns(Preflight preflight) => preflight.Whole("Learning", 0, 1, absent: 1) == 1;

    public static bool IsUnset(Preflight preflight, string parameter) => preflight.Is(parameter, "") || preflight.Is(parameter, "none");

    /// <summary>A parameter's number; null where it holds <paramref name="word"/>, and after a fault.</summary>
    public static double? WordOr(Preflight preflight, string parameter, string word, string wanted, Func<Quantity, double?> accept)
    {
        double? value = Quantity.Parse(preflight.Parameters.Text(parameter)) is { } quantity ? accept(quantity) : null;
        if (value is null && !preflight.Is(parameter, word))
        {
            preflight.Fail(parameter, "that cannot be used", $"Set it to {word}, or to {wanted}");
        }

        return value;
    }

    public static T? ReadFile<T>(Preflight preflight, string parameter, string remedy, Func<string, T?> read)
        where T : class
    {
        try
        {
            return IsUnset(preflight, parameter) ? null : read(preflight.Parameters.Text(parameter).Trim());
        }
        catch (BadInputException fault)
        {
            preflight.Fail(parameter, fault.Message.TrimEnd('.'), remedy);
            return null;
        }
    }

    private static PopulationPrior? ReadPrior(Preflight preflight, InputSignal signal, DecoderKind decoder)
    {
        var prior = ReadFile(preflight, "PriorFile", "Make one with AdaptiveP3 train --prior, or leave it empty", name =>
            ProfileFile.ReadPrior(DataPaths.Resolve(name)));
        if (prior is not null && decoder != DecoderKind.Adaptive)
        {
            preflight.Warn("PriorFile is not used, because only the adaptive decoder can start from it. Set Decoder to 1 to use it.");
            return null;
        }

        if (prior is not null && !signal.Channels.Any(name => prior.Has([name])))
        {
            preflight.Fail("PriorFile", $"none of its channels ({string.Join(' ', prior.Channels)}) is transmitted",
                "Give the channels those names in ChannelNames, or use another prior");
        }
        else if (prior is not null && signal.Channels.Where(name => prior.Has([name])).ToArray() is var known
            && (2 * known.Length < signal.Channels.Length || known.Length < Math.Min(signal.Channels.Length, 3)))
        {
            preflight.Warn(
                $"PriorFile covers only {known.Length} of the {signal.Channels.Length} channels ({string.Join(' ', known)}), so the first "
                + "letters may be wrong. Check ChannelNames, make a prior with this cap, or add a calibration.");
        }

        return prior;
    }

    private static int? ReadShownChannel(Preflight preflight)
    {
        if (preflight.Whole("VisualizeP3TemporalFiltering", 0, 1) == 0)
        {
            return null;
        }

        string wanted = preflight.Parameters.Text("TargetERPChannel");
        int? channel = preflight.Input.Channels.Find(wanted);
        if (channel is null)
        {
            preflight.Warn(
                $"TargetERPChannel is {BadInputException.Quote(wanted)}: no such channel is transmitted, so the first is shown.");
        }

        return channel ?? 0;
    }
}
