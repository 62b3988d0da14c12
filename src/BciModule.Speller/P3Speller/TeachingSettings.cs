using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Speller.Settings;
using BciModule.Speller.Stock;

namespace BciModule.Speller.P3Speller;

/// <summary>What teaches the decoder in P3Speller, which has no calibration or language of its own.</summary>
internal sealed record TeachingSettings
{
    public int LabelledCharacters { get; init; }

    /// <summary>The symbols of <c>CalibrationText</c> in the first menu; none outside free spelling.</summary>
    public int[] Calibration { get; init; } = [];

    public LanguageModel? Language { get; init; }

    /// <summary>The lab's weights; null where they do not fit the signal.</summary>
    public FlashClassifier? Classifier { get; init; }

    /// <summary>Whether <c>Classifier</c> is still BCI2000's example, which was fitted to nobody.</summary>
    public bool ClassifierIsExample { get; init; }

    public bool LearnsWords { get; init; } = true;

    /// <summary>With <c>Learning=0</c> there are neither labels nor a calibration, since they could teach nothing.</summary>
    public static TeachingSettings Read(Preflight preflight, P3SpellerParadigm paradigm) => LearningSettings.ReadLearns(preflight)
        ? ReadAll(preflight, paradigm)
        : ReadAll(preflight, paradigm) with { LabelledCharacters = 0, Calibration = [], LearnsWords = false };

    private static TeachingSettings ReadAll(Preflight preflight, P3SpellerParadigm paradigm) => new()
    {
        LabelledCharacters = int.CreateSaturating(
            LearningSettings.WordOr(preflight, "LabelledCharacters", "all", "a whole number from 0", q =>
                q is { Symbol: "", Value: >= 0 } && double.IsInteger(q.Value) ? q.Value : null)
            ?? int.MaxValue),
        Calibration = ReadCalibration(preflight, paradigm),
        Language = LanguageFile.Read(preflight, new(paradigm.Menus.SelectMany(menu => menu.Keys).Select(key => key.Text))),
        Classifier = ReadClassifier(preflight),
        ClassifierIsExample = preflight.Parameters["Classifier"]?.Values
            .SequenceEqual(SpellerParameters.All.Single(parameter => parameter.Name == "Classifier").Values) ?? true,
    };

    private static int[] ReadCalibration(Preflight preflight, P3SpellerParadigm paradigm)
    {
        if (LearningSettings.IsUnset(preflight, "CalibrationText") || paradigm.Mode != SpellingMode.Free)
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
}
