using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Simulation;

/// <summary>What an application has on its screen, read from its states: lit cells on a grid, or else codes on its matrix.</summary>
internal sealed class RingScreen
{
    private readonly StateBlock states;
    private readonly StateField begin, code, phase, rows, columns, shownMenu;
    private readonly StateField[] litCells;
    private readonly IReadOnlyList<Menu> menus;
    private readonly Func<int, bool> isLit;
    private uint lastMark;
    private bool wasFlashing;

    /// <exception cref="Bci2000.BadInputException">Neither states nor parameters give the cells.</exception>
    public RingScreen(StateLayout layout, StateBlock states, ParameterSet parameters)
    {
        this.states = states;
        (begin, code, phase) = (layout["StimulusBegin"], layout["StimulusCode"], layout["PhaseInSequence"]);
        (rows, columns, shownMenu) = (layout["GridRows"], layout["GridColumns"], layout["SpellerMenu"]);
        litCells = [.. Enumerable.Range(0, layout.Definitions.Count)
            .Select(place => layout[GroupStates.StateOf(place * GroupStates.CellsPerState)]).TakeWhile(field => field.Exists)];
        menus = litCells.Length > 0 && rows.Exists && columns.Exists ? [] : Menu.ReadAll(parameters);
        isLit = litCells.Length > 0 ? HasBit : cell => Menu.Lights((int)states.Get(code), cell);
    }

    /// <summary>Whether a flash begins with the present block.</summary>
    public bool IsOnset { get; private set; }

    /// <summary>Whether the flashing phase does.</summary>
    public bool BeginsFlashing { get; private set; }

    private Menu Menu => menus[(int)Math.Clamp(states.Get(shownMenu), 1, (uint)menus.Count) - 1];

    /// <summary>To be called once for each block.</summary>
    public void Read()
    {
        uint mark = begin.Exists && states.Get(begin) == 0 ? 0 : states.Get(code);
        bool isFlashing = states.Get(phase) == (uint)ApplicationPhase.Sequence;
        (IsOnset, BeginsFlashing) = (mark != 0 && mark != lastMark, isFlashing && !wasFlashing);
        (lastMark, wasFlashing) = (mark, isFlashing);
    }

    /// <summary>What the flash is to someone who looks at a cell, counted from 0. Looking off the grid is looking away.</summary>
    public Sight SightOf(int? cell)
    {
        var (down, across) = menus.Count > 0 ? (Menu.Rows, Menu.Columns) : ((int)states.Get(rows), (int)states.Get(columns));
        return Viewer.Of(isLit, cell >= 0 && cell < Math.Max(1, down) * across ? cell : null, down, across);
    }

    private bool HasBit(int cell) =>
        Math.DivRem(cell, GroupStates.CellsPerState) is var (place, bit)
        && place < litCells.Length && ((states.Get(litCells[place]) >> bit) & 1) != 0;
}
