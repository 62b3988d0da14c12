using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Tests;

/// <summary>An application that lights the given cells of an 8 × 8 grid, from 1, one at a time, and then ends the run.</summary>
internal sealed class Flasher(int blocksApart, params int[] cells) : IApplication, IApplicationTask
{
    private StateField running, begin, code, low, high;
    private int block;

    public IReadOnlyList<Parameter> Parameters => [Parameter.Scalar("Application", "TextResult", "")];

    public IReadOnlyList<StateDefinition> States =>
    [
        new("StimulusCode", 16), new("StimulusBegin", 1), new("LitCells1", 32), new("LitCells2", 32),
        new("GridRows", 8, 8), new("GridColumns", 8, 8), new("WantedTarget", 16, 41),
    ];

    public IApplicationTask? Configure(Preflight preflight, IOperator output)
    {
        var layout = preflight.States;
        (running, begin, code) = (layout["Running"], layout["StimulusBegin"], layout["StimulusCode"]);
        (low, high) = (layout["LitCells1"], layout["LitCells2"]);
        preflight.Whole("Temper", 0, 1, absent: 0);
        return preflight.Errors.Count == 0 ? this : null;
    }

    public void StartRun() => block = 0;

    public void Process(Signal input, StateBlock states)
    {
        var (flash, since) = Math.DivRem(block++, blocksApart);
        ulong lit = since == 0 && flash < cells.Length ? 1UL << (cells[flash] - 1) : 0;
        states.Set(begin, lit > 0 ? 1u : 0);
        states.Set(code, lit > 0 ? (uint)flash + 1 : 0);
        states.Set(low, (uint)lit);
        states.Set(high, (uint)(lit >> 32));
        if (flash == cells.Length)
        {
            states.Set(running, 0);
        }
    }

    public IReadOnlyDictionary<string, string> StopRun(BlockTiming timing) =>
        new Dictionary<string, string> { ["TextResult"] = $"{block}" };
}
