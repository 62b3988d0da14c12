using System.Buffers;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>A visualisation window in the Operator. If it is drawn faster than it can be sent, the latest picture wins.</summary>
/// <param name="id">The name by which the Operator remembers the window.</param>
/// <param name="properties">Its title, shape and units.</param>
/// <param name="changed">Called after each <see cref="Draw"/>.</param>
public sealed class Display(string id, SignalProperties properties, Action? changed = null)
{
    private readonly Lock gate = new();
    private readonly Signal picture = properties.CreateSignal();
    private readonly Queue<(DisplayOption Option, string Value)> options = [];
    private bool unsent;

    /// <summary>Changes how the window looks. The Operator ranks this above what its user has chosen.</summary>
    public void Set(DisplayOption option, string value)
    {
        lock (gate)
        {
            options.Enqueue((option, value));
        }

        changed?.Invoke();
    }

    /// <summary>Shows values of the window's shape. Allocates nothing.</summary>
    public void Draw(ReadOnlySpan<float> values)
    {
        lock (gate)
        {
            values.CopyTo(picture.Values);
            unsent = true;
        }

        changed?.Invoke();
    }

    internal void WriteIfChanged(IBufferWriter<byte> output)
    {
        lock (gate)
        {
            while (options.TryDequeue(out var setting))
            {
                output.WriteDisplaySetting(id, (byte)setting.Option, setting.Value);
            }

            if (unsent)
            {
                output.WriteSignal(picture, id);
                unsent = false;
            }
        }
    }
}
