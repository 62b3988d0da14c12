using BciModule.Bci2000.Parameters;
using BciModule.Decoding;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>Chooses the runs that one model can be fitted to, where a person's cap or rate has changed, and names the others.</summary>
public static class SetUps
{
    /// <summary>The runs for a profile: as many as one can serve together with the last, whose set-up is the present one.</summary>
    public static ScannedPerson ForProfile(ScannedPerson person) =>
        Choose(person, Electrodes.CanServe, runs => runs.Contains(person.Recordings[^1]));

    /// <summary>The runs for a prior: as many as one profile can serve.</summary>
    internal static ScannedPerson ForPrior(ScannedPerson person) => Choose(person, Electrodes.CanServe, _ => true);

    /// <summary>The runs for a fit that takes channels by their place: as many as have the very same.</summary>
    public static ScannedPerson Commonest(ScannedPerson person) =>
        Choose(person, (first, other) => Electrodes.Match(other, first).SequenceEqual(Enumerable.Range(0, first.Count)), _ => true);

    /// <summary>
    /// The runs for a stand-in: those of <see cref="Commonest"/>, without triggers. Beside one, the noise that is fitted on the other
    /// channels would pass for a response that the two halves of the EEG agree on.
    /// </summary>
    public static ScannedPerson ForStandIn(ScannedPerson person)
    {
        person = Commonest(person);
        int[] unusable = RecordedTrials.Unusable(person, person.Characters);
        return unusable.Length == 0 ? person : person with { Recordings = [.. person.Recordings.Select(WithoutThem)] };

        Recording WithoutThem(Recording run)
        {
            string[] kept = [.. person.SourceOf(run).Sources.Where((_, place) => !unusable.Contains(place)).Select(from => $"{from + 1}")];
            Parameter[] overrides = [.. person.Options.Loaded, .. person.Options.Given, Parameter.List("Source", "TransmitChList", kept)];
            return Recording.Scan(run.Path, overrides, person.Options.Cancellation);
        }
    }

    private static ScannedPerson Choose(
        ScannedPerson person, Func<IReadOnlyList<string>, IReadOnlyList<string>, bool> serves, Func<Recording[], bool> isAllowed)
    {
        var setUps = person.Recordings.Select(run => (Run: run, Source: person.SourceOf(run)))
            .Select(each => (each.Run, Rate: each.Source.SamplingRate, Channels: each.Source.Output.Channels.Labels!)).ToArray();
        var kept = setUps
            .Select((first, start) => setUps[start..].Where(other => other.Rate == first.Rate && serves(first.Channels, other.Channels))
                .Select(other => other.Run).ToArray())
            .Where(isAllowed).Reverse().MaxBy(runs => runs.Sum(run => run.Characters.Count))!;
        person.Remarks.Add(person.Recordings.Except(kept).Select(run =>
            Remark.RunLeftOut(person.Name, run.Path, $"{run.Path}: its channels or its rate differ from those of {kept[0].Path}")));
        return person with { Recordings = kept };
    }
}
