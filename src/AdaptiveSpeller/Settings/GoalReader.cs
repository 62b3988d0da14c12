using System.Globalization;
using System.Text;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Settings;

/// <summary>Reads <c>TextToSpell</c>.</summary>
internal static class GoalReader
{
    private const string Name = "TextToSpell";
    private const int MostMissingNamed = 8;

    /// <summary>Its lines, with single spaces and without what the keyboard cannot write.</summary>
    public static string Read(Preflight preflight, Alphabet alphabet, Keystrokes strokes)
    {
        string text = preflight.Parameters.Text(Name);
        if (text.Length > ApplicationSettings.LongestGoal)
        {
            preflight.Fail(Name, $"that is {text.Length} characters", $"Give it at most {ApplicationSettings.LongestGoal}");
            return "";
        }

        var characters = Accents.Compose(text).ReplaceLineEndings("\n").EnumerateRunes().ToLookup(strokes.CanWrite);
        Rune[] missing = [.. characters[false].Where(IsVisible)];
        string goal = string.Join('\n', string.Concat(characters[true]).Split('\n')
            .Select(line => string.Join(' ', line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => strokes.Of(line).Trim() != ""));
        if (goal == "" || alphabet.Spell(text).IsMostlySkipped)
        {
            preflight.Fail(Name, "copy spelling needs a text that the keyboard can write", "Give one, or set InterpretMode to 1");
        }
        else if (missing.Length > 0)
        {
            preflight.Warn($"{missing.Length} characters of {Name} are left out, because no cell enters them: "
                + string.Join(' ', missing.Select(each => alphabet.Upper($"{each}")).Distinct().Take(MostMissingNamed)));
        }

        return goal;
    }

    private static bool IsVisible(Rune each) => Rune.GetUnicodeCategory(each) is not (UnicodeCategory.Format or UnicodeCategory.Control);
}
