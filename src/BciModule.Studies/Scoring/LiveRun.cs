using BciModule.Bci2000;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;
using BciModule.Speller.Results;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Scoring;

/// <summary>One run as it happened.</summary>
/// <param name="Recording">Its file.</param>
/// <param name="Characters">Its attempts; none if the application never selected.</param>
internal sealed record LiveRun(Recording Recording, IReadOnlyList<Outcome> Characters)
{
    public RunSetup Setup { get; } = SetupOf(Recording);

    public string Day { get; } = RunSetup.DayOf(Recording.Parameters);

    public Arm Arm => new(Setup.Condition, Setup.Decoder);

    public bool IsCounted => Characters.Any(character => !character.IsCalibration);

    /// <summary>Another module's header may hold our parameters, from a file that was saved with ours.</summary>
    public static RunSetup SetupOf(Recording run) =>
        RunSetup.Of(run.Parameters) is var setup && run.HasModuleStates ? setup : setup with { Decoder = null };

    public static LiveRun Of(Recording run, ScannedPerson person)
    {
        var header = run.Parameters;
        bool isLearningDecoder = SetupOf(run).Decoder > 0;

        // A lab records for its classifier without feedback, and what the speller selects then, by weights that fit nobody, is unseen.
        bool isUnseen = !isLearningDecoder && header.Text("DisplayResults") == "0" && run.Menus[0].Rows > 0;
        int labels = isLearningDecoder && !run.HasChosenFlashes && header.Text("Learning") != "0" && header.Text("InterpretMode") == "2"
            && Quantity.ParseNumber(header.Text("LabelledCharacters")) is > 0 and var count
            && KeptProfile.Of(run, person)?.Profile.RunStart?.Text is { } start
                ? int.CreateSaturating(count) - start.LabelsUsed
                : 0;
        List<Outcome> characters = [];
        foreach (var character in RecordedOutcomes.Of(run))
        {
            characters.Add(isUnseen || labels > 0 ? character with { IsCalibration = true } : character);
            labels -= character.Wanted is null ? 0 : 1;
        }

        return new(run, person.HasGivenPause ? characters : Score.WithMeasuredPause(characters));
    }
}
