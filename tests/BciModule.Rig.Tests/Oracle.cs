using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Tests;

/// <summary>A module that scores each flash by its <c>StimulusType</c>, after a chosen delay, and notes what it is shown.</summary>
internal sealed class Oracle : ISignalProcessor, ISignalFilter
{
    private readonly Queue<(long Due, uint Code, float Score)> pending = [];
    private StateLayout layout = new([]);
    private int[]? firstOfPair;

    /// <summary>Blocks from a flash's onset to its result.</summary>
    public int Delay { get; init; }

    /// <summary>The result for a flash's code and type; null sends none.</summary>
    public Func<uint, bool, float?> Score { get; init; } = (_, isTarget) => isTarget ? 1 : 0;

    /// <summary>Whether to hold the application in a block.</summary>
    public Func<long, bool> Pauses { get; init; } = _ => false;

    /// <summary>Whether to answer as a learning decoder does to groups: with the cell that each pair of target flashes shares.</summary>
    public bool NamesCells { get; init; }

    /// <summary>Whether to do anything with a block.</summary>
    public bool Listens { get; init; } = true;

    public long Blocks { get; private set; }

    public List<(long Block, uint Code, bool IsTarget)> Flashes { get; } = [];

    /// <summary>The cells, from 0, in the <c>LitCells</c> states of each flash.</summary>
    public List<int[]> Groups { get; } = [];

    public List<float> FirstChannel { get; } = [];

    public List<Preflight> Configurations { get; } = [];

    public IReadOnlyList<Parameter> Parameters => [];

    public IReadOnlyList<StateDefinition> States => [new("StimulusCodeRes", 16)];

    public SignalProperties Output { get; } = new("", new(1), new(1), PhysicalUnit.None, PhysicalUnit.None);

    public ISignalFilter? Configure(Preflight preflight, IOperator output)
    {
        Configurations.Add(preflight);
        layout = preflight.States;
        preflight.Warn("A warning");
        output.Log("A line");
        preflight.Whole("Mood", 0, 1, absent: 0);
        return preflight.Errors.Count == 0 ? this : null;
    }

    public void StartRun() => pending.Clear();

    public void Process(Signal input, StateBlock states, Signal output)
    {
        if (Listens)
        {
            Answer(input, states, output);
        }
    }

    public void StopRun(BlockTiming timing)
    {
    }

    private void Answer(Signal input, StateBlock states, Signal output)
    {
        FirstChannel.AddRange(input[0]);
        if (states.Get(layout["StimulusBegin"], input.Elements - 1) > 0)
        {
            var (code, isTarget) = (states.Get(layout["StimulusCode"]), states.Get(layout["StimulusType"]) > 0);
            Flashes.Add((Blocks, code, isTarget));
            Groups.Add([.. Enumerable.Range(0, layout["LitCells1"].Exists ? 96 : 0).Where(IsLit)]);
            if (NamesCells && isTarget)
            {
                if (firstOfPair is not null)
                {
                    pending.Enqueue((Blocks + Delay, (uint)firstOfPair.Intersect(Groups[^1]).Single() + 1, 1));
                }

                firstOfPair = firstOfPair is null ? Groups[^1] : null;
            }
            else if (!NamesCells && Score(code, isTarget) is { } score)
            {
                pending.Enqueue((Blocks + Delay, code, score));
            }
        }

        var result = pending.TryPeek(out var next) && next.Due <= Blocks ? pending.Dequeue() : default;
        output.Values[0] = result.Score;
        states.Set(layout["StimulusCodeRes"], result.Code);
        states.Set(layout["PauseApplication"], Pauses(Blocks++) ? 1u : 0);

        bool IsLit(int cell) => ((states.Get(layout[$"LitCells{(cell / 32) + 1}"]) >> (cell % 32)) & 1) == 1;
    }
}
