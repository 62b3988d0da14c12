using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Recordings;

/// <summary>Makes a recording's parameters say what the replay will really show, as if the lab had been set up that way.</summary>
internal sealed class RunSettings(Recording recording, ReplayOptions options, ParameterSet parameters, SignalProperties input)
{
    private const string UsualEpoch = "800ms";

    private readonly Preflight reader = new(parameters, new([]), input);
    private bool isShort;

    /// <summary>Changes the parameters for a run of these characters, and returns the most passes that each may have.</summary>
    /// <exception cref="BadInputException">The recording has too few sequences, or a value is unusable.</exception>
    public int Prepare(IReadOnlyList<RecordedCharacter> characters, bool isCalibration)
    {
        var (stimulus, shortest, longest) = recording.Timing;
        SetBlocks("StimulusDuration", stimulus);
        SetBlocks("ISIMinDuration", shortest - stimulus);
        SetBlocks("ISIMaxDuration", longest - stimulus);
        Set("CharacterPause", 0);
        Set("Replayed", 1);
        parameters.Set("OnsetExpression", "StimulusBegin>0");

        int recorded = characters.Min(character => character.Sequences);
        isShort = characters[0].IsShort;
        bool isDynamic = reader.Whole("DynamicStopping", 0, 1, absent: 0) == 1;
        int passes = isDynamic && !isCalibration ? StopDynamically(recorded) : FixCount(recorded, isCalibration, isDynamic);
        return reader.Errors.Count == 0 ? passes : throw new BadInputException(string.Join(' ', reader.Errors));
    }

    private int StopDynamically(int recorded)
    {
        // The speller's own count must be 1, so a higher one on the command line can only mean the limit.
        string limit = options.GivenValue("NumberOfSequences") is not (null or "1") && options.GivenValue("MaxSequences") is null
            ? "NumberOfSequences"
            : "MaxSequences";
        int most = reader.Whole(limit, 1, ushort.MaxValue, absent: recorded);
        most = recording.IsDynamic ? most : options.GivenValue(limit) is null ? Math.Min(most, recorded) : Require(limit, most, recorded);
        parameters.Load(LabParameters.DynamicStopping());
        Set("MaxSequences", most);
        return most;
    }

    private int FixCount(int recorded, bool isCalibration, bool isDynamic)
    {
        int sequences = isCalibration ? recorded : ChosenCount(recorded);
        Set("NumberOfSequences", sequences);
        Set("DynamicStopping", 0);
        if (isCalibration)
        {
            Set("MinimumEvidence", 0);
        }

        if (isDynamic || IsOpen("EpochLength"))
        {
            parameters.Set("EpochLength", UsualEpoch);
        }

        if (options.GivenValue("EpochsToAverage") is null || isShort)
        {
            int wanted = IsOpen("EpochsToAverage") ? sequences : reader.Whole("EpochsToAverage", 0, int.MaxValue);
            Set("EpochsToAverage", Math.Min(wanted, sequences));
        }

        // The recording has its own pauses, so these two need only leave room for the decision.
        int needed = Math.Max(1, (int)Math.Ceiling(reader.Blocks("EpochLength")) - recording.Timing.Shortest);
        SetBlocks("PostSequenceDuration", Math.Max(needed, (int)reader.Blocks("PostSequenceDuration", 0)));
        SetBlocks("PreSequenceDuration", Math.Max(1, (int)reader.Blocks("PreSequenceDuration", 0)));
        return recorded;
    }

    // The checkerboard speller's parameter files count its passes in sets, but a count on the command line is always of passes.
    private int ChosenCount(int recorded) =>
        options.ChosenValue("SetsPerSequence") is not null && options.GivenValue("NumberOfSequences") is null
            ? Require("SetsPerSequence", CharacterCutter.StatedPasses(reader), recorded)
            : options.ChosenValue("NumberOfSequences") is null
                ? recorded
                : Require("NumberOfSequences", reader.Whole("NumberOfSequences", 1, ushort.MaxValue), recorded);

    // Whether nobody has chosen a value that suits a fixed count.
    private bool IsOpen(string name) => options.ChosenValue(name) is null && (recording.IsDynamic || recording.Parameters[name] is null);

    private int Require(string name, int sequences, int recorded)
    {
        if (sequences > recorded && !isShort)
        {
            reader.Fail(name, $"only {recorded} sequences were recorded", $"Set it to {recorded} or less");
        }

        return Math.Min(sequences, recorded);
    }

    private void Set(string name, int value) => parameters.Set(name, $"{value}");

    // With its unit, since the module takes an odd count of blocks for a slip.
    private void SetBlocks(string name, int blocks) =>
        parameters.Set(name, FormattableString.Invariant($"{blocks * reader.BlockSeconds:R}s"));
}
