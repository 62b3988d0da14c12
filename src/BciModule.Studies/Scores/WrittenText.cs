using System.Text;
using BciModule.Rig.Spelling;

namespace BciModule.Studies.Scores;

/// <summary>Selections as text. P3Speller's are listed one by one, and AdaptiveSpeller's are edited as its screen showed them.</summary>
internal static class WrittenText
{
    public static string Spelled(IEnumerable<Outcome> characters) => OfRuns(characters, run =>
        run.Select(character => character.Edit is { IsRepeated: true } edit ? edit.Codes : character.Spelled ?? PersonResult.Nothing));

    public static string Wanted(IEnumerable<Outcome> characters) => OfRuns(characters, WantedIn);

    // Each of AdaptiveSpeller's copies is a text of its own, whereas free writing goes on from run to run.
    private static string OfRuns(IEnumerable<Outcome> characters, Func<List<Outcome>, IEnumerable<string>> edits) =>
        Edited(characters.GroupBy(character => character.File).SelectMany((run, index) =>
            edits([.. run]).Prepend(index > 0 && run.First() is { Edit: not null, Wanted: not null } ? "\n" : "")));

    // In a copy, a key that adds text is wanted only while all before it is right.
    private static IEnumerable<string> WantedIn(List<Outcome> run) => run[0].Edit is null
        ? run.Select(character => character.Wanted ?? PersonResult.Nothing)
        : run[..(run.FindLastIndex(character => character.Edit!.WasWanted && character.Edit.Codes is [.., not '\b']) + 1)]
            .Select(character => character.Edit!.Codes);

    private static string Edited(IEnumerable<string> edits)
    {
        Stack<Rune> text = [];
        foreach (var code in edits.SelectMany(edit => edit.EnumerateRunes()))
        {
            if (code.Value == '\b')
            {
                text.TryPop(out _);
            }
            else
            {
                text.Push(code);
            }
        }

        return string.Concat(text.Reverse());
    }
}
