using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Blocks;
using BciModule.Speller.Evidence;

namespace BciModule.Speller.Settings;

/// <summary>The values of <c>InterpretMode</c>.</summary>
internal enum SpellingMode
{
    NeverSelects,
    Free,
    Copy,
}

/// <summary>What the application module will show, and when it will decide. Durations are in blocks.</summary>
internal sealed record Paradigm
{
    private const int MostFlashes = 20_000;

    public required SpellerMenu[] Menus { get; init; }

    /// <summary>The menu in use where no state tells, from 0.</summary>
    public required int FirstMenu { get; init; }

    public required SpellingMode Mode { get; init; }

    /// <summary>The most passes that a character gets.</summary>
    public required int Sequences { get; init; }

    /// <summary>How the lab gives a character more flashes; null where the application sees to that.</summary>
    public string? MoreFlashes { get; init; }

    /// <summary>Null for a fixed number of sequences.</summary>
    public required StoppingRule? Stopping { get; init; }

    /// <summary>What dynamic stopping has set in the speller; null for a fixed number of sequences.</summary>
    public GaplessTiming? Gapless { get; init; }

    /// <summary>From one onset to the next.</summary>
    public required (int Shortest, int Longest) Interval { get; init; }

    /// <summary>From the last onset to the earliest decision.</summary>
    public required int Deadline { get; init; }

    public required double PauseSeconds { get; init; }

    public required double MinimumEvidence { get; init; }

    public required bool AccumulatesEvidence { get; init; }

    public required bool ObeysCommands { get; init; }

    public required FlashFinder Onsets { get; init; }

    /// <summary>Null where <c>StimulusCode</c> says which cells are lit.</summary>
    public required LitCells? LitCells { get; init; }

    public required SpellerStates States { get; init; }

    /// <summary>Null unless the application is AdaptiveSpeller, which takes evidence for each cell and decides by itself.</summary>
    public EvidenceStates? Evidence { get; init; }

    public bool NeverSelects => Mode == SpellingMode.NeverSelects && Evidence is null;

    public static Paradigm Read(Preflight preflight)
    {
        if (EvidenceStates.AreIn(preflight))
        {
            return EvidenceParadigm.Read(preflight);
        }

        var (menus, litCells) = ReadFlashes(preflight);
        bool dynamic = preflight.Whole("DynamicStopping", 0, 1) == 1;
        var gapless = dynamic ? GaplessTiming.Set(preflight) : null;
        var rule = new StoppingRule(preflight.Number("StopProbability", 0, 1), preflight.Whole("MaxSequences", 1, 100));
        var interval = FlashInterval.Read(preflight);
        bool decidesEachPass = DecidesAfterEachPass(preflight);
        var paradigm = new Paradigm
        {
            Menus = menus,
            FirstMenu = preflight.Whole("FirstActiveMenu", 1, menus.Length, absent: 1) - 1,
            Mode = (SpellingMode)preflight.Whole("InterpretMode", 0, 2),
            Sequences = dynamic ? rule.MaxSequences : decidesEachPass ? 1 : preflight.Whole("NumberOfSequences", 1, MostFlashes),
            MoreFlashes = dynamic ? "Raise MaxSequences" : decidesEachPass ? "Lengthen Sequence" : "Raise NumberOfSequences",
            Stopping = dynamic ? rule : null,
            Gapless = gapless,
            Interval = interval,
            Deadline = Math.Max(interval.Shortest, (int)Math.Ceiling(preflight.Blocks("EpochLength"))),
            PauseSeconds = preflight.Seconds("CharacterPause", 0, 3600),
            MinimumEvidence = dynamic ? 0 : preflight.Number("MinimumEvidence", 0, 1e9, absent: 0),
            AccumulatesEvidence = !dynamic && preflight.Whole("AccumulateEvidence", 0, 1, absent: 0) == 1,
            ObeysCommands = preflight.Whole("DisplayResults", 0, 1, absent: 1) == 1,
            Onsets = new FlashFinder(preflight),
            LitCells = litCells,
            States = new SpellerStates(preflight, dynamic),
        };
        if ((long)paradigm.Sequences * menus.Max(menu => menu.FlashesInPass) > MostFlashes)
        {
            string count = dynamic ? "MaxSequences" : "NumberOfSequences";
            preflight.Fail(count, $"a character may have {MostFlashes} flashes at most", "Lower it");
        }

        if (paradigm.Deadline < 2 && !paradigm.NeverSelects)
        {
            preflight.Fail("ISIMinDuration", "a row and a column need two blocks to reach the speller",
                "Make it and StimulusDuration at least one block each");
        }

        if (dynamic && paradigm.States.ArePlayedBack)
        {
            preflight.Warn(
                "With PlaybackStates the recorded flashes go on whatever the speller decides, so dynamic stopping will lose its place. "
                + "Set DynamicStopping to 0, or use AdaptiveP3 replay.");
        }

        return paradigm;
    }

    // With SequenceType 0 or 1, StimulusPresentation's NumberOfSequences counts decisions. A replay gives it as the passes recorded.
    private static bool DecidesAfterEachPass(Preflight preflight) =>
        preflight.Parameters["TargetDefinitions"] is null && !preflight.Is("Replayed", "1")
        && preflight.Whole("SequenceType", 0, 2, absent: 2) != 2;

    private static (SpellerMenu[] Menus, LitCells? LitCells) ReadFlashes(Preflight preflight)
    {
        var menus = SpellerMenu.Read(preflight);
        if (preflight.Parameters["FlashesPerSequence"] is not null)
        {
            int flashes = preflight.Whole("FlashesPerSequence", 1, MostFlashes);
            return ([.. menus.Select(menu => menu.InGroups(flashes))], LitCells.Require(preflight, menus.Max(menu => menu.Layout.Symbols)));
        }

        // Results that are meant for rows and columns would make such a speller type letters that nobody chose.
        if (preflight.States["Targ00"].Exists || preflight.States["LitCells1"].Exists
            || preflight.Parameters["SetsPerSequence"] is not null)
        {
            preflight.Fail(
                "This application flashes groups of its own, such as a checkerboard, and AdaptiveP3 does not know how it decides, so it "
                + "cannot answer it live. Use P3Speller or StimulusPresentation, or set Decoder to 0. Its recordings can be replayed.");
        }

        return (menus, null);
    }
}
