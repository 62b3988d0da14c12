using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The module's two links in the ring of blocks: from the source, and to the application.</summary>
internal sealed class Ring : IDisposable
{
    private const string Peer = "the source";

    private readonly Socket listener;
    private readonly FilterHost host;
    private readonly OperatorOutbox outbox;
    private readonly ModuleOptions options;
    private readonly Lock gate = new();
    private Connection? source;
    private volatile Connection? application;
    private bool closed;
    private volatile bool ended;
    private volatile bool handling;
    private long lastMessage;
    private long reportedStall;

    public Ring(IPAddress address, FilterHost host, OperatorOutbox outbox, ModuleOptions options)
    {
        (this.host, this.outbox, this.options) = (host, outbox, options);
        listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            listener.Bind(new IPEndPoint(address, 0));
            listener.Listen(1);
        }
        catch (SocketException fault)
        {
            listener.Dispose();
            throw new IOException($"Cannot listen on {address}. Give --local, or this computer's address in --ListeningAddress.", fault);
        }

        Listening = (IPEndPoint)listener.LocalEndPoint!;
    }

    public IPEndPoint Listening { get; }

    public Connection Application => application ?? throw new BadInputException("signal properties came before the states");

    /// <summary>Connects to the application and starts to serve the source, unless that has been done.</summary>
    /// <param name="next">The application's address.</param>
    /// <param name="supervisor">Runs the source's thread.</param>
    /// <param name="catchUp">Returns once all that the Operator has sent so far has been acted on.</param>
    /// <param name="cancellation">Ends the attempt to connect.</param>
    public void Join(string next, Supervisor supervisor, Action catchUp, CancellationToken cancellation)
    {
        if (application is null)
        {
            Keep(Connection.Open(ModuleOptions.ParseAddress(next), options.Patience, cancellation), link => application = link);
            supervisor.Start(Peer, () => Serve(catchUp));
        }
    }

    /// <summary>Warns, once, when the blocks of a run stop coming.</summary>
    /// <exception cref="IOException">They stopped because the application has gone.</exception>
    public void CheckFlow()
    {
        long last = Volatile.Read(ref lastMessage);
        var overdue = Stopwatch.GetElapsedTime(last) - host.RunningBlockDuration;
        if (overdue > options.Grace && Application.HasClosed)
        {
            throw new IOException("the application module closed its connection");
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
        SpinWait.SpinUntil(() => application is null || ended || IsQuiet(), 2 * options.Grace);
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            listener.Dispose();
            source?.Dispose();
            application?.Dispose();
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

    private void Serve(Action catchUp)
    {
        try
        {
            if (!listener.Poll(options.Patience, SelectMode.SelectRead))
            {
                throw new IOException($"the source module did not connect within {options.Patience.TotalSeconds:0.#} s");
            }

            Keep(new Connection(listener.Accept(), options.Patience), link => source = link);
            listener.Dispose();
            Read(source!.Reader, catchUp);
            throw new IOException("the source module closed its connection");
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
                    host.Configure(message, Application, autoConfig: false);
                    break;
                default:
                    outbox.NoteSkipped(message.Kind, Peer);
                    break;
            }
        }
    }
}
