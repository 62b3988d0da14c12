using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Tests;

internal static class DataFile
{
    /// <summary>
    /// Copies a recording with other parameters or states. <paramref name="state"/> gets a state's name, the number of the sample
    /// and a way to read the original's states, and gives the new value.
    /// </summary>
    public static string Rewrite(
        string from,
        string to,
        Func<string, long, Func<string, uint>, uint> state,
        string[]? names = null,
        Func<ParameterSet, IEnumerable<Parameter>>? parameters = null,
        int bits = 8)
    {
        using var reader = DatReader.Open(from);
        var old = reader.Header;
        var layout = names is null ? old.States : StateLayout.Place(names.Select(name => new StateDefinition(name, bits)));
        ParameterSet settings = new(parameters?.Invoke(old.Parameters) ?? old.Parameters);
        var header = old with { States = layout, StateBytes = layout.VectorLength, Parameters = settings };
        using var writer = new DatWriter(File.Create(to), header);
        var (signal, states) = (new Signal(old.Channels, 1), new StateBlock(layout.VectorLength, 1));
        for (long sample = 0; reader.Read(); sample++)
        {
            for (int channel = 0; channel < old.Channels; channel++)
            {
                signal[channel][0] = (float)reader.Raw(channel);
            }

            foreach (var each in layout.Definitions)
            {
                states.Set(layout[each.Name], state(each.Name, sample, name => old.States[name].Read(reader.States)));
            }

            writer.Write(signal, states);
        }

        return to;
    }
}
