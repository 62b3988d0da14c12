using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Simulation;

/// <summary>What an application has on its screen, read from its states: lit cells on a grid, or else codes on its matrix.</summary>
internal sealed class RingScreen
{
    private readonly StateBlock states;
    private readonly RoundStates fields;
    private readonly IReadOnlyList<Menu> menus;
    private readonly Func<int, bool> isLit;
    private uint lastMark;
    private bool wasFlashing;

    /// <exception cref="Bci2000.BadInputException">Neither states nor parameters give the cells.</exception>
    public RingScreen(StateLayout layout, StateBlock states, ParameterSet parameters)
    {
        (this.states, fields) = (states, new(layout));
        menus = fields.LitCells.Exist && fields.Rows.Exists && fields.Columns.Exists ? [] : Menu.ReadAll(parameters);
        isLit = cell =>
            fields.LitCells.Exist ? fields.LitCells.Next(states[0], cell) == cell : Menu.Lights((int)states.Get(fields.Code), cell);
    }

    /// <summary>Whether a flash begins with the present block.</summary>
    public bool IsOnset { get; private set; }

    /// <summary>Whether the flashing phase does.</summary>
    public bool BeginsFlashing { get; private set; }

    private Menu Menu => menus[(int)Math.Clamp(states.Get(fields.Menu), 1, (uint)menus.Count) - 1];

    /// <summary>To be called once for each block.</summary>
    public void Read()
    {
        uint mark = fields.Begin.Exists && states.Get(fields.Begin) == 0 ? 0 : states.Get(fields.Code);
        bool isFlashing = states.Get(fields.Phase) == (uint)PhaseInSequence.Sequence;
        (IsOnset, BeginsFlashing) = (mark != 0 && mark != lastMark, isFlashing && !wasFlashing);
        (lastMark, wasFlashing) = (mark, isFlashing);
    }

    /// <summary>What the flash is to someone who looks at a cell, counted from 0. Looking off the grid is looking away.</summary>
    public Sight SightOf(int? cell)
    {
        var (down, across) =
            menus.Count > 0 ? (Menu.Rows, Menu.Columns) : ((int)states.Get(fields.Rows), (int)states.Get(fields.Columns));
        return Viewer.Of(isLit, cell >= 0 && cell < Math.Max(1, down) * across ? cell : null, down, across);
    }
}
