using System.Collections.Concurrent;
using System.Text;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>A text as the keys that type it, in capitals. Two texts are the same copy if they take the same keys.</summary>
internal sealed class Keystrokes(Keyboard keyboard, LanguageRules rules)
{
    /// <summary>Stands for the accent key.</summary>
    public const char Accent = '\u0001';

    private readonly bool hasAccentKey = keyboard.Menus.Any(menu => menu.Has(KeyAction.Accent));
    private readonly ConcurrentDictionary<Rune, string> known = [];

    /// <summary>Whether a character can be typed, or is written by rule.</summary>
    public bool CanWrite(Rune character) => Of(character) != ""
        || (Prose.IsLetter(character) && keyboard.Alphabet.Spell($"{character}").Skipped == 0)
        || rules.Openers.Any(pair => pair.Value == character.Value && Of(new Rune(pair.Key)) != "");

    public string Of(string text) => Of(text, null);

    /// <summary>The keys of a text, and for each of them the place in the text of the character that it helps to write.</summary>
    public string Of(string text, List<int>? places)
    {
        var keys = new StringBuilder(text.Length);
        int at = 0;
        foreach (var character in text.EnumerateRunes())
        {
            bool isByRule = character.Value == ' ' && at + 1 < text.Length && rules.SpaceBefore.Contains(text[at + 1]);
            string typed = isByRule ? "" : Of(character);
            keys.Append(typed);
            places?.AddRange(Enumerable.Repeat(at, typed.Length));
            at += character.Utf16SequenceLength;
        }

        return keys.ToString();
    }

    /// <summary>The start of a goal that a text has copied rightly.</summary>
    public string Copied(string text, string goal)
    {
        List<int> places = [];
        int right = Of(goal, places).AsSpan().CommonPrefixLength(Of(text));
        return right < places.Count ? goal[..places[right]] : goal;
    }

    private string Of(Rune character) => known.GetOrAdd(character, static (character, self) => self.Find(character), this);

    private string Find(Rune character)
    {
        var alphabet = keyboard.Alphabet;
        string small = alphabet.Lower($"{character}");
        return character.Value == '\n' ? "\n"
            : hasAccentKey && small is [var letter] && alphabet.Fit(letter) < 2
                && rules.Accents.FirstOrDefault(forms => forms.IndexOf(letter) > 0) is { } all
                ? Of(new Rune(all[0])) + new string(Accent, all.IndexOf(letter))

            // Each key by itself, or an accent that has one would be joined to its letter again.
            : string.Concat(alphabet.Spell($"{character}").Text.EnumerateRunes()
                .Select(key => alphabet.HasBothCases ? $"{key}" : alphabet.Upper($"{key}")));
    }
}
