using System.Buffers;
using System.Collections.Concurrent;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Sends to the Operator from a thread of its own, so that a slow Operator never holds up a block.</summary>
internal sealed class OperatorOutbox : IOperator, IDisposable
{
    private const int MostWaitingLines = 1000;
    private const int MostSkippedKinds = 8;
    private const byte VisibleSetting = 27;
    private const byte AutoScaleSetting = 33;
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<Action<IBufferWriter<byte>>> queue = new();
    private readonly ConcurrentDictionary<string, Display> displays = new();
    private readonly ConcurrentDictionary<MessageKind, bool> skipped = new();
    private readonly SemaphoreSlim work = new(0);
    private readonly Func<string, string> lookUp;
    private readonly Thread thread;
    private volatile bool closing;

    public OperatorOutbox(Connection connection, Func<string, string> lookUp, Action<string, Exception> lost)
    {
        this.lookUp = lookUp;
        thread = new Thread(() => Pump(connection, lost)) { IsBackground = true, Name = "Operator outbox" };
        thread.Start();
    }

    public void Send(Action<IBufferWriter<byte>> write)
    {
        queue.Enqueue(write);
        work.Release();
    }

    public void SendStatus(int code, string text) => Send(output => output.WriteStatus(code, text));

    public string CurrentValue(string parameter) => lookUp(parameter);

    public void Log(string text) => SendLine(StatusCode.Log, text);

    public void Warn(string text) => SendLine(StatusCode.Warning, text);

    /// <summary>Warns once about each unknown kind. Every message carries its length, so skipping one loses nothing else.</summary>
    public void NoteSkipped(MessageKind kind, string peer)
    {
        if (!Enum.IsDefined(kind) && skipped.Count < MostSkippedKinds && skipped.TryAdd(kind, true))
        {
            Warn($"Skipped an unknown message ({(int)kind >> 8:X2} {(int)kind & 0xFF:X2}) from {peer}. "
                + "Check that all modules are of one BCI2000 version.");
        }
    }

    public Display OpenDisplay(string id, SignalProperties properties)
    {
        var display = new Display(id, properties, () => work.Release());
        Send(output =>
        {
            output.WriteProperties(properties, id);

            // Left on, the Operator scales each trace by its first few values and ignores the range in the properties.
            output.WriteDisplaySetting(id, AutoScaleSetting, "off");
            output.WriteDisplaySetting(id, VisibleSetting, "1");
            displays[id] = display;
        });
        return display;
    }

    /// <summary>Sends what is waiting, if the Operator takes it soon. Later calls on the outbox do no harm.</summary>
    public void Dispose()
    {
        closing = true;
        work.Release();
        thread.Join(LastWords);
    }

    private void SendLine(int code, string text)
    {
        if (queue.Count < MostWaitingLines)
        {
            SendStatus(code, text);
        }
    }

    private void Pump(Connection connection, Action<string, Exception> lost)
    {
        try
        {
            for (bool last = false; !last; connection.Send())
            {
                work.Wait();
                last = closing;
                while (queue.TryDequeue(out var write))
                {
                    write(connection.Outgoing);
                }

                foreach (var (_, display) in displays)
                {
                    display.WriteIfChanged(connection.Outgoing);
                }
            }
        }
        catch (Exception fault)
        {
            lost(OperatorLink.Peer, fault);
        }
    }
}
