using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Links;

namespace BciModule.Rig.Spelling;

/// <summary>One Set Config's block on its way round source, module and application, and the application's states in it.</summary>
internal sealed class Circuit
{
    public const string ConfidenceState = "DecoderConfidence";
    public const double ConfidenceUnit = 10_000;

    private readonly ModuleLink link;
    private readonly Signal output;
    private readonly StateField running, recording, code, type, begin, phase, menu, pause, selected, row, column;
    private readonly StateField result, confidence, best;
    private readonly LitCellStates litCells;
    private (uint Cell, double? Confidence) verdict;

    /// <summary>
    /// Does Set Config with the module's defaults under <paramref name="parameters"/>. An application that flashes groups has
    /// states for <paramref name="groupCells"/> cells.
    /// </summary>
    /// <exception cref="BadInputException">The application or the module refuses.</exception>
    public Circuit(ModuleLink link, ParameterSet parameters, SignalProperties input, int groupCells = 0)
    {
        this.link = link;
        Parameters = new(link.Parameters);
        Parameters.Load(parameters);
        Menus = Menu.ReadAll(Parameters);
        bool isMatrix = Menus[0].Rows > 0;
        StateDefinition[] ownStates = isMatrix
            ? [new("SelectedTarget", 16), new("SelectedRow", 8), new("SelectedColumn", 8), new("SpellerMenu", 8)]
            : [new("SelectedStimulus", 16)];
        Layout = StateLayout.Place(
        [
            new("Running", 1), new("Recording", 1), new("StimulusType", 1), new("StimulusBegin", 1), new("PhaseInSequence", 2),
            new("PauseApplication", 1), new("StimulusCode", 16), .. link.States, .. ownStates, .. LitCellStates.Definitions(groupCells),
        ]);
        output = link.Configure(Parameters, Layout, input).CreateSignal();
        Parameters.Load(link.Resolved);
        var settings = new Preflight(Parameters, Layout, input);
        (Rules, BlockSeconds) = (SpellerRules.Read(settings, Menus.Count), settings.BlockSeconds);
        (Input, Channels) = (input.CreateSignal(), input.Channels);
        States = new(Layout.VectorLength, Input.Elements + 1);
        (running, recording, pause) = (Layout["Running"], Layout["Recording"], Layout["PauseApplication"]);
        (code, type, begin, phase) = (Layout["StimulusCode"], Layout["StimulusType"], Layout["StimulusBegin"], Layout["PhaseInSequence"]);
        (selected, row, column, menu) = (Layout[ownStates[0].Name], Layout["SelectedRow"], Layout["SelectedColumn"], Layout["SpellerMenu"]);
        (result, confidence, best) = (Layout["StimulusCodeRes"], Layout[ConfidenceState], Layout["DecoderBestTarget"]);
        litCells = new(Layout);
    }

    public ParameterSet Parameters { get; }

    public IReadOnlyList<Menu> Menus { get; }

    public SpellerRules Rules { get; }

    public double BlockSeconds { get; }

    public StateLayout Layout { get; }

    public Signal Input { get; }

    public Axis Channels { get; }

    public StateBlock States { get; }

    /// <summary>Whether the application names each flash's cells in states, so that its codes only count flashes.</summary>
    public bool HasGroups => litCells.Exist;

    /// <summary>Whether the module holds the application still.</summary>
    public bool IsPaused => States.Get(pause) != 0;

    /// <summary>The probability that came with the latest result, unless that was for another cell than this one, from 0.</summary>
    public double? ConfidenceIn(int cell) => verdict.Cell == 0 || verdict.Cell == cell + 1 ? verdict.Confidence : null;

    /// <summary>
    /// Sets the next block's states. Those of the module come round again, as the last vector of one block seeds the next.
    /// </summary>
    public void Show(in ScreenState screen, bool isRunning)
    {
        var vector = States[States.Samples - 1];
        int cell = screen.Selected ?? -1, columns = Menus[screen.Menu].Columns;
        running.Write(vector, isRunning ? 1u : 0);
        recording.Write(vector, isRunning && !screen.IsAsleep ? 1u : 0);
        phase.Write(vector, (uint)screen.Phase);
        code.Write(vector, (uint)screen.Code);
        type.Write(vector, screen.IsTarget && Rules.IsCopy ? 1u : 0);
        begin.Write(vector, 0);
        menu.Write(vector, (uint)screen.Menu + 1);

        // StimulusPresentation clears its selection sooner than P3Speller does.
        selected.Write(vector, row.Exists || screen.Phase == PhaseInSequence.PostSequence ? (uint)(cell + 1) : 0);
        row.Write(vector, cell < 0 ? 0 : (uint)(cell / columns) + 1);
        column.Write(vector, cell < 0 ? 0 : (uint)(cell % columns) + 1);
        ShowCells(screen.Cells ?? [], vector);
        for (int sample = 0; sample < States.Samples - 1; sample++)
        {
            vector.CopyTo(States[sample]);
        }

        for (int sample = screen.Onset.Start; sample < screen.Onset.End; sample++)
        {
            begin.Write(States[sample], 1);
        }
    }

    /// <summary>Passes the block through the module, and hands its result to the application unless that is paused.</summary>
    public void Exchange(Selector selector)
    {
        link.Exchange(Input, States, output);
        if (States.Get(result) is > 0 and var resultCode && !IsPaused)
        {
            selector.Store((int)resultCode, output);
            verdict = (States.Get(best), States.Get(confidence) is > 0 and var stated ? stated / ConfidenceUnit : null);
        }
    }

    private void ShowCells(IReadOnlyList<int> cells, Span<byte> vector)
    {
        litCells.Clear(vector);
        for (int i = 0; i < cells.Count; i++)
        {
            litCells.Light(vector, cells[i]);
        }
    }
}

/// <summary>The application's states for one block. <see cref="Onset"/> is the samples that have <c>StimulusBegin</c> set.</summary>
internal record struct ScreenState(
    PhaseInSequence Phase,
    int Menu,
    int Code,
    IReadOnlyList<int>? Cells,
    bool IsTarget,
    (int Start, int End) Onset,
    int? Selected,
    bool IsAsleep);
