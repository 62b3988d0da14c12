using System.Globalization;
using BciModule.Bci2000;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>Makes recorded characters spell another text, by rotating the rows and columns of each.</summary>
internal sealed class Dictation(string text)
{
    private readonly string loop = $"{text} ";
    private int position;
    private bool afterSpace = true;

    /// <exception cref="BadInputException">The character has no label, or the menu has nothing of the text.</exception>
    public RecordedCharacter Rename(RecordedCharacter character, Menu menu)
    {
        int from = character.Wanted
            ?? throw new BadInputException("--text needs a label in StimulusType for every character; name copy-spelling runs");
        int to = Next(menu);
        RecordedFlash[] flashes = [.. character.Flashes.Select(flash => menu.Rename(flash, from, to))];
        return character with { Flashes = flashes, Wanted = to };
    }

    // Skips what the menu lacks, and the doubled spaces that this leaves.
    private int Next(Menu menu)
    {
        HashSet<string> tried = [];
        for (int step = 0; step < loop.Length; step++)
        {
            string symbol = Symbol(menu);
            position = (position + symbol.Length) % loop.Length;
            bool isSpace = string.IsNullOrWhiteSpace(symbol);
            if (!(afterSpace && isSpace) && tried.Add(symbol) && menu.Find(isSpace ? " " : symbol) is { } cell)
            {
                afterSpace = isSpace;
                return cell;
            }
        }

        throw new BadInputException($"--text is {BadInputException.Quote(text)}, of which the matrix can spell nothing; give another text");
    }

    // A letter and its marks are one symbol if a cell has them together. A word that a cell has is one if no cell has its first letter.
    private string Symbol(Menu menu)
    {
        string letter = StringInfo.GetNextTextElement(loop, position), first = $"{letter.EnumerateRunes().First()}";
        return Array.Find([letter, first], symbol => menu.Find(symbol) is not null)
            ?? menu.Entries.Where(entry => entry != "" && loop.AsSpan(position).StartsWith(entry, StringComparison.OrdinalIgnoreCase))
                .MaxBy(entry => entry.Length)
            ?? first;
    }
}
