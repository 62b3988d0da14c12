using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.P3Speller;

/// <summary>The values of <c>InterpretMode</c>.</summary>
internal enum SpellingMode
{
    NeverSelects,
    Free,
    Copy,
}

/// <summary>What P3Speller or StimulusPresentation will show, and when it will decide.</summary>
internal sealed record P3SpellerParadigm : Paradigm
{
    private const int MostFlashes = 20_000;

    public required SpellerMenu[] Menus { get; init; }

    /// <summary>The menu in use where no state tells, from 0.</summary>
    public required int FirstMenu { get; init; }

    public required SpellingMode Mode { get; init; }

    /// <summary>The most passes that a character gets.</summary>
    public required int Sequences { get; init; }

    /// <summary>How the lab gives a character more flashes.</summary>
    public required string MoreFlashes { get; init; }

    /// <summary>What dynamic stopping has set in the speller; null for a fixed number of sequences.</summary>
    public required GaplessTiming? Gapless { get; init; }

    public required double MinimumEvidence { get; init; }

    public required bool AccumulatesEvidence { get; init; }

    public required bool ObeysCommands { get; init; }

    public TeachingSettings Teaching { get; init; } = new();

    /// <summary>What the person's text starts as, without any prompt.</summary>
    public string TextResult { get; init; } = "";

    public override bool NeverSelects => Mode == SpellingMode.NeverSelects;

    public override string WeakResponseAdvice =>
        $"{Count(Sequences, "sequence often leaves", "sequences often leave")} the decoder unsure. "
        + $"{MoreFlashes}{(Teaching.Language is null ? ", and set LanguageModel" : "")}";

    public override int? UsualSymbols => Menus[FirstMenu].Layout.Symbols;

    public override (int Flashes, int Symbols) Largest =>
        (Sequences * Menus.Max(menu => menu.FlashesInPass), Menus.Max(menu => menu.Layout.Symbols));

    public static P3SpellerParadigm From(Preflight preflight)
    {
        var (menus, litCells) = ReadFlashes(preflight);
        bool dynamic = preflight.Whole("DynamicStopping", 0, 1) == 1;
        var gapless = dynamic ? GaplessTiming.Set(preflight) : null;
        var rule = new StoppingRule(preflight.Number("StopProbability", 0, 1), preflight.Whole("MaxSequences", 1, 100));
        var interval = FlashInterval.Read(preflight);
        bool decidesEachPass = DecidesAfterEachPass(preflight);
        var paradigm = new P3SpellerParadigm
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

        return paradigm with { Teaching = TeachingSettings.Read(preflight, paradigm) };
    }

    /// <summary>What the calibration letters enter that a person still has to spell after so many characters.</summary>
    public string[] CalibrationAfter(int characters) =>
        [.. Teaching.Calibration.Skip(characters).Select(symbol => Menus[FirstMenu].Entries[symbol])];

    public override TrialScreen ScreenOf(StateBlock states)
    {
        int number = RoundStates.Cell(states.Get(States.Menu), Menus.Length) ?? FirstMenu;
        return new(number, Menus[number].Layout, Menus[number].Entries, Menus[number].FlashesInPass);
    }

    public override ISignalFilter CreateFilter(FilterParts parts) => new P3SpellerFilter(this, parts);

    public override ITextModel FollowText(Profile profile, ITextModel? earlier) =>
        new P3SpellerText(this, profile.Words, earlier as P3SpellerText);

    public override string? DueCalibration(int? knownCharacters) => CalibrationAfter(knownCharacters ?? 0) is { Length: > 0 } letters
        ? $"{(knownCharacters is null ? "Starting with a" : "Going on with the")} calibration: "
            + $"ask the person to look at {ScreenText.InOrder(letters)}. That is typed as given."
        : null;

    public override string? FreshStart() =>
        Teaching is { Classifier: not null, ClassifierIsExample: false } ? "Starting from the Classifier weights."
        : Mode == SpellingMode.Copy && Teaching.LabelledCharacters > 0 ? "Starting with copy spelling, which teaches the decoder."
        : null;

    public override (string Length, string Calibration) Describe(Verdict verdict, int flashes)
    {
        string length = Count(verdict.Sequences, "sequence", "sequences");
        return (length, $"Calibration letter {BadInputException.Quote(verdict.Typed ?? "")}, typed as given after {length}.");
    }

    public override Paradigm Shortened() => this with
    {
        Menus = [Menus[FirstMenu]],
        FirstMenu = 0,
        Mode = SpellingMode.Copy,
        Sequences = 2,
        LitCells = null,
        Stopping = Stopping is null ? null : Stopping with { MaxSequences = 2 },
        Teaching = Teaching with { LabelledCharacters = 2, Calibration = [] },
    };

    public override void Rehearse(StateBlock states, int? flash)
    {
        int code = flash is { } number ? Menus[0].Codes[number % Menus[0].Codes.Length] : 0;
        states.Set(States.Code, (uint)code);
        states.Set(States.Type, code > 0 && Menus[0].Layout.Lights(code, 0) ? 1u : 0);
    }

    // With SequenceType 0 or 1, StimulusPresentation's NumberOfSequences counts decisions. A replay gives it as the passes recorded.
    private static bool DecidesAfterEachPass(Preflight preflight) =>
        preflight.Parameters["TargetDefinitions"] is null && !preflight.Is("Replayed", "1")
        && preflight.Whole("SequenceType", 0, 2, absent: 2) != 2;

    private static (SpellerMenu[] Menus, LitCellStates? LitCells) ReadFlashes(Preflight preflight)
    {
        var menus = SpellerMenu.Read(preflight);
        if (preflight.Parameters["FlashesPerSequence"] is not null)
        {
            int flashes = preflight.Whole("FlashesPerSequence", 1, MostFlashes);
            return ([.. menus.Select(menu => menu.InGroups(flashes))], RequireLitCells(preflight, menus.Max(menu => menu.Layout.Symbols)));
        }

        // Results that are meant for rows and columns would make such a speller type letters that nobody chose.
        if (preflight.States["Targ00"].Exists || new LitCellStates(preflight.States).Exist
            || preflight.Parameters["SetsPerSequence"] is not null)
        {
            preflight.Fail(
                "This application flashes groups of its own, such as a checkerboard, and AdaptiveP3 does not know how it decides, so it "
                + "cannot answer it live. Use P3Speller or StimulusPresentation, or set Decoder to 0. Its recordings can be replayed.");
        }

        return (menus, null);
    }
}
