using BciModule.Protocol;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Simulation;

/// <summary>One run of P3Speller or StimulusPresentation, counted in blocks as the real ones count.</summary>
internal sealed class SimulatedSpeller(Circuit circuit, Intention intention, TextEntry text, Random random)
{
    private readonly SpellerRules rules = circuit.Rules;
    private ScreenState screen = new() { Menu = text.Menu };
    private int passes;
    private int flashes;
    private long sinceOnset;

    public Selector Selector { get; } = new(circuit.Rules);

    /// <summary>The states that the module will see in the next block.</summary>
    public ScreenState Screen => screen;

    /// <summary>Whether the person is looking away, so that no pass counts as theirs and no selection advances their text.</summary>
    public bool LooksAway { get; set; }

    /// <summary>What the flash on the screen is to the person.</summary>
    public Sight Sight => Viewer.Of(cell => Menu.Lights(screen.Code, cell), Attended, Menu.Rows, Menu.Columns);

    private int? Attended => LooksAway ? null : intention.CellIn(Menu);

    private Menu Menu => circuit.Menus[text.Menu];

    /// <summary>
    /// Each step is the application's work on one block, and ends when its states are set for the next. A step that selects
    /// hands over its outcome first. The run ends with the text, or once one character has had <paramref name="mostPasses"/>.
    /// </summary>
    public IEnumerable<int> Steps(int mostPasses, Action<Outcome> decided)
    {
        for (int block = 0; block < rules.PreRun; block++)
        {
            yield return block;
        }

        while (!text.HasEnded && passes < mostPasses && !(intention.IsDone && rules.IsCopy))
        {
            screen = screen with { Phase = PhaseInSequence.PreSequence, Menu = text.Menu, IsAsleep = text.IsAsleep };
            for (int block = 0; block < rules.PreSequence; block++)
            {
                yield return block;
            }

            // Free spelling has no end of its own, so the operator stops it before the flashes resume.
            if (intention.IsDone)
            {
                yield break;
            }

            foreach (int block in Flash().Concat(AwaitDecision(decided)))
            {
                yield return block;
            }

            if (LooksAway)
            {
                (passes, flashes) = (0, 0);
            }
        }

        if (passes > 0)
        {
            decided(Conclude(null));
        }

        screen = new() { Menu = text.Menu };
        for (int block = 0; block < rules.PostRun; block++)
        {
            yield return block;
        }
    }

    private IEnumerable<int> Flash()
    {
        int? attended = intention.CellIn(Menu);
        int[] order = [.. Menu.Pass];
        screen = screen with { Phase = PhaseInSequence.Sequence, Selected = null };
        Selector.Expect();
        for (int pass = 0; pass < rules.Sequences; pass++, passes++, flashes += order.Length)
        {
            if (Menu.IsShuffled)
            {
                random.Shuffle(order);
            }

            foreach (int code in order)
            {
                Selector.Await(code);
                sinceOnset = rules.Stimulus + random.Next(rules.ShortestGap, rules.LongestGap + 1);
                for (int block = 0; block < sinceOnset; block++)
                {
                    screen.Code = block < rules.Stimulus ? code : 0;
                    screen.IsTarget = block < rules.Stimulus && attended is { } cell && Menu.Lights(code, cell);
                    screen.Onset = (0, block == 0 ? circuit.States.Samples : 0);
                    yield return block;
                }
            }
        }

        screen = screen with { Phase = PhaseInSequence.PostSequence, Code = 0, IsTarget = false, Onset = default };
    }

    // The block on which the phase ends still has its chance to decide, so even a phase of no length has one.
    private IEnumerable<int> AwaitDecision(Action<Outcome> decided)
    {
        for (int block = 0; block <= rules.PostSequence; block++)
        {
            if (Selector.TryDecide(Menu, sinceOnset + block, out int? cell) && cell is { } chosen)
            {
                var outcome = Conclude(chosen);
                screen.Selected = chosen;
                text.Enter(Menu.Entries[chosen]);
                if (!LooksAway)
                {
                    intention.Advance();
                }

                decided(outcome);
            }

            if (block < rules.PostSequence)
            {
                yield return block;
            }
        }
    }

    private Outcome Conclude(int? cell)
    {
        double interval = (rules.Stimulus + ((rules.ShortestGap + rules.LongestGap) / 2.0)) * circuit.BlockSeconds;
        string? wanted = Attended is { } attended ? Menu.Entries[attended] : null;
        var outcome = new Outcome(wanted, null, null, passes, flashes * interval, Menu.Entries.Count);
        (passes, flashes) = (0, 0);
        return cell is { } chosen ? outcome with { Spelled = Menu.Entries[chosen], Confidence = circuit.ConfidenceIn(chosen) } : outcome;
    }
}
