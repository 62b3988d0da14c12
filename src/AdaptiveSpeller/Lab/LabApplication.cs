using AdaptiveSpeller.Saving;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using static AdaptiveSpeller.Settings.ApplicationParameters;

namespace AdaptiveSpeller.Lab;

/// <summary>The speller with what each of BCI2000's own applications has round it: the connector and the application log.</summary>
internal sealed class LabApplication : IApplication, IDisposable
{
    private readonly SpellerApplication speller;
    private ApplicationLog? log;
    private ConnectorInput? incoming;
    private ConnectorOutput? outgoing;
    private int runs;

    public LabApplication(SpellerApplication speller)
    {
        this.speller = speller;
        speller.Selected += selection => log?.Select(SelectionSender.Entered(selection));
        Parameters =
        [
            .. speller.Parameters,
            Declare("Connector:ConnectorInput", $"list {ConnectorInput.Filter}= 0", "The states that may be set from outside; * is any"),
            Declare("Connector:ConnectorInput", $"string {ConnectorInput.Address}= % %", "Where they are received over UDP, as host:port"),
            Declare("Connector:ConnectorOutput", $"string {ConnectorOutput.Address}= % %", "Where states are sent over UDP, as host:port"),
            Declare("Visualize:Application%20Log", $"int {ApplicationLog.Parameter}= 1 1 0 1", "Show the application log (boolean)"),
        ];
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public IReadOnlyList<StateDefinition> States => speller.States;

    /// <summary>Reports what Set Config would of the addresses. It opens no socket.</summary>
    public static void Check(Preflight preflight)
    {
        ConnectorInput.Read(preflight);
        ConnectorOutput.Read(preflight);
    }

    public IApplicationTask? Configure(Preflight preflight, IOperator output)
    {
        Dispose();
        (incoming, outgoing) = (ConnectorInput.Read(preflight), ConnectorOutput.Read(preflight));
        incoming?.Open(output);
        outgoing?.Open(output);
        log = new(preflight, output);
        return speller.Configure(preflight, output) is { } task ? new LabTask(this, task) : null;
    }

    public void Dispose()
    {
        incoming?.Dispose();
        outgoing?.Dispose();
    }

    private sealed class LabTask(LabApplication lab, IApplicationTask inner) : IApplicationTask
    {
        public void StartRun()
        {
            lab.log!.StartRun(++lab.runs);
            lab.incoming?.StartRun();
            inner.StartRun();
        }

        public void Process(Signal input, StateBlock states)
        {
            lab.incoming?.Apply(input, states);
            inner.Process(input, states);
            lab.outgoing?.Send(input, states);
        }

        public IReadOnlyDictionary<string, string> StopRun(BlockTiming timing)
        {
            var changed = inner.StopRun(timing);
            lab.log!.StopRun();
            return changed;
        }
    }
}
