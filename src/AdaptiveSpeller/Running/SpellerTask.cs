using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Protocol;
using static BciModule.Protocol.RoundStates;

namespace AdaptiveSpeller.Running;

/// <summary>
/// Counts blocks through the stages of a run, and writes the states. It never waits, and from a round's first flash to its last it
/// allocates nothing.
/// </summary>
internal sealed class SpellerTask(
    ApplicationSettings settings, RoundStates fields, WritingSession writing, IScreen screen, IOperator output,
    Func<string, Dictionary<string, string>> runEnded, int seed) : IApplicationTask
{
    // By now the response to a round's last flash has all but passed.
    private const double TailSeconds = 0.6;

    private readonly Pacing pacing = settings.Pacing;
    private readonly ModeController modes = new(settings, writing, output);
    private readonly FlashChooser chooser = new(Math.Max(64, settings.Keyboard.Menus.Max(menu => menu.Keys.Count)), seed);
    private readonly SceneDisplay display = new(screen, writing, settings.Prompts);
    private readonly Random gaps = new(seed);
    private readonly double[] evidence = new double[EvidenceSignal.MostCells];
    private Stage stage;
    private Round? round;
    private RoundEnd end;

    // A selection whose last responses are still to come, and the block that brings its evidence with them.
    private (FreeRound Round, long Block)? tail;
    private int? wanted;
    private CellSet lit;
    private int flashes;
    private (int Shown, int Late) onsets;

    // Blocks since Set Config, and those at which the stage or flash in hand began, the next begins, and the round began to flash.
    private long now;
    private long began;
    private long due;
    private long firstFlash;

    private enum Stage
    {
        Starting,
        Reading,
        Flashing,
        Showing,
        Paused,
        Ending,
    }

    private double Seconds => (now - firstFlash) * pacing.BlockSeconds;

    /// <summary>Shows the keyboard before the first run, and makes the language's first answer here and not in a block.</summary>
    public void Prepare()
    {
        modes.StartRun();
        display.Show(modes.Idle("Waiting"));
    }

    public void StartRun()
    {
        modes.StartRun();
        onsets = default;
        Leave(Stage.Starting, pacing.PreRun + 1);
        display.Show(modes.Idle("GetReady"));
    }

    public void Process(Signal input, StateBlock states)
    {
        now++;

        // The Operator may clear Running at any sample of a block.
        bool isRunning = states.Get(fields.Running, states.Samples - 1) != 0 && states.Get(fields.Running) != 0;
        if (isRunning)
        {
            display.Follow(fields.Cap.Read(states), now * pacing.BlockSeconds);
            Step(input.Values, isPaused: states.Get(fields.Pause) != 0);
        }

        // The text's last characters must reach the recording, which holds each block's states with the next block's EEG.
        bool isOver = isRunning && stage == Stage.Ending && now >= due && !writing.HasTyped;
        uint typed = isRunning && writing.TryTakeTyped(out uint next) ? next : 0;
        var onset = isRunning && screen.TryTakeOnset(out var taken) ? taken : default;
        onsets = (onsets.Shown + (onset.Code > 0 ? 1 : 0), onsets.Late + (onset.IsLate ? 1 : 0));
        for (int sample = 0; sample < states.Samples; sample++)
        {
            fields.Clear(states[sample]);
            if (isRunning && !isOver)
            {
                Write(states[sample], typed, onset);
            }
        }

        if (isOver)
        {
            states.Set(fields.Running, 0);
        }
    }

    public IReadOnlyDictionary<string, string> StopRun(BlockTiming timing)
    {
        writing.StopRun();
        display.StopRun();
        display.Show(modes.Idle(modes.Mode == SpellerMode.Finished ? "Finished" : "Stopped"));
        if (onsets.Late > 0)
        {
            Action<string> tell = onsets.Late * 20 > onsets.Shown ? output.Warn : output.Log;
            tell($"{onsets.Late} of {onsets.Shown} flashes reached the screen late. The decoder was told each delay.");
        }

        return runEnded(writing.Text);
    }

    private void Step(ReadOnlySpan<float> signal, bool isPaused)
    {
        if (tail is var (selected, block) && now == block)
        {
            tail = null;
            if (signal[EvidenceSignal.FlashesChannel] == flashes)
            {
                modes.Reconsider(selected, Evidence(signal, selected), round);
            }

            display.Show(stage == Stage.Reading ? round!.Scene : end.Scene);
        }

        if (stage == Stage.Ending)
        {
            return;
        }

        if (screen.IsClosed)
        {
            output.Log("The window was closed, so the run ends. Set Config opens it again.");
            Leave(Stage.Ending, 1);
        }
        else if (isPaused && stage != Stage.Paused)
        {
            Leave(Stage.Paused, 1);
            display.Show(modes.Idle("Paused"));
        }
        else if (now >= due && !isPaused)
        {
            Advance(signal);
        }
    }

    private void Advance(ReadOnlySpan<float> signal)
    {
        var decoder = EvidenceSignal.Readiness(signal);
        if (stage == Stage.Reading)
        {
            chooser.Begin(round!.Layout, round.Live, round.Pattern);
            (end, tail, flashes, firstFlash) = (default, null, 0, now);
            Flash();
        }
        else if (stage == Stage.Flashing)
        {
            var decision = round!.Judge(Evidence(signal, round), flashes, Seconds);
            if (decision == Decision.Continue && !modes.NeedsCalibration(decoder, Seconds))
            {
                Flash();
                return;
            }

            (end, lit) = (modes.End(round, decision == Decision.Select, Seconds), default);
            tail = end.Cell is not null && round is FreeRound free ? (free, now + pacing.Blocks(TailSeconds)) : null;
            Enter(Stage.Showing, (int)Math.Round(end.ShowSeconds / pacing.BlockSeconds));
            display.Show(end.Scene);
        }
        else if (modes.Mode == SpellerMode.Finished)
        {
            Leave(Stage.Ending, pacing.PostRun);
        }
        else
        {
            var before = round?.Scene;
            round = modes.Next(decoder);
            wanted = modes.Wanted(round);
            Enter(Stage.Reading, (int)Math.Round(round.ReadSeconds / pacing.BlockSeconds));

            // The selected key stays marked for a moment, unless something else has taken its place.
            bool stays = tail is not null && end.Cell is { } cell && round.Scene.Keys.ElementAtOrDefault(cell) == before!.Keys[cell];
            display.Show(stays ? round.Scene with { Selected = end.Cell } : round.Scene);
        }
    }

    private void Flash()
    {
        lit = chooser.Next(now * pacing.BlockSeconds, round!.Posterior);
        int gap = gaps.Next(pacing.ShortestGap, pacing.LongestGap + 1);
        gap = round is WakingRound ? pacing.Blocks(settings.Policy.WakingGapSeconds * (0.5 + gaps.NextDouble())) : gap;
        Enter(Stage.Flashing, pacing.Flash + gap);
        if (!lit.IsEmpty)
        {
            screen.Light(++flashes, lit, pacing.Flash * pacing.BlockSeconds);
        }
    }

    private void Enter(Stage next, int blocks) => (stage, began, due) = (next, now, now + Math.Max(blocks, 1));

    private void Leave(Stage next, int blocks)
    {
        (round, end, tail, wanted, lit) = (null, default, null, null, default);
        Enter(next, blocks);
    }

    private ReadOnlySpan<double> Evidence(ReadOnlySpan<float> signal, Round of)
    {
        var cells = evidence.AsSpan(0, of.Layout.Symbols);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = float.IsFinite(signal[cell]) ? signal[cell] : 0;
        }

        return cells;
    }

    private void Write(Span<byte> vector, uint typed, FlashOnset onset)
    {
        var layout = round?.Layout ?? settings.Keyboard.Menus[modes.Menu].Layout;

        // Standby marks a cell too, but CueTarget would make the decoder learn from someone who may be asleep.
        int? cue = round is CuedRound ? round.Scene.Cue : null;
        fields.Phase.Write(vector, (uint)(stage switch
        {
            Stage.Reading or Stage.Paused => PhaseInSequence.PreSequence,
            Stage.Flashing => PhaseInSequence.Sequence,
            Stage.Showing => PhaseInSequence.PostSequence,
            _ => PhaseInSequence.None,
        }));
        fields.Menu.Write(vector, Number(modes.Menu));
        fields.Rows.Write(vector, (uint)layout.Rows);
        fields.Columns.Write(vector, (uint)layout.Columns);
        fields.Cue.Write(vector, Number(cue));
        fields.Wanted.Write(vector, Number(wanted));
        fields.Standby.Write(vector, round is WakingRound ? 1u : 0);
        fields.SelfPaced.Write(vector, round is { IsSelfPaced: true } ? 1u : 0);
        fields.Typed.Write(vector, typed);
        fields.DelayedFlash.Write(vector, (uint)onset.Code);
        fields.Delay.Write(vector, ushort.CreateSaturating(Math.Round(onset.DelaySeconds * DelayUnitsPerSecond)));

        // The answer comes with the next block. It also says whether the decoder is ready, which decides what follows a cue.
        bool asks = now + 1 == tail?.Block
            || (now + 1 == due && (stage is Stage.Starting or Stage.Flashing || (stage == Stage.Showing && cue is not null)));
        fields.WantsEvidence.Write(vector, asks ? 1u : 0);

        if (stage == Stage.Flashing && now - began < pacing.Flash && !lit.IsEmpty)
        {
            fields.Code.Write(vector, (uint)flashes);
            fields.Begin.Write(vector, now == began ? 1u : 0);
            fields.Type.Write(vector, lit.Contains(cue ?? wanted ?? -1) ? 1u : 0);
            for (int next = lit.Next(0); next >= 0; next = lit.Next(next + 1))
            {
                fields.LitCells.Light(vector, next);
            }
        }

        if (stage != Stage.Showing && round is { LogPrior.IsEmpty: false })
        {
            fields.Prior.Write(vector, round.LogPrior, now);
        }

        if (stage == Stage.Showing && end.Cell is { } cell)
        {
            fields.Selected.Write(vector, Number(cell));
            fields.SelectedRow.Write(vector, Number(cell / layout.Columns));
            fields.SelectedColumn.Write(vector, Number(cell % layout.Columns));
            fields.Confidence.Write(vector, (uint)Math.Round(end.Confidence * FullConfidence));
            fields.TookBack.Write(vector, byte.CreateSaturating(end.TookBack));
        }
    }
}
