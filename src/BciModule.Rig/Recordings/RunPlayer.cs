using BciModule.Protocol;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>
/// Plays part of a file as one run. The EEG passes unchanged, and the states are those of a speller that showed only the flashes
/// it needed. Blocks are numbered as the module sees them: one later than the speller that set their states.
/// </summary>
internal sealed class RunPlayer(Recording recording, Circuit circuit, BlockFeed feed, long endBlock, int mostPasses)
{
    private readonly Selector selector = new(circuit.Rules, circuit.HasGroups);
    private readonly SpellerRules rules = circuit.Rules;
    private ScreenState screen;

    // From a last onset to the end of the flashing phase.
    private int Interval => rules.Stimulus + rules.ShortestGap;

    /// <summary>Plays the characters, and all blocks up to the end block, the last of which stops the run.</summary>
    public IReadOnlyList<Outcome> Play(IReadOnlyList<RecordedCharacter> characters)
    {
        var outcomes = new List<Outcome>();
        screen.Menu = characters[0].Menu;
        PlayUntil(recording.BlockOf(characters[0].Flashes[0]) - rules.PreSequence);
        for (int i = 0; i < characters.Count; i++)
        {
            long next = i + 1 < characters.Count ? recording.BlockOf(characters[i + 1].Flashes[0]) : endBlock;
            outcomes.Add(Play(characters[i], next - 1));
        }

        // One block before the last, the module can still see what was selected.
        screen.Phase = PhaseInSequence.PreSequence;
        PlayUntil(Math.Min(feed.Block + 1, endBlock - 1));
        screen = new() { Menu = screen.Menu };
        PlayUntil(endBlock - 1);
        Step(isRunning: false);
        return outcomes;
    }

    // As long as nothing is selected the flashes repeat, with the passes of this character that have not yet gone by.
    private Outcome Play(RecordedCharacter character, long limit)
    {
        var menu = circuit.Menus[character.Menu];
        int length = recording.PassOf(character), round = rules.Sequences, shown = 0;
        int? cell = null;
        for (int pass = 0; cell is null && pass + round <= Math.Min(character.Sequences, mostPasses); pass++)
        {
            var flashes = character.Flashes.Slice(pass * length, round * length);
            if (pass == 0 || recording.BlockOf(flashes[0]) >= feed.Block + Math.Min(1, rules.PostSequence))
            {
                screen = screen with { Phase = PhaseInSequence.PreSequence, Menu = character.Menu };
                Flash(menu, flashes);
                cell = AwaitDecision(menu, recording.BlockOf(flashes[^1]), limit);
                shown += round;
            }
        }

        // Where a live speller would ask for the same letter again, the recording moves on to another.
        if (cell is null)
        {
            selector.GiveUp();
            screen.Phase = PhaseInSequence.None;
            PlayUntil(Math.Min(feed.Block + 1, limit));
        }

        string? wanted = character.Wanted is { } attended ? menu.Entries[attended] : null;
        int seen = character.Flashes.Take(shown * length).Count(flash => flash.Cells is not []);
        var outcome = new Outcome(wanted, null, null, shown, seen * recording.FlashSeconds, menu.Entries.Count)
        {
            File = recording.Path,
            Onset = character.Flashes[0].Onset / recording.SamplingRate,
            Flashes = seen,
            Passes = (double)seen / length,
        };
        return cell is { } chosen ? outcome with { Spelled = menu.Entries[chosen], Confidence = circuit.ConfidenceIn(chosen) } : outcome;
    }

    private void Flash(Menu menu, ArraySegment<RecordedFlash> flashes)
    {
        selector.Expect();
        foreach (var flash in flashes)
        {
            long block = recording.BlockOf(flash);
            PlayUntil(block);

            // With a flash in every block, a mark to the block's end would hide the next one's rise.
            int onset = (int)(flash.Onset % recording.BlockSamples);
            var marked = (onset, Interval > 1 ? circuit.States.Samples : onset + 1);
            var cells = circuit.HasGroups ? menu.CellsOf(flash) : null;
            int code = cells is null ? flash.Code : selector.Number(cells);
            screen = new(PhaseInSequence.Sequence, screen.Menu, code, cells, flash.IsTarget, marked, Selected: null, IsAsleep: false);
            PlayUntil(block + 1);
            screen.Onset = default;
            PlayUntil(block + rules.Stimulus);
            (screen.Code, screen.Cells, screen.IsTarget) = (0, null, false);
        }
    }

    private int? AwaitDecision(Menu menu, long lastOnset, long limit)
    {
        long end = Math.Min(lastOnset + Interval + rules.PostSequence, limit);
        PlayUntil(Math.Min(lastOnset + Interval, limit + 1));
        screen.Phase = PhaseInSequence.PostSequence;
        while (true)
        {
            if (selector.TryDecide(menu, feed.Block - lastOnset, out int? cell))
            {
                screen.Selected = cell;
            }

            if (feed.Block >= end)
            {
                return screen.Selected;
            }

            Step(isRunning: true);
        }
    }

    private void PlayUntil(long block)
    {
        while (feed.Block < Math.Min(block, endBlock - 1))
        {
            Step(isRunning: true);
        }
    }

    private void Step(bool isRunning)
    {
        feed.Fill(circuit.Input);
        circuit.Show(screen, isRunning);
        circuit.Exchange(selector);
    }
}
