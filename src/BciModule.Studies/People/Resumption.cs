using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;
using BciModule.Speller;
using BciModule.Speller.Results;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;

namespace BciModule.Studies.People;

/// <summary>Starts the replay of each live run from the profile that was kept with it, and says where it cannot be the same.</summary>
internal sealed class Resumption(ScannedPerson person, SpellerProcessor processor)
{
    // Whoever gives one of these has said how the decoder is to start.
    private static readonly string[] Starts = ["ProfileFile", "PriorFile", "LabelledCharacters", "CalibrationText"];

    private readonly bool mayResume = person.Options is { Text: null, Skip: 0, Noise: 1, Person: null }
        && !Starts.Any(name => person.Options.Given[name] is not null);

    private readonly Dictionary<string, string> resumed = [];

    /// <summary>See <see cref="PersonResult.KeptProfiles"/>.</summary>
    public IReadOnlyDictionary<string, string> Resumed => resumed;

    /// <summary>See <see cref="ReplayOptions.Resume"/>.</summary>
    public bool Resume(Recording run)
    {
        // Another decoder than the live one takes the first run's calibration, and from there on must learn for itself.
        int? decoder = RunSetup.Of(person.ParametersOf(run)).Decoder, live = LiveRun.SetupOf(run).Decoder;
        if (!mayResume || !(live > 0) || decoder == 0 || (decoder != live && run != person.Recordings[0])
            || KeptProfile.Of(run, person) is not { } kept)
        {
            return false;
        }

        (processor.Resumed, resumed[run.Path]) = (kept.Profile, kept.Path);
        return true;
    }

    /// <summary>A run's replayed characters with the calibration that it had on the day, and any warning of the run.</summary>
    public (IEnumerable<Outcome> Characters, string? Warning) Review(Recording run, IReadOnlyList<Outcome> played)
    {
        if (!mayResume || !(LiveRun.SetupOf(run).Decoder > 0))
        {
            return (played, null);
        }

        var live = LiveRun.Of(run, person).Characters.ToLookup(each => each.Onset);
        int differing = person.Options is { Given.Count: 0, Loaded.Count: 0 }
            ? played.Count(each => live[each.Onset].Any(was => !each.IsCalibration && was.Spelled != each.Spelled))
            : 0;
        string differ = differing > 0 ? $"{differing} of its {played.Count} selections differ" : "its selections may differ";
        if (resumed.ContainsKey(run.Path))
        {
            var marked = played.Select(each => each with { IsCalibration = live[each.Onset].Any(was => was.IsCalibration) });
            return (marked, differing == 0 ? null
                : $"{run.Path}: {differ} from the live ones, although it started from its kept profile. The release or a file that it "
                    + "names may have changed. score gives the live ones.");
        }

        bool startsBlind = run == person.Recordings[0] && !played[0].IsCalibration && RunSetup.Of(person.ParametersOf(run)).Decoder > 0;
        return (played, differing == 0 && !startsBlind ? null
            : $"{run.Path}: no profile was kept with it as {Path.GetFileName(KeptProfile.PathFor(run))}, so {differ} from the live ones. "
                + "Replay it with the person's earlier runs, or give --ProfileFile. score gives the live ones.");
    }
}
