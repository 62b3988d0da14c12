using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;

namespace BciModule.Rig.Simulation;

/// <summary>
/// A source and a person, who close the ring of a signal-processing module and any application module. The person knows of the
/// application only the cells that its states say are lit, and the modules know of the person only the EEG.
/// </summary>
public sealed class RingLab(ModuleLink module, ApplicationLink application, IPerson person, int seed = 1)
{
    private static readonly StateDefinition[] SourceStates =
        [new("Running", 1), new("Recording", 1), new("SourceTime", 16), new("StimulusTime", 16)];

    private readonly Viewer viewer = new(new(seed), person.Traits);
    private Wiring? wiring;
    private volatile bool isStopped;

    /// <summary>The Operator's values, over both modules' defaults. Changes count from the next <see cref="SetConfig"/>.</summary>
    public ParameterSet Parameters { get; set; } = [.. person.Source, .. LabParameters.Storage()];

    /// <summary>
    /// The cell that the person looks at, from 1; null or 0 looks away. It is asked at each flash. At first they follow
    /// <c>CueTarget</c>, or else <c>WantedTarget</c>.
    /// </summary>
    public Func<SimulatedBlock, int?> Gaze { get; set; } =
        block => (int)(block[block.Round.Cue] is > 0 and var cue ? cue : block[block.Round.Wanted]);

    /// <summary>Whether they count the flashes of that cell, and do not merely look at it.</summary>
    internal Func<bool> IsCounting { get; set; } = () => true;

    /// <exception cref="BadInputException">The source or one of the modules refuses the settings.</exception>
    public void SetConfig()
    {
        wiring = null;
        var parameters = new ParameterSet([.. module.Parameters, .. application.Parameters]);
        parameters.Load(Parameters);
        var source = LabParameters.SourceOf(parameters);
        person.Connect(source.Output.Channels, source.SamplingRate);
        StateDefinition[] declared = [.. SourceStates, .. module.States, .. application.States];
        var layout = StateLayout.Place(declared.DistinctBy(state => state.Name, StringComparer.OrdinalIgnoreCase));
        var control = module.Configure(parameters, layout, source.Output);
        parameters.Load(module.Resolved);
        var output = application.Configure(parameters, layout, control);
        parameters.Load(application.Resolved);
        var states = new StateBlock(layout.VectorLength, source.Output.Elements.Count + 1);
        foreach (var state in layout.Definitions)
        {
            states.Set(layout[state.Name], state.Value);
        }

        Signal[] signals = [source.Output.CreateSignal(), control.CreateSignal(), output.CreateSignal()];
        double blockSeconds = source.Output.Elements.Count / source.SamplingRate;
        wiring = new(parameters, layout, states, new(layout, states, parameters), source.Output.Channels, signals, blockSeconds);
    }

    /// <summary>
    /// One run, until the application clears <c>Running</c> or the operator stops it. Returns its length in the signal's time.
    /// What <paramref name="options"/> says of passes, characters and looking away is for <see cref="SimulatedLab"/> alone.
    /// </summary>
    public TimeSpan Run(RunOptions? options = null)
    {
        var (parameters, layout, states, screen, channels, signals, blockSeconds) =
            wiring ?? throw new InvalidOperationException("A run needs a successful Set Config.");
        options ??= new();
        StateField running = layout["Running"], recording = layout["Recording"], time = layout["SourceTime"];
        using var file = options.DataFile is null ? null : RunFile.Create(options.DataFile, parameters, channels, layout);
        var start = options.Clock?.Now ?? default;
        isStopped = false;
        viewer.Begin();
        long block = 0;
        for (bool isRunning = true; ; block++)
        {
            var seen = new SimulatedBlock(signals[0], states, layout, block * blockSeconds, 0);
            var seedVector = states[states.Samples - 1];
            running.Write(seedVector, isRunning ? 1u : 0);
            recording.Write(seedVector, isRunning ? 1u : 0);
            time.Write(seedVector, (ushort)(long)(seen.Seconds * 1000));
            for (int sample = 0; sample < states.Samples - 1; sample++)
            {
                seedVector.CopyTo(states[sample]);
            }

            Watch(screen, seen);
            options.Alter?.Invoke(seen);
            options.Clock?.WaitUntil(start + TimeSpan.FromSeconds(seen.Seconds + blockSeconds));
            if (isRunning)
            {
                file?.Write(signals[0], states);
            }

            module.Exchange(signals[0], states, signals[1]);
            application.Exchange(signals[1], states, signals[2]);
            options.Answered?.Invoke(seen);
            if (!isRunning)
            {
                break;
            }

            isRunning = states.Get(running, states.Samples - 1) != 0 && !isStopped
                && seen.Seconds + blockSeconds < options.StopAfter.TotalSeconds && !options.Cancellation.IsCancellationRequested;
        }

        foreach (var (name, value) in application.Changed)
        {
            parameters.Set(name, value);
            Parameters.Set(name, value);
        }

        options.Cancellation.ThrowIfCancellationRequested();
        return TimeSpan.FromSeconds(block * blockSeconds);
    }

    /// <summary>Suspends the present run, as the operator would. Any thread may call.</summary>
    public void Stop() => isStopped = true;

    private void Watch(RingScreen screen, SimulatedBlock block)
    {
        screen.Read();
        if (screen.BeginsFlashing)
        {
            viewer.Begin();
        }

        if (screen.IsOnset)
        {
            person.See(viewer.Size(screen.SightOf(Gaze(block) - 1), block.Seconds), 0, IsCounting());
        }

        person.Fill(block.Signal);
    }

    /// <summary>One Set Config. The signals are the outputs of the source, the module and the application.</summary>
    private sealed record Wiring(
        ParameterSet Parameters,
        StateLayout Layout,
        StateBlock States,
        RingScreen Screen,
        Axis Channels,
        Signal[] Signals,
        double BlockSeconds);
}
