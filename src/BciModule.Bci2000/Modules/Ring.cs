using System.Diagnostics;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The module's two links in the ring of blocks: from the module before it, and to the next.</summary>
internal sealed class Ring(RingListener listener, RingPlace place, FilterHost host, OperatorOutbox outbox, ModuleOptions options)
    : IDisposable
{
    private readonly Lock gate = new();
    private Connection? previous;
    private volatile Connection? next;
    private bool closed;
    private volatile bool ended;
    private volatile bool handling;
    private long lastMessage;
    private long reportedStall;

    public Connection Next => next ?? throw new BadInputException("signal properties came before the states");

    /// <summary>Connects to the next module and starts to serve the one before, unless that has been done.</summary>
    /// <param name="settings">Where those two modules are.</param>
    /// <param name="supervisor">Runs the blocks' thread.</param>
    /// <param name="catchUp">Returns once all that the Operator has sent so far has been acted on.</param>
    /// <param name="cancellation">Ends the attempt to connect.</param>
    public void Join(SystemSettings settings, Supervisor supervisor, Action catchUp, CancellationToken cancellation)
    {
        if (next is null)
        {
            var address = ModuleOptions.ParseAddress(settings.NextModuleAddress);
            Keep(Connection.Open(address, options.Patience, cancellation), link => next = link);
            supervisor.Start(place.Previous, () => Serve(settings.PreviousModuleHost, catchUp));
        }
    }

    /// <summary>Warns, once, when the blocks of a run stop coming.</summary>
    /// <exception cref="IOException">They stopped because the next module has gone.</exception>
    public void CheckFlow()
    {
        long last = Volatile.Read(ref lastMessage);
        var overdue = Stopwatch.GetElapsedTime(last) - host.RunningBlockDuration;
        if (overdue > options.Grace && Next.HasClosed)
        {
            throw new IOException($"{place.Next} closed its connection");
        }

        if (overdue > options.Patience / 4 && last != reportedStall)
        {
            reportedStall = last;
            outbox.Warn($"No block has passed for {(options.Patience / 4).TotalSeconds:0.#} s. Check the amplifier and the other modules.");
        }
    }

    /// <summary>Lets the blocks that are already on their way be answered, for a bounded time.</summary>
    public void Drain()
    {
        long start = Stopwatch.GetTimestamp();
        bool IsQuiet() => !handling && Stopwatch.GetElapsedTime(Math.Max(start, Volatile.Read(ref lastMessage))) > options.Grace / 6;
        SpinWait.SpinUntil(() => next is null || ended || IsQuiet(), 2 * options.Grace);
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            listener.Dispose();
            previous?.Dispose();
            next?.Dispose();
        }
    }

    private void Keep(Connection link, Action<Connection> store)
    {
        lock (gate)
        {
            store(link);
            if (closed)
            {
                link.Dispose();
            }
        }
    }

    private void Serve(string expected, Action catchUp)
    {
        try
        {
            var socket = listener.Admit(expected, options.Patience, stranger => outbox.Warn(
                $"Refused a connection from {stranger}, which is not where {place.Previous} says that it is. "
                + $"If that is its computer, start it with --ListeningAddress={stranger}."))
                ?? throw new IOException(
                    $"{place.Previous} did not connect to {listener.Address} within {options.Patience.TotalSeconds:0.#} s");
            Keep(new Connection(socket, options.Patience), link => previous = link);
            Read(previous!.Reader, catchUp);
            throw new IOException($"{place.Previous} closed its connection");
        }
        finally
        {
            ended = true;
        }
    }

    private void Read(MessageReader reader, Action catchUp)
    {
        StateBlock? states = null;
        for (; reader.TryRead(out var message); handling = false)
        {
            handling = true;
            Volatile.Write(ref lastMessage, Stopwatch.GetTimestamp());

            // Settings travel on the other link, and bind whatever starts after them.
            if (host.RunningBlockDuration is null)
            {
                catchUp();
            }

            switch (message.Kind)
            {
                case MessageKind.StateVectors:
                    states = message.ToStates(states);
                    break;
                case MessageKind.Signal when message.IsForRing:
                    host.Answer(states ?? throw new BadInputException("a signal came before its state vectors"), message);
                    break;
                case MessageKind.SignalProperties when message.IsForRing:
                    host.Configure(message, Next, autoConfig: false);
                    break;
                default:
                    outbox.NoteSkipped(message.Kind, place.Previous);
                    break;
            }
        }
    }
}
