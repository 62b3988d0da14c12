using System.Runtime.CompilerServices;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Native;
using BciModule.Protocol;
using BciModule.Rig.Links;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Simulation;

/// <summary>How one simulated run goes.</summary>
public sealed record RunOptions
{
    /// <summary>When the operator stops the run, even in mid-character, in the signal's time.</summary>
    public TimeSpan StopAfter { get; init; } = TimeSpan.MaxValue;

    /// <summary>The operator also stops it after this many passes without a selection.</summary>
    public int MostPasses { get; init; } = 150;

    /// <summary>
    /// Asked before each block whether the person is looking away. What is selected meanwhile was not wanted, and their text waits.
    /// </summary>
    public Func<SimulatedBlock, bool>? LooksAway { get; init; }

    /// <summary>Paces the blocks as an amplifier would; null sends them as fast as they are answered.</summary>
    public IClock? Clock { get; init; }

    /// <summary>Sees each block before the module does, and may change its signal.</summary>
    public Action<SimulatedBlock>? Alter { get; init; }

    /// <summary>Sees each block after the module has written its states.</summary>
    public Action<SimulatedBlock>? Answered { get; init; }

    /// <summary>Hears of each character as it is decided.</summary>
    public Action<Outcome>? Decided { get; init; }

    /// <summary>A <c>.dat</c> file to record the run in.</summary>
    public string? DataFile { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>One block of a simulated run.</summary>
/// <param name="Signal">The EEG.</param>
/// <param name="States">Its states.</param>
/// <param name="Layout">Where each state lies.</param>
/// <param name="Seconds">The time of its first sample, from the start of the run.</param>
/// <param name="Characters">How many characters of the run have been decided.</param>
public readonly record struct SimulatedBlock(Signal Signal, StateBlock States, StateLayout Layout, double Seconds, int Characters)
{
    private static readonly ConditionalWeakTable<StateLayout, RoundStates> Rounds = [];

    internal RoundStates Round => Rounds.GetValue(Layout, layout => new(layout));

    /// <summary>A state's value at the first sample.</summary>
    public uint this[string state] => States.Get(Layout[state]);

    internal uint this[StateField state] => States.Get(state);
}

/// <summary>A source and a speller around a module, with a simulated person in front of the screen.</summary>
public sealed class SimulatedLab
{
    private const double LongestPauseSeconds = 3600;

    private readonly ModuleLink link;
    private readonly IPerson person;
    private readonly Viewer? viewer;
    private readonly Random random;
    private Circuit? circuit;
    private string startingText = "";

    /// <summary>A lab in which the person answers every target alike, and no other flash.</summary>
    public SimulatedLab(ModuleLink link, SimulatedPerson person, int seed = 1)
        : this(link, person, null, seed)
    {
    }

    private SimulatedLab(ModuleLink link, IPerson person, Viewer? viewer, int seed) =>
        (this.link, this.person, this.viewer, random) = (link, person, viewer, new(seed));

    /// <summary>What the Operator's dialog holds. Changes count from the next <see cref="SetConfig"/>.</summary>
    public ParameterSet Parameters { get; set; } = LabParameters.Paper();

    /// <summary>The text on the screen after the latest run.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The lines "Did not receive classification results" that the real speller would have logged in the latest run.</summary>
    public int MissingResults { get; private set; }

    /// <summary>
    /// A lab with the stand-in's own source and flash timing. Their response needs time to recover, spills to flashes beside the
    /// target, and varies from one selection to the next.
    /// </summary>
    public static SimulatedLab For(ModuleLink link, StandIn person, int seed = 1)
    {
        var lab = new SimulatedLab(link, person, new(new(~seed)), seed);
        lab.Parameters.Load([.. person.Model.Source, .. person.Model.Timing]);
        return lab;
    }

    /// <summary>
    /// The signal has <c>SourceCh</c> channels, else one for each of <c>ChannelNames</c>, and is cut down by <c>TransmitChList</c>.
    /// </summary>
    /// <exception cref="BadInputException">The source, the speller or the module refuses the settings.</exception>
    public void SetConfig()
    {
        circuit = null;
        var source = LabParameters.SourceOf(Parameters);
        circuit = new(link, Parameters, source.Output);
        person.Connect(source.Output.Channels, source.SamplingRate);
        startingText = circuit.Parameters.Text("TextResult");
    }

    /// <summary>What each of the cells that spell a text enters.</summary>
    /// <exception cref="BadInputException">The matrix cannot spell the text.</exception>
    public IEnumerable<string> Cells(string text) => new Intention(text, Menu.ReadAll(Parameters)).Entries;

    /// <summary>One run, in which the person tries to write <paramref name="text"/>; commands are written as cells enter them.</summary>
    /// <exception cref="BadInputException">The matrix cannot spell the text.</exception>
    public IReadOnlyList<Outcome> Run(string text, RunOptions? options = null)
    {
        var loop = circuit ?? throw new InvalidOperationException("A run needs a successful Set Config.");
        options ??= new();
        var entry = new TextEntry(startingText, loop.Rules.FirstMenu, loop.Menus.Count, loop.Rules.ObeysCommands);
        var speller = new SimulatedSpeller(loop, new(text, loop.Menus), entry, random);
        var outcomes = new List<Outcome>();
        using var steps = speller.Steps(options.MostPasses, outcome =>
        {
            outcomes.Add(outcome with { Number = outcomes.Count + 1 });
            viewer?.Begin();
            options.Decided?.Invoke(outcomes[^1]);
        }).GetEnumerator();
        using var file = options.DataFile is null ? null : Record(loop, options.DataFile, text);

        var start = options.Clock?.Now ?? default;
        viewer?.Begin();
        bool isRunning = true, stepped = false;
        for (long block = 0, lastStep = 0; ; block++)
        {
            var seen = new SimulatedBlock(loop.Input, loop.States, loop.Layout, block * loop.BlockSeconds, outcomes.Count);
            speller.LooksAway = options.LooksAway?.Invoke(seen) ?? false;
            if (stepped && speller.Screen.Onset.End > 0)
            {
                person.See(viewer?.Size(speller.Sight, seen.Seconds) ?? (speller.Sight == Sight.Target ? 1 : 0), 0);
            }

            person.Fill(loop.Input);
            loop.Show(speller.Screen, isRunning);
            options.Alter?.Invoke(seen);
            options.Clock?.WaitUntil(start + TimeSpan.FromSeconds(seen.Seconds + loop.BlockSeconds));
            if (isRunning)
            {
                file?.Write(loop.Input, loop.States);
            }

            loop.Exchange(speller.Selector);
            options.Answered?.Invoke(seen);
            if (!isRunning)
            {
                break;
            }

            stepped = !loop.IsPaused;
            lastStep = stepped ? block : lastStep;
            isRunning = (stepped ? steps.MoveNext() : (block - lastStep) * loop.BlockSeconds < LongestPauseSeconds)
                && seen.Seconds < options.StopAfter.TotalSeconds && !options.Cancellation.IsCancellationRequested;
        }

        (Text, MissingResults) = (entry.Text, speller.Selector.MissingResults);
        if (loop.Rules.InterpretMode == 1)
        {
            Parameters.Set("TextResult", startingText = Text);
        }

        options.Cancellation.ThrowIfCancellationRequested();
        return outcomes;
    }

    private DatWriter Record(Circuit loop, string path, string text)
    {
        var header = new ParameterSet(loop.Parameters);
        header.Load(
        [
            Parameter.Scalar("Application", "TextToSpell", loop.Rules.IsCopy ? text : ""),
            Parameter.Scalar("Application", "TextResult", startingText),
        ]);
        return RunFile.Create(path, header, loop.Channels, loop.Layout);
    }
}
