using BciModule.Bci2000;
using BciModule.Decoding;
using BciModule.Decoding.Filters;
using BciModule.Decoding.Paper;
using BciModule.Speller;

namespace BciModule.Studies.People;

/// <summary>Gets a person's characters as a decoder sees them, by playing them through the module's block path.</summary>
internal static class RecordedTrials
{
    /// <summary>A trial for each character, with all its sequences.</summary>
    public static Trial[] Of(ScannedPerson person, FrontEndDesign design)
    {
        var recorder = new TrialRecorder(design);
        person.AsTeacher().Play(recorder);
        Trial[] trials = [.. recorder.Characters.Select(character => character.Trial)];
        return trials.Length == person.Characters && trials.All(trial => trial.Channels == trials[0].Channels)
            ? trials
            : throw new BadInputException(
                $"{person.Name}: the runs differ in their channels or stop in mid-character; name runs of one set-up.");
    }

    /// <summary>Those of the person's first trials whose wanted symbol is known.</summary>
    public static LabelledTrial[] Labelled(ScannedPerson person, IEnumerable<Trial> trials) =>
    [
        .. trials.Zip(person.Recordings.SelectMany(run => run.Characters))
            .Where(each => each.Second.Wanted is not null)
            .Select(each => new LabelledTrial(each.First, each.Second.Wanted!.Value)),
    ];
}
