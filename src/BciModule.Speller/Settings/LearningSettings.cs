using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Language;
using BciModule.Decoding.Paper;
using BciModule.Speller.Profiles;
using BciModule.Speller.Stock;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Settings;

/// <summary>Everything that a learning decoder needs from Set Config, checked, with the files that it names read.</summary>
internal sealed record LearningSettings
{
    public required InputSignal Input { get; init; }

    public required Paradigm Paradigm { get; init; }

    public required string Subject { get; init; }

    public required AdaptiveOptions Adaptive { get; init; }

    /// <summary>Null unless the paper's decoder is chosen.</summary>
    public required PaperOptions? Paper { get; init; }

    public required int LabelledCharacters { get; init; }

    /// <summary>The symbols of <c>CalibrationText</c> in the first menu; none outside free spelling.</summary>
    public required int[] Calibration { get; init; }

    public required LanguageModel? Language { get; init; }

    public required PopulationPrior? Prior { get; init; }

    /// <summary>The lab's weights; null where they do not fit the signal.</summary>
    public required FlashClassifier? Classifier { get; init; }

    /// <summary>Whether <c>Classifier</c> is still BCI2000's example, which was fitted to nobody.</summary>
    public required bool ClassifierIsExample { get; init; }

    /// <summary>The channel whose responses are shown, or null for no window.</summary>
    public required int? ShownChannel { get; init; }

    /// <summary>What the person's text starts as, without any prompt.</summary>
    public required string TextResult { get; init; }

    /// <summary>What the calibration letters enter that a person still has to spell after so many characters.</summary>
    public string[] CalibrationAfter(int characters) =>
        [.. Calibration.Skip(characters).Select(symbol => Paradigm.Menus[Paradigm.FirstMenu].Entries[symbol])];

    /// <summary>Null if the signal itself is unusable. Otherwise the faults, if any, are in <paramref name="preflight"/>.</summary>
    public static LearningSettings? Read(Preflight preflight, bool usePaper)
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

        var example = SpellerParameters.All.Single(parameter => parameter.Name == "Classifier");
        return new LearningSettings
        {
            Input = signal,
            Paradigm = paradigm,
            Subject = preflight.Parameters.Text("SubjectName"),
            Adaptive = adaptive,
            Paper = usePaper ? paper : null,
            LabelledCharacters = int.CreateSaturating(
                WordOr(preflight, "LabelledCharacters", "all", "a whole number from 0", q =>
                    q is { Symbol: "", Value: >= 0 } && double.IsInteger(q.Value) ? q.Value : null)
                ?? int.MaxValue),
            Calibration = ReadCalibration(preflight, paradigm),
            Language = paradigm.Evidence is not null ? null :
                ReadFile(preflight, "LanguageModel", "Set it to none, english, or a text file", name =>
                    LanguageFile.Read(name, new(paradigm.Menus.SelectMany(menu => menu.Keys).Select(key => key.Text)), preflight.Warn)),
            Prior = ReadPrior(preflight, signal, usePaper),
            Classifier = paradigm.Evidence is null ? ReadClassifier(preflight) : null,
            ClassifierIsExample = preflight.Parameters["Classifier"]?.Values.SequenceEqual(example.Values) ?? true,
            ShownChannel = ReadShownChannel(preflight),
            TextResult = preflight.Parameters.Text("TextResult"),
        };
    }

    private static bool IsUnset(Preflight preflight, string parameter) => preflight.Is(parameter, "") || preflight.Is(parameter, "none");

    /// <summary>A parameter's number; null where it holds <paramref name="word"/>, and after a fault.</summary>
    private static double? WordOr(Preflight preflight, string parameter, string word, string wanted, Func<Quantity, double?> accept)
    {
        double? value = Quantity.Parse(preflight.Parameters.Text(parameter)) is { } quantity ? accept(quantity) : null;
        if (value is null && !preflight.Is(parameter, word))
        {
            preflight.Fail(parameter, "that cannot be used", $"Set it to {word}, or to {wanted}");
        }

        return value;
    }

    private static int[] ReadCalibration(Preflight preflight, Paradigm paradigm)
    {
        if (IsUnset(preflight, "CalibrationText") || paradigm.Mode != SpellingMode.Free)
        {
            return [];
        }

        string[] entries = paradigm.Menus[paradigm.FirstMenu].Entries;
        int[] symbols = [.. preflight.Parameters.Text("CalibrationText").EnumerateRunes()
            .Select(letter => Array.IndexOf(entries, $"{letter}") is >= 0 and var exact ? exact : InputSignal.Find(entries, $"{letter}"))];
        if (symbols.Contains(-1))
        {
            preflight.Fail("CalibrationText", $"no cell of the first menu enters its character {Array.IndexOf(symbols, -1) + 1}",
                "Use letters of the matrix, such as GO");
        }

        return symbols;
    }

    private static T? ReadFile<T>(Preflight preflight, string parameter, string remedy, Func<string, T?> read)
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

    private static PopulationPrior? ReadPrior(Preflight preflight, InputSignal signal, bool usePaper)
    {
        var prior = ReadFile(preflight, "PriorFile", "Make one with AdaptiveP3 train --prior, or leave it empty", name =>
            ProfileFile.ReadPrior(DataPaths.Resolve(name)));
        if (prior is not null && usePaper)
        {
            preflight.Warn("PriorFile is not used, because the paper's decoder cannot start from it. Set Decoder to 1 to use it.");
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

    // The weights are only a way to start, so a fault in them must not keep a person from writing.
    private static FlashClassifier? ReadClassifier(Preflight preflight)
    {
        var trial = preflight.Unheard();
        var classifier = FlashClassifier.Read(trial);
        trial.Warnings.ToList().ForEach(preflight.Warn);
        if (trial.Errors.Count > 0)
        {
            preflight.Warn($"The Classifier weights are not used. {string.Join(' ', trial.Errors.Take(3))}");
            return null;
        }

        return classifier;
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
