using System.Net;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Running;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Choosing;
using BciModule.Decoding.Language;
using BciModule.Protocol;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Settings;

/// <summary>One Set Config's settings, checked. Reading them writes nothing and opens no window.</summary>
internal sealed record ApplicationSettings(Keyboard Keyboard, Pacing Pacing)
{
    public const int LongestGoal = 100_000;

    public SpellerPolicy Policy { get; init; } = new();

    public LanguagePack Pack { get; private init; } = LanguagePack.English;

    public Prompts Prompts => Pack.Prompts;

    public IReadOnlyList<Phrase> Phrases { get; private init; } = [];

    public Keystrokes Keystrokes { get; private init; } = null!;

    public bool IsSelfPaced { get; init; }

    public FlashPattern Pattern { get; private init; }

    public double StopProbability { get; private init; }

    public LanguageModel? Language { get; private init; }

    /// <summary>The words of <see cref="Pack"/>, where <see cref="Language"/> may not know which of them have capitals.</summary>
    public LanguageModel? CaseModel { get; private init; }

    /// <summary>Whether the person's words are learned.</summary>
    public bool Learns { get; private init; }

    /// <summary>The cells of the first menu that a new person is asked to look at.</summary>
    public IReadOnlyList<int> Calibration { get; private init; } = [];

    /// <summary>In copy mode, the lines to write, without what the keyboard cannot; otherwise null.</summary>
    public string? Goal { get; private init; }

    public bool SpeaksSentences { get; private init; }

    public bool RestsByItself { get; private init; }

    public bool ShowsWindow { get; private init; }

    public bool SavesText { get; private init; }

    public IPEndPoint? Destination { get; init; }

    /// <summary>Null after reporting every fault.</summary>
    public static ApplicationSettings? Read(Preflight preflight)
    {
        if (!EvidenceSignal.Describes(preflight.Input))
        {
            preflight.Fail(
                "AdaptiveSpeller chooses its flashes from the evidence for each cell, and this signal-processing module does not send "
                + "that. Start AdaptiveP3, of the same release, in its place, or use P3Speller as the application module.");
            return null;
        }

        var pack = LanguagePack.Read(preflight);
        var settings = new ApplicationSettings(KeyboardReader.Read(preflight, pack)!, Pacing.Read(preflight))
        {
            Pack = pack,
            Learns = preflight.Whole("Learning", 0, 1, absent: 1) == 1,
            Pattern = (FlashPattern)preflight.Whole("FlashPattern", 0, 2),
            StopProbability = preflight.Number("StopProbability", 0, 1, absent: 0.9),
            IsSelfPaced = preflight.Whole("SelfPaced", 0, 1) == 1,
            SpeaksSentences = preflight.Whole("SpeakSentences", 0, 1) == 1,
            RestsByItself = preflight.Whole("AutoStandby", 0, 1) == 1,
            ShowsWindow = preflight.Whole("ShowWindow", 0, 1) == 1,
            SavesText = preflight.Whole("SaveText", 0, 1) == 1,
            Destination = SelectionSender.ReadAddress(preflight),
        };
        bool isCopy = preflight.Whole("InterpretMode", 1, 2) == 2;
        if (settings.Keyboard is { } keyboard)
        {
            var (model, strokes) = (LanguageFile.Read(preflight, keyboard.Alphabet), new Keystrokes(keyboard, pack.Rules));
            settings = settings with
            {
                Language = model,
                CaseModel = ReadCaseModel(preflight, pack, model, keyboard.Alphabet),
                Keystrokes = strokes,
                Phrases = PhraseReader.Read(preflight, pack.Folder, keyboard.Alphabet),
                Calibration = ReadCalibration(preflight, keyboard),
                Goal = isCopy ? GoalReader.Read(preflight, keyboard.Alphabet, strokes) : null,
            };
        }

        return preflight.Errors.Count == 0 ? settings : null;
    }

    private static bool IsUnset(Preflight preflight, string parameter) => preflight.Is(parameter, "") || preflight.Is(parameter, "none");

    // English is the default, so it says nothing of the language of a lab's own model.
    private static LanguageModel? ReadCaseModel(Preflight preflight, LanguagePack pack, LanguageModel? model, Alphabet alphabet)
    {
        bool mayDiffer = pack == LanguagePack.English && model is { IsEnglish: false };
        bool isNeeded = pack.Folder.IsShipped && !preflight.Is("LanguageModel", pack.Folder.Name) && !mayDiffer;
        return isNeeded ? LanguageFile.Read(pack.Folder, alphabet, _ => { }) : null;
    }

    private static int[] ReadCalibration(Preflight preflight, Keyboard keyboard)
    {
        string[] entries = [.. keyboard.Menus[keyboard.First].Keys.Select(key => key.Text)];
        var cells = new List<int>();
        for (string rest = IsUnset(preflight, "CalibrationText") ? "" : preflight.Parameters.Text("CalibrationText"); rest != "";)
        {
            int cell = Find(rest, StringComparison.Ordinal) ?? Find(rest, StringComparison.OrdinalIgnoreCase) ?? -1;
            if (cell < 0 || cells.Count == byte.MaxValue)
            {
                string[] own = [.. entries.Where(entry => Prose.HasWords(entry))];
                string example = own.Length == 0 ? "" : $", such as {own[own.Length / 4]}{own[own.Length * 3 / 4]}";
                preflight.Fail("CalibrationText", $"the first menu cannot be asked for its character {cells.Count + 1}",
                    $"Use a few letters of the matrix{example}");
                break;
            }

            cells.Add(cell);
            rest = rest[entries[cell].Length..];
        }

        return [.. cells];

        int? Find(string text, StringComparison comparison) => Enumerable.Range(0, entries.Length)
            .Where(cell => entries[cell] != "" && text.StartsWith(entries[cell], comparison))
            .OrderBy(cell => entries[cell].Length).Cast<int?>().FirstOrDefault();
    }
}
