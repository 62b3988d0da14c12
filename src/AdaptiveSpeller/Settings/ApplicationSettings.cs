using System.Net;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Running;
using AdaptiveSpeller.Saving;
using BciModule.Bci2000;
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

    public Prompts Prompts { get; private init; } = Prompts.English;

    public FlashPattern Pattern { get; private init; }

    public double StopProbability { get; private init; }

    public LanguageModel? Language { get; private init; }

    /// <summary>The cells of the first menu that a new person is asked to look at.</summary>
    public IReadOnlyList<int> Calibration { get; private init; } = [];

    /// <summary>In copy mode, the lines to write, as the keyboard writes them; otherwise null.</summary>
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

        var settings = new ApplicationSettings(KeyboardReader.Read(preflight)!, Pacing.Read(preflight))
        {
            Pattern = (FlashPattern)preflight.Whole("FlashPattern", 0, 2),
            StopProbability = preflight.Number("StopProbability", 0, 1, absent: 0.9),
            SpeaksSentences = preflight.Whole("SpeakSentences", 0, 1) == 1,
            RestsByItself = preflight.Whole("AutoStandby", 0, 1) == 1,
            ShowsWindow = preflight.Whole("ShowWindow", 0, 1) == 1,
            SavesText = preflight.Whole("SaveText", 0, 1) == 1,
            Destination = SelectionSender.ReadAddress(preflight),
        };
        bool isCopy = preflight.Whole("InterpretMode", 1, 2) == 2;
        if (settings.Keyboard is { } keyboard)
        {
            settings = settings with
            {
                Language = ReadLanguage(preflight, keyboard),
                Calibration = ReadCalibration(preflight, keyboard),
                Goal = isCopy ? ReadGoal(preflight, keyboard.Alphabet) : null,
            };
        }

        return preflight.Errors.Count == 0 ? settings : null;
    }

    private static bool IsUnset(Preflight preflight, string parameter) => preflight.Is(parameter, "") || preflight.Is(parameter, "none");

    private static LanguageModel? ReadLanguage(Preflight preflight, Keyboard keyboard)
    {
        try
        {
            return LanguageFile.Read(preflight.Parameters.Text("LanguageModel"), keyboard.Alphabet, preflight.Warn);
        }
        catch (BadInputException fault)
        {
            preflight.Fail("LanguageModel", fault.Message.TrimEnd('.'), "Set it to none, english, or a text file");
            return null;
        }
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
                preflight.Fail("CalibrationText", $"the first menu cannot be asked for its character {cells.Count + 1}",
                    "Use a few letters of the matrix, such as GO");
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

    private static string ReadGoal(Preflight preflight, Alphabet alphabet)
    {
        string text = preflight.Parameters.Text("TextToSpell");
        if (text.Length > LongestGoal)
        {
            preflight.Fail("TextToSpell", $"that is {text.Length} characters", $"Give it at most {LongestGoal}");
            return "";
        }

        var whole = alphabet.Spell(text);
        string goal = string.Join('\n', text.ReplaceLineEndings("\n").Split('\n')
            .Select(line => alphabet.Spell(line).Text.Trim()).Where(line => line != ""));
        if (goal == "" || whole.IsMostlySkipped)
        {
            preflight.Fail("TextToSpell", "copy spelling needs a text that the keyboard can write", "Give one, or set InterpretMode to 1");
        }
        else if (whole.Skipped > 0)
        {
            preflight.Warn($"{whole.Skipped} characters of TextToSpell are left out, because no cell enters them: {whole.Missing}");
        }

        return goal;
    }
}
