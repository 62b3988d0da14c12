using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Rig.Spelling;

/// <summary>The application's timing, in blocks, and its rules for deciding.</summary>
internal sealed record SpellerRules(
    int PreRun,
    int PostRun,
    int PreSequence,
    int PostSequence,
    int Stimulus,
    int ShortestGap,
    int LongestGap,
    int Epoch,
    int Sequences,
    int InterpretMode,
    double MinimumEvidence,
    bool AccumulateEvidence,
    bool ObeysCommands,
    int FirstMenu,
    bool HasLearningDecoder)
{
    public bool IsCopy => InterpretMode == 2;

    /// <exception cref="BadInputException">The real application would fail Set Config.</exception>
    public static SpellerRules Read(Preflight settings, int menus)
    {
        int stimulus = Blocks("StimulusDuration"), gap = Blocks("ISIMinDuration");

        // With SequenceType 0 or 1, StimulusPresentation decides after each pass. A replay gives the passes that were recorded.
        bool decidesEachPass = settings.Parameters["TargetDefinitions"] is null && !settings.Is("Replayed", "1")
            && settings.Whole("SequenceType", 0, 2, absent: 2) != 2;
        var rules = new SpellerRules(
            Blocks("PreRunDuration"),
            Blocks("PostRunDuration"),
            Blocks("PreSequenceDuration"),
            Blocks("PostSequenceDuration"),
            stimulus,
            gap,
            Math.Max(gap, Blocks("ISIMaxDuration")),
            (int)Math.Ceiling(settings.Blocks("EpochLength", 2 * (stimulus + gap) * settings.BlockSeconds)),
            decidesEachPass ? 1 : settings.Whole("NumberOfSequences", 1, ushort.MaxValue),
            settings.Whole("InterpretMode", 0, 2),
            settings.Number("MinimumEvidence", 0, float.MaxValue, absent: 0),
            settings.Whole("AccumulateEvidence", 0, 1, absent: 0) == 1,
            settings.Whole("DisplayResults", 0, 1, absent: 1) == 1,
            settings.Whole("FirstActiveMenu", 1, menus, absent: 1) - 1,
            Quantity.ParseNumber(settings.Parameters.Text("Decoder")) > 0);
        if (stimulus < 1)
        {
            settings.Fail("StimulusDuration", "that is shorter than a block", "Raise it, or lower SampleBlockSize");
        }

        if (rules.InterpretMode > 0 && rules.Epoch > stimulus + gap + rules.PostSequence)
        {
            settings.Fail("EpochLength", "the next character would begin before it ends", "Lower it, or raise PostSequenceDuration");
        }

        return settings.Errors.Count == 0 ? rules : throw new BadInputException(string.Join(' ', settings.Errors));

        int Blocks(string parameter) => (int)settings.Blocks(parameter, 0);
    }
}
