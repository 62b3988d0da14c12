using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Reads what the Operator sends, and acts on it.</summary>
internal sealed class OperatorLink(Connection connection, SystemSettings settings, FilterHost host, Ring ring, OperatorOutbox outbox)
{
    public const string Peer = "the Operator";

    private volatile bool busy;
    private volatile bool ended;

    public void Start(Supervisor supervisor, TimeSpan grace, CancellationToken cancellation)
    {
        // Bytes are seen before the flag: the reader raises the flag before it takes them.
        void CatchUp() => SpinWait.SpinUntil(() => ended || (!connection.WaitForBytes(TimeSpan.Zero) && !busy), grace);

        supervisor.Start(Peer, () =>
        {
            try
            {
                Read(() => ring.Join(settings, supervisor, CatchUp, cancellation));
                supervisor.OperatorLeft();
            }
            finally
            {
                ended = true;
            }
        });
    }

    private void Read(Action joinRing)
    {
        while (TryRead(out var message))
        {
            switch (message.Kind)
            {
                case MessageKind.Parameter:
                    settings.Store(Parameter.Parse(message.Text));
                    break;
                case MessageKind.State or MessageKind.StateWithKind:
                    settings.Store(message.ToState());
                    break;
                case MessageKind.SignalProperties when message.IsForRing:
                    host.Configure(message, ring.Next, autoConfig: true);
                    break;
                case MessageKind.Command when message.Text == MessageWriter.EndOfParameter:
                    host.ExpectSetConfig();
                    break;
                case MessageKind.Command when message.Text == MessageWriter.EndOfState:
                    settings.PlaceStates();
                    joinRing();
                    break;
                case MessageKind.Command when message.Text == "Reset":
                    return;
                default:
                    outbox.NoteSkipped(message.Kind, Peer);
                    break;
            }
        }
    }

    private bool TryRead(out Message message)
    {
        try
        {
            if (!connection.Reader.HasBuffered)
            {
                busy = false;
                connection.WaitForBytes(Timeout.InfiniteTimeSpan);
            }

            busy = true;
            return connection.Reader.TryRead(out message);
        }
        catch (IOException)
        {
            // An Operator that quits with our messages unread resets the link, which is as good as closing it.
            message = default;
            return false;
        }
    }
}
