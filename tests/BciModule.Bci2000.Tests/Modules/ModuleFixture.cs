using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>A module round a <see cref="GainProcessor"/>, and the steps of BCI2000's life cycle. Each test has its own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
internal abstract class ModuleFixture : IDisposable
{
    protected static readonly StateLayout Layout = StateLayout.Place([new("Other", 13), new("Running", 1), new("StimulusCodeRes", 16)]);

    private FakeLab? lab;
    private bool joined;

    protected GainProcessor Processor { get; } = new();

    protected FakeLab Lab => lab ?? Start();

    protected SignalProperties Shape { get; set; } = SignalProperties.Eeg("EEG", new(2), 8, 256);

    protected bool Greets { get; set; } = true;

    public void Dispose() => lab?.Dispose();

    protected FakeLab Start(double patience = 20, params string[] arguments) => lab = new FakeLab((address, cancellation) =>
    {
        var options = ModuleOptions.Parse([address, "--local", .. arguments]) with { Patience = TimeSpan.FromSeconds(patience) };
        SignalProcessingModule.Run("Test", Processor, options, cancellation);
    }, Greets);

    protected void SendSettings(params string[] settings)
    {
        var parameters = new ParameterSet(Processor.Parameters);
        parameters.Load(settings.Select(setting => Parameter.Parse($"Filtering string {setting}")));
        Lab.Operator.Send(output =>
        {
            if (!joined)
            {
                output.WriteVersion();
                output.WriteParameters([Parameter.Scalar("System", "NextModuleAddress", $"{Lab.ApplicationAddress}")]);
            }

            output.WriteParameters(parameters);
            if (!joined)
            {
                output.WriteStates(Layout.Definitions);
            }
        });
        joined = true;
    }

    protected void SendSetConfig(params string[] settings)
    {
        SendSettings(settings);
        Lab.Operator.Send(output => output.WriteProperties(Shape));
        _ = (Lab.Source, Lab.Application);
    }

    protected void SetConfig(params string[] settings)
    {
        SendSetConfig(settings);
        Lab.Operator.Expect(StatusCode.Initialized);
    }

    /// <summary>A block whose values are all 3.</summary>
    protected byte[] Block(bool running = true)
    {
        var states = new StateBlock(Layout.VectorLength, Shape.Elements.Count + 1);
        states.Set(Layout["Running"], running ? 1u : 0);
        states.Set(Layout["Other"], 0x1ABC, fromSample: 1);
        var signal = Shape.CreateSignal();
        signal.Values.Fill(3);
        return Packet.Written(output => output.WriteBlock(states, signal));
    }

    protected (StateBlock States, Signal Signal) Answer() =>
        Capture.ToBlocks([Lab.Application.Read(), Lab.Application.Read()], Shape.Channels.Count, Shape.Elements.Count)[0];

    protected (StateBlock States, Signal Signal) Exchange(bool running = true)
    {
        Lab.Source.Send(Block(running));
        return Answer();
    }

    /// <summary>Runs three blocks, and returns the gain that the first one met.</summary>
    protected float Run()
    {
        float gain = Exchange().Signal.Values[^1] / 3;
        Lab.Operator.Expect(StatusCode.Running);
        Exchange();
        Exchange(running: false);
        Lab.Operator.Expect(StatusCode.Suspended);
        return gain;
    }
}
