using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>
/// Finds the files that repeat another's flashes and EEG, whatever their names, headers and number formats. A decoder that was scored
/// on a copy would be scored on what it had learned from.
/// </summary>
internal static class RunCopies
{
    /// <summary>
    /// Each copy with its original. That is the longer of the two, as a copy may be cut off; else the one with the shorter name, as
    /// systems add words to a copy's; else the first.
    /// </summary>
    public static Dictionary<Recording, Recording> Among(IEnumerable<Recording> runs)
    {
        Dictionary<Recording, Recording> copies = [];
        foreach (var alike in runs.GroupBy(run => (run.Channels, Opening(run))))
        {
            List<Recording> originals = [];
            foreach (var run in alike.OrderByDescending(run => run.Characters.Count).ThenBy(run => Path.GetFileName(run.Path).Length))
            {
                if (originals.Find(original => Repeats(run, original)) is { } found)
                {
                    copies[run] = found;
                }
                else
                {
                    originals.Add(run);
                }
            }
        }

        return copies;
    }

    private static int Opening(Recording run) =>
        run.Characters[0].Flashes.Aggregate(0, (hash, flash) => HashCode.Combine(hash, flash.Onset, flash.Code));

    private static bool Repeats(Recording copy, Recording original)
    {
        using DatReader first = DatReader.Open(copy.Path), second = DatReader.Open(original.Path);
        return copy.Characters.SelectMany(character => character.Flashes)
            .Zip(original.Characters.SelectMany(character => character.Flashes))
            .All(pair => (pair.First.Onset, pair.First.Code) == (pair.Second.Onset, pair.Second.Code) && IsSameAt(pair.First.Onset));

        bool IsSameAt(long sample)
        {
            first.Seek(sample);
            second.Seek(sample);
            return first.Read() && second.Read() && Enumerable.Range(0, copy.Channels).All(c => first.Raw(c).Equals(second.Raw(c)));
        }
    }
}
