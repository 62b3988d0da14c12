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

    // Skips what the menu lacks, and the doubled spaces that this leaves. A letter and its accent are one symbol, however they are stored.
    private int Next(Menu menu)
    {
        HashSet<string> tried = [];
        for (int step = 0; step < loop.Length; step++)
        {
            string symbol = StringInfo.GetNextTextElement(loop, position);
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
}
