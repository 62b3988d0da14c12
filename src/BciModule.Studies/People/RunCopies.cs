using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>
/// Finds the files that repeat another's flashes and EEG, whatever their names, headers, number formats and units, and though they be
/// excerpts or have fewer channels. A decoder that was scored on a copy would be scored on what it had learned from.
/// </summary>
internal static class RunCopies
{
    /// <summary>
    /// Each copy with its original. That is the longer of the two, as a copy may be cut off; else the one with more channels; else the
    /// one with the shorter name, as systems add words to a copy's; else the first.
    /// </summary>
    public static Dictionary<Recording, Recording> Among(IEnumerable<Recording> runs)
    {
        Dictionary<Recording, Recording> copies = [];
        Dictionary<int, List<CharacterPrint>> known = [];
        foreach (var run in runs.OrderByDescending(run => run.Characters.Count).ThenByDescending(run => run.Channels)
            .ThenBy(run => Path.GetFileName(run.Path).Length))
        {
            CharacterPrint[] prints = [.. run.Characters.Select(character => new CharacterPrint(run, character))];
            if (Original(prints[0]) is { } original && prints.Skip(1).All(print => Original(print) is not null))
            {
                copies[run] = original;
                continue;
            }

            foreach (var print in prints)
            {
                known.TryAdd(print.Flashes, []);
                known[print.Flashes].Add(print);
            }
        }

        return copies;

        Recording? Original(CharacterPrint print) => known.GetValueOrDefault(print.Flashes)?.Find(print.HasEegOf)?.Run;
    }
}
