using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Takes a processor through BCI2000's life cycle: publishing, any number of Set Configs and runs, and shutdown.</summary>
/// <remarks>One thread reads the Operator, one reads the source and answers its blocks, and the caller's thread watches both.</remarks>
public sealed class SignalProcessingModule : IDisposable
{
    // At shutdown the links close in no fixed order, so a lost link is a fault only if the Operator stays for this long.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);

    private readonly string name;
    private readonly ISignalProcessor processor;
    private readonly ModuleOptions options;
    private readonly Connection toOperator;
    private readonly Socket listener;
    private readonly OperatorOutbox outbox;
    private readonly CancellationToken cancellation;
    private readonly TaskCompletionSource operatorLeft = new();
    private readonly TaskCompletionSource<string> failure = new();
    private readonly ParameterSet parameters = [];
    private readonly List<StateDefinition> states = [];
    private readonly HashSet<MessageKind> skipped = [];

    // Guards the fields below, and keeps calls on the processor from overlapping.
    private readonly object gate = new();
    private Connection? source;
    private Connection? application;
    private BlockPump? pump;
    private bool settingsAreNew;
    private bool closed;

    private SignalProcessingModule(string name, ISignalProcessor processor, ModuleOptions options, CancellationToken cancellation)
    {
        (this.name, this.processor, this.options, this.cancellation) = (name, processor, options, cancellation);
        toOperator = ConnectToOperator();
        var address = options.ListeningAddress ?? toOperator.LocalAddress;
        listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        outbox = new OperatorOutbox(toOperator, CurrentValue, fault => Fail("The Operator takes no more messages", fault));
    }

    /// <summary>Serves the Operator until it leaves or <paramref name="cancellation"/> is requested.</summary>
    /// <param name="name">The module's name, for the Operator's status bar.</param>
    /// <param name="processor">What the module computes.</param>
    /// <param name="options">Its command line.</param>
    /// <param name="cancellation">Ends the module cleanly.</param>
    /// <exception cref="IOException">A peer could not be reached, vanished, or broke the protocol. The message says which.</exception>
    public static void Run(string name, ISignalProcessor processor, ModuleOptions options, CancellationToken cancellation)
    {
        using var module = new SignalProcessingModule(name, processor, options, cancellation);
        module.Publish();
        module.Watch();
    }

    private Connection ConnectToOperator()
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return Connection.Open(options.Operator, options.Patience, cancellation);
            }
            catch (IOException fault) when (attempt == 2)
            {
                throw new IOException($"No Operator: {fault.Message}. Start {name} from a BCI2000 batch file, or give the Operator's host:port.");
            }
            catch (IOException)
            {
                Task.Delay(RetryAfter, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    private void Publish()
    {
        var address = options.ListeningAddress ?? toOperator.LocalAddress;
        try
        {
            listener.Bind(new IPEndPoint(address, 0));
            listener.Listen(1);
        }
        catch (SocketException fault)
        {
            throw new IOException($"Cannot listen on {address}. Give --local, or an address of this computer in --ListeningAddress.", fault);
        }

        var listening = (IPEndPoint)listener.LocalEndPoint!;
        listening = address.Equals(IPAddress.Any) ? new IPEndPoint(toOperator.LocalAddress, listening.Port) : listening;
        var published = Publication.Of(processor, name, options, listening);
        parameters.Load(processor.Parameters);
        outbox.Send(output =>
        {
            output.WriteVersion();
            output.WriteParameters(published);
            output.WriteStates([new StateDefinition("Running", 1), .. processor.States]);
            output.WriteStatus(StatusCode.Log, "Waiting for configuration ...");
        });
        Start("the Operator", ReadOperator);
    }

    private void Watch()
    {
        long? reported = null;
        Task[] ends = [operatorLeft.Task, failure.Task, Task.Delay(Timeout.Infinite, cancellation)];
        while (Task.WaitAny(ends, options.Patience / 20) < 0)
        {
            if (pump?.LastArrival is { } last && last != reported && Stopwatch.GetElapsedTime(last) > options.Patience / 4)
            {
                reported = last;
                outbox.Warn($"No block has passed for {(options.Patience / 4).TotalSeconds:0.#} s. Check the amplifier and the other modules.");
            }
        }

        if (failure.Task.IsCompleted && !operatorLeft.Task.Wait(Grace))
        {
            outbox.SendStatus(StatusCode.Fatal, failure.Task.Result);
            throw new IOException(failure.Task.Result);
        }
    }

    void IDisposable.Dispose()
    {
        // The ring closes first, which frees a thread that holds the gate while it waits on a socket.
        listener.Dispose();
        source?.Dispose();
        application?.Dispose();
        lock (gate)
        {
            closed = true;
            Monitor.PulseAll(gate);
            pump?.StopRun();
            pump = null;
            source?.Dispose();
            application?.Dispose();
        }

        outbox.Dispose();
        toOperator.Dispose();
    }

    private void Start(string peer, Action read) => new Thread(() =>
    {
        try
        {
            read();
        }
        catch (BadInputException fault)
        {
            Fail($"Bad message from {peer}", fault);
        }
        catch (Exception fault)
        {
            // Whatever ends a link's thread must end the module in order, with its profile saved, rather than abort the process.
            Fail(fault is IOException or SocketException or ObjectDisposedException ? "A link to another module broke" : $"{name} failed", fault);
        }
    })
    { IsBackground = true, Name = $"Link from {peer}" }.Start();

    private void Fail(string what, Exception fault) => failure.TrySetResult($"{what}: {fault.Message.TrimEnd('.')}. Restart BCI2000.");

    private void ReadOperator()
    {
        while (TryReadOperator(out var message))
        {
            switch (message.Kind)
            {
                case MessageKind.Parameter:
                    Store(Parameter.Parse(message.Text));
                    break;
                case MessageKind.State or MessageKind.StateWithKind:
                    lock (states)
                    {
                        Limits.Require("the number of states", states.Count + 1, 0, 8 * Limits.StateBytes);
                        states.Add(message.ToState());
                    }

                    break;
                case MessageKind.SignalProperties when message.IsForRing:
                    Configure(message.ToProperties(), autoConfig: true);
                    break;
                case MessageKind.Command:
                    Obey(message.Text);
                    break;
                default:
                    Skip(message.Kind, "the Operator");
                    break;
            }
        }

        operatorLeft.TrySetResult();
    }

    // An Operator that quits with our messages unread resets the link, which is as good as closing it.
    private bool TryReadOperator(out Message message)
    {
        try
        {
            return toOperator.Reader.TryRead(out message);
        }
        catch (IOException)
        {
            message = default;
            return false;
        }
    }

    private void Obey(string command)
    {
        switch (command)
        {
            case "Reset":
                operatorLeft.TrySetResult();
                break;
            case MessageWriter.EndOfParameter or MessageWriter.EndOfState:
                lock (gate)
                {
                    settingsAreNew = true;
                    Monitor.PulseAll(gate);
                    if (command == MessageWriter.EndOfState && application is null && !closed)
                    {
                        JoinRing();
                    }
                }

                break;
        }
    }

    private void JoinRing()
    {
        string next = CurrentValue("NextModuleAddress") is { Length: > 0 } given ? given : $"{CurrentValue("ApplicationIP")}:{CurrentValue("ApplicationPort")}";
        application = Connection.Open(ModuleOptions.ParseAddress(next), options.Patience, cancellation);
        Start("the source", ReadSource);
    }

    private void ReadSource()
    {
        var link = source = listener.Poll(options.Patience, SelectMode.SelectRead)
            ? new Connection(listener.Accept(), options.Patience)
            : throw new IOException($"the source module did not connect within {options.Patience.TotalSeconds:0.#} s");
        listener.Dispose();
        while (link.Reader.TryRead(out var message))
        {
            lock (gate)
            {
                switch (message.Kind)
                {
                    case MessageKind.StateVectors:
                        AwaitPump().TakeStates(message);
                        break;
                    case MessageKind.Signal when message.IsForRing:
                        AwaitPump().TakeSignal(message);
                        break;
                    case MessageKind.SignalProperties when message.IsForRing:
                        // The parameters travel on the other link, and may still be on their way.
                        Await(() => settingsAreNew, Grace);
                        Configure(message.ToProperties(), autoConfig: false);
                        break;
                    default:
                        Skip(message.Kind, "the source");
                        break;
                }
            }
        }

        throw new IOException("the source module closed its connection");
    }

    private BlockPump AwaitPump()
    {
        if (pump is null)
        {
            Await(HasPump, options.Patience / 4);
        }

        return pump ?? throw new BadInputException("a block came before a successful Set Config");
    }

    private bool HasPump() => pump is not null;

    private void Await(Func<bool> condition, TimeSpan longest)
    {
        while (!condition() && !closed && Monitor.Wait(gate, longest))
        {
        }
    }

    private void Configure(SignalProperties input, bool autoConfig)
    {
        lock (gate)
        {
            if (closed)
            {
                return;
            }

            var next = application ?? throw new BadInputException("signal properties came before the states");
            pump?.StopRun();
            (pump, settingsAreNew) = (null, false);
            var preflight = Gather(input);
            var filter = processor.Configure(preflight, outbox);
            foreach (string warning in preflight.Warnings)
            {
                outbox.Warn(warning);
            }

            if (filter is null)
            {
                outbox.SendStatus(StatusCode.BadSettings, string.Join('\n', preflight.Errors));
                return;
            }

            pump = new BlockPump(name, filter, preflight, next, outbox);
            Monitor.PulseAll(gate);
            if (autoConfig)
            {
                outbox.Send(output => output.WriteProperties(filter.Output));
            }
            else
            {
                next.Outgoing.WriteProperties(filter.Output);
                next.Send();
            }

            outbox.SendStatus(StatusCode.Initialized, $"{name} initialized");
        }
    }

    private Preflight Gather(SignalProperties input)
    {
        ParameterSet settings;
        lock (parameters)
        {
            settings = new ParameterSet(parameters);
        }

        foreach (var (option, value) in options.Overrides)
        {
            if (processor.Parameters.FirstOrDefault(own => own.Name.Equals(option, StringComparison.OrdinalIgnoreCase)) is { } own)
            {
                settings.Add(own.WithText(value) with { Path = settings[option]!.Path });
            }
        }

        lock (states)
        {
            return new Preflight(settings, new StateLayout(states), input);
        }
    }

    private void Store(Parameter parameter)
    {
        lock (parameters)
        {
            parameters.Add(parameter);
        }
    }

    private string CurrentValue(string parameter)
    {
        lock (parameters)
        {
            return parameters.Text(parameter);
        }
    }

    // Every message carries its length, so one of an unknown kind costs nothing but a warning.
    private void Skip(MessageKind kind, string peer)
    {
        lock (skipped)
        {
            if (!Enum.IsDefined(kind) && skipped.Count < 8 && skipped.Add(kind))
            {
                outbox.Warn($"Skipped an unknown message ({(int)kind >> 8:X2} {(int)kind & 0xFF:X2}) from {peer}. Check that all modules are of one BCI2000 version.");
            }
        }
    }
}
