using System.Buffers;
using System.Collections.Concurrent;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Sends to the Operator from a thread of its own, so that a slow Operator never holds up a block.</summary>
internal sealed class OperatorOutbox : IOperator, IDisposable
{
    public const byte VisibleSetting = 27;

    private const int MostWaitingBytes = 1 << 20;
    private const int MostSkippedKinds = 8;
    private const byte AutoScaleSetting = 33;
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly ArrayBufferWriter<byte> waiting = new(1 << 16);
    private readonly ArrayBufferWriter<byte> encoded = new();
    private readonly OrderedDictionary<string, Display> displays = [];
    private readonly ConcurrentDictionary<MessageKind, bool> skipped = new();
    private readonly SemaphoreSlim work = new(0);
    private readonly SystemSettings settings;
    private readonly Thread thread;
    private volatile bool closing;

    public OperatorOutbox(Connection connection, SystemSettings settings, Action<string, Exception> lost)
    {
        this.settings = settings;
        thread = new Thread(() => Pump(connection, lost)) { IsBackground = true, Name = "Operator outbox" };
        thread.Start();
    }

    private bool HasRoom => waiting.WrittenCount < MostWaitingBytes;

    public void Send(Action<IBufferWriter<byte>> write)
    {
        lock (gate)
        {
            write(waiting);
        }

        work.Release();
    }

    void IOperator.Send(Action<IBufferWriter<byte>> write)
    {
        // The block's thread shares the lock, so a picture is encoded outside it.
        lock (encoded)
        {
            encoded.ResetWrittenCount();
            write(encoded);

            // Pictures must leave room for the log's lines.
            if (waiting.WrittenCount < MostWaitingBytes / 4)
            {
                Send(output => output.Write(encoded.WrittenSpan));
            }
        }
    }

    /// <summary>Copies a block to the Operator, unless it has fallen far behind. Allocates nothing while it keeps up.</summary>
    public void SendBlock(StateBlock states, Signal signal)
    {
        if (HasRoom)
        {
            lock (gate)
            {
                waiting.WriteBlock(states, signal);
            }

            work.Release();
        }
    }

    /// <summary>Stores the values that a run left in parameters, and sends them to the Operator, which keeps them.</summary>
    public void SendChanges(IReadOnlyDictionary<string, string> values)
    {
        Parameter[] changed = [.. values.Select(value => settings.Change(value.Key, value.Value)).OfType<Parameter>()];
        if (changed.Length > 0)
        {
            Send(output => output.WriteParameters(changed));
        }
    }

    public void SendStatus(int code, string text) => Send(output => output.WriteStatus(code, text));

    public string CurrentValue(string parameter) => settings.CurrentValue(parameter);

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
        if (HasRoom)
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
                lock (gate)
                {
                    // After a display's properties, which are waiting or sent by the time that it is listed.
                    for (int i = 0; i < displays.Count; i++)
                    {
                        displays.GetAt(i).Value.WriteIfChanged(waiting);
                    }

                    connection.Outgoing.Write(waiting.WrittenSpan);
                    waiting.ResetWrittenCount();
                }
            }
        }
        catch (Exception fault)
        {
            lost(OperatorLink.Peer, fault);
        }
    }
}
