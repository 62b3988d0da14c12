using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Rig.Links;

/// <summary>Plays Operator, source and application to a module over loopback TCP, on ports that the system picks.</summary>
/// <remarks>Any call throws <see cref="IOException"/> if the module vanishes or does not answer.</remarks>
public sealed class TcpLink : ModuleLink
{
    private const string Loopback = "127.0.0.1";
    private const int Published = 0;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Socket operatorPort = Listen();
    private readonly Socket applicationPort = Listen();
    private readonly ParameterSet published = [];
    private readonly List<StateDefinition> publishedStates = [];
    private readonly ConcurrentQueue<Parameter> returned = [];
    private readonly BlockingCollection<(int Code, string Text)> events = [];
    private readonly Task module;
    private readonly Connection? control;
    private readonly Task? listening;
    private (Connection Source, Connection Application)? ring;
    private SignalProperties? output;
    private StateField running;
    private bool inRun;

    /// <summary>Runs a processor as a module on threads of this process. The caller still owns the processor.</summary>
    public TcpLink(ISignalProcessor processor, string name = "Module")
        : this(port => OnThread(() => SignalProcessingModule.Run(
            name, processor, new() { Operator = new(Loopback, port), ListeningAddress = IPAddress.Loopback }, CancellationToken.None)))
    {
    }

    private TcpLink(Func<int, Task> start)
    {
        module = start(PortOf(operatorPort));
        try
        {
            control = Accept(operatorPort, Timeout.InfiniteTimeSpan);
            control.Outgoing.WriteVersion();
            control.Send();
            listening = OnThread(() => ReadModule(control));
            Await(Published);
        }
        catch (IOException)
        {
            Close();
            throw;
        }
    }

    public override IReadOnlyList<Parameter> Parameters => [.. published];

    public override IReadOnlyList<StateDefinition> States => publishedStates;

    /// <summary>The module's process, where it has its own. The caller disposes of it after the link.</summary>
    public Process? Process { get; private init; }

    /// <summary>Starts an executable as BCI2000 would, adding the Operator's address and <c>--local</c> to its arguments.</summary>
    public static TcpLink Start(ProcessStartInfo executable)
    {
        Process? process = null;
        return new TcpLink(port =>
        {
            executable.ArgumentList.Add($"{Loopback}:{port}");
            executable.ArgumentList.Add("--local");
            process = Process.Start(executable) ?? throw new IOException($"{executable.FileName} did not start.");
            return process.WaitForExitAsync();
        })
        { Process = process };
    }

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        var toModule = control!.Outgoing;
        returned.Clear();
        if (ring is null)
        {
            toModule.WriteVersion();
            toModule.WriteParameters([Parameter.Scalar("System", "NextModuleAddress", $"{Loopback}:{PortOf(applicationPort)}")]);
        }

        // A recording's header holds the addresses of the lab that made it, which are no business of this module's.
        var settings = parameters.Where(parameter => parameter.Name is not ("NextModuleAddress" or "AutoConfig"));
        toModule.WriteParameters([.. settings, Parameter.Scalar("System", "AutoConfig", "1")]);
        if (ring is null)
        {
            toModule.WriteStates(states.Definitions);
            control.Send();
            var application = Accept(applicationPort, Patience);
            var source = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            ring = (new Connection(Connected(source, IPEndPoint.Parse(published.Text("ListeningAddress")).Port), Patience), application);
        }

        running = states["Running"];
        toModule.WriteProperties(input);
        control.Send();
        Await(StatusCode.Initialized);
        Resolved = [.. returned];

        // The Operator sends what was resolved to every module, this one included, and with no end mark.
        foreach (var parameter in Resolved)
        {
            toModule.WriteParameter(parameter);
        }

        control.Send();
        return output ?? throw new IOException("The module did not describe its output.");
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        var (source, application) = ring ?? throw new InvalidOperationException("A block needs a successful Set Config.");
        bool isRunning = states.Get(running) != 0;
        source.Outgoing.WriteBlock(states, input);
        source.Send();
        if (Next(application, MessageKind.StateVectors).ToStates(states) != states)
        {
            throw new IOException("The module changed the shape of the state vectors.");
        }

        Next(application, MessageKind.Signal).CopyTo(output);
        if (inRun && !isRunning)
        {
            Await(StatusCode.Suspended);
        }

        inRun = isRunning;
    }

    protected override void Close()
    {
        // The Operator leaves first, which is a module's cue to end.
        control?.Dispose();
        operatorPort.Dispose();
        if (Task.WaitAny([module], Patience) < 0)
        {
            Process?.Kill();
        }

        ring?.Source.Dispose();
        ring?.Application.Dispose();
        applicationPort.Dispose();
        listening?.Wait();
        events.Dispose();
    }

    private static Task OnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static int PortOf(Socket listener) => ((IPEndPoint)listener.LocalEndPoint!).Port;

    private static Socket Listen()
    {
        var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen(1);
        return listener;
    }

    private static Socket Connected(Socket socket, int port)
    {
        socket.Connect(IPAddress.Loopback, port);
        return socket;
    }

    private Connection Accept(Socket listener, TimeSpan readTimeout)
    {
        var waited = Stopwatch.StartNew();
        while (!listener.Poll(TimeSpan.FromMilliseconds(50), SelectMode.SelectRead))
        {
            if (module.IsCompleted || waited.Elapsed > Patience)
            {
                throw new IOException("The module did not connect.", module.Exception);
            }
        }

        var socket = listener.Accept();
        socket.ReceiveTimeout = (int)readTimeout.TotalMilliseconds;
        return new Connection(socket, Patience);
    }

    private Message Next(Connection application, MessageKind kind)
    {
        while (application.Reader.TryRead(out var message))
        {
            if (message.Kind == kind)
            {
                return message;
            }
        }

        Await(StatusCode.Fatal);
        throw new UnreachableException();
    }

    private void Await(int wanted)
    {
        while (events.TryTake(out var status, Patience))
        {
            if (status.Code >= 400)
            {
                throw status.Code == StatusCode.BadSettings
                    ? new BadInputException(status.Text.Replace('\n', ' '))
                    : new IOException(status.Text);
            }

            if (status.Code == wanted)
            {
                return;
            }
        }

        throw new IOException(
            events.IsCompleted ? "The module has ended." : $"The module did not answer within {Patience.TotalSeconds} s.");
    }

    private void ReadModule(Connection link)
    {
        bool publishing = true;
        try
        {
            while (link.Reader.TryRead(out var message))
            {
                switch (message.Kind)
                {
                    case MessageKind.Parameter when publishing:
                        published.Add(Parameter.Parse(message.Text));
                        break;
                    case MessageKind.Parameter:
                        returned.Enqueue(Parameter.Parse(message.Text));
                        break;
                    case MessageKind.State or MessageKind.StateWithKind when publishing:
                        publishedStates.Add(message.ToState());
                        break;
                    case MessageKind.Command when publishing && message.Text == MessageWriter.EndOfState:
                        publishing = false;
                        events.Add((Published, ""));
                        break;
                    case MessageKind.SignalProperties when message.IsForRing:
                        output = message.ToProperties();
                        break;
                    case MessageKind.Status:
                        TakeStatus(message.Text);
                        break;
                }
            }
        }
        catch (Exception fault) when (fault is IOException or BadInputException or ObjectDisposedException)
        {
            events.Add((StatusCode.Fatal, $"The link to the module broke: {fault.Message}"));
        }

        events.CompleteAdding();
    }

    private void TakeStatus(string line)
    {
        string[] parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
        int code = int.TryParse(parts[0], CultureInfo.InvariantCulture, out int number) ? number : StatusCode.Log;
        if (code / 100 is 1 or 3)
        {
            Note(parts[^1], isWarning: code / 100 == 3);
        }
        else
        {
            events.Add((code, parts[^1]));
        }
    }
}
