using BciModule.Bci2000;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Decoding.Paper;
using BciModule.Speller;
using BciModule.Speller.Learning;

namespace BciModule.Studies.People;

/// <summary>Gets a person's characters as a decoder sees them, by playing them through the module's block path.</summary>
internal static class RecordedTrials
{
    /// <summary>A trial for each character, with all its sequences and without any trigger channel.</summary>
    public static Trial[] Of(ScannedPerson person, FrontEndDesign design)
    {
        var characters = Record(person, design);
        if (characters.Count != person.Characters || characters.Any(each => each.Trial.Channels != characters[0].Trial.Channels))
        {
            throw new BadInputException(
                $"{person.Name}: the runs differ in their channels or stop in mid-character; name runs of one set-up.");
        }

        int[] triggers = Triggers(person, characters);
        return [.. characters.Select(character => ChannelFaults.Without(character.Trial, triggers))];
    }

    /// <summary>
    /// The channels, from 0, that a fit to the raw signal of the person's first characters must pass over. The user is warned of them.
    /// Beside triggers, they are those that mostly stand still, as a digital line does however late or many its pulses.
    /// </summary>
    public static int[] Unusable(ScannedPerson person, int characters)
    {
        var first = person with { Options = person.Options with { Take = characters, Progress = null } };
        var trials = Record(first, AdaptiveOptions.FrontEnd);
        var names = person.SourceOf(person.Recordings[0]).Output.Channels.Labels!;
        double[][] presence = [.. trials.Select(each => ChannelFaults.Presence(each.Trial)).Where(shares => shares.Length == names.Count)];
        int[] triggers = Triggers(person, trials);
        int[] still = [.. Enumerable.Range(0, names.Count).Where(c => presence.Sum(shares => shares[c]) < presence.Length / 2.0)];

        // A generator without noise stands still on every channel, and has only its response to show.
        still = still.Length < names.Count ? [.. still.Except(triggers)] : [];
        if (still.Length > 0)
        {
            person.Warn($"Left out, as flat or not a number for most of the time: {string.Join(", ", still.Select(c => names[c]))}. "
                + "Check the electrode, or remove a trigger or unused input from TransmitChList.");
        }

        return [.. triggers, .. still];
    }

    /// <summary>Those of the person's first trials whose wanted symbol is known.</summary>
    public static LabelledTrial[] Labelled(ScannedPerson person, IEnumerable<Trial> trials) =>
    [
        .. trials.Zip(person.Recordings.SelectMany(run => run.Characters))
            .Where(each => each.Second.Wanted is not null)
            .Select(each => new LabelledTrial(each.First, each.Second.Wanted!.Value)),
    ];

    private static IReadOnlyList<(Trial Trial, int? Label)> Record(ScannedPerson person, FrontEndDesign design)
    {
        var recorder = new TrialRecorder(design);
        person.AsTeacher().Play(recorder);
        return recorder.Characters;
    }

    private static int[] Triggers(ScannedPerson person, IEnumerable<(Trial Trial, int? Label)> characters)
    {
        var names = person.SourceOf(person.Recordings[0]).Output.Channels.Labels!;
        var watch = new TriggerWatch(names.Count);
        int[] triggers = [.. Labelled(person, characters.Select(character => character.Trial))
            .Where(character => character.Trial.Channels == names.Count)
            .SelectMany(character => watch.Examine(character.Trial, character.Label, isLabel: true)).Distinct().Order()];
        if (triggers.Length > 0)
        {
            person.Warn(ChannelWarning.Of(ChannelFault.Trigger, [.. triggers.Select(channel => names[channel])]));
        }

        return triggers;
    }
}
