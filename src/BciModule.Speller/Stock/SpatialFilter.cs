using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Speller.Stock;

/// <summary>BCI2000's SpatialFilter: each output is a weighted sum of inputs, less the mean of all inputs for a common average.</summary>
internal sealed class SpatialFilter(Axis channels, (int Input, double Weight)[][] outputs, bool subtractsMean = false)
{
    private const string Matrix = "SpatialFilter";

    /// <summary>The outputs' names.</summary>
    public Axis Channels => channels;

    private Axis? InputNames { get; init; }

    /// <summary>Null after a fault.</summary>
    public static SpatialFilter? Read(Preflight preflight)
    {
        var inputs = preflight.Input.Channels;
        bool mustExist = preflight.Whole("SpatialFilterMissingChannels", 0, 1, absent: 1) == 1;
        return preflight.Whole("SpatialFilterType", 0, 3, absent: 0) switch
        {
            1 => ReadFull(preflight),
            2 => ReadSparse(preflight, mustExist),
            3 => ReadCommonAverage(preflight, mustExist),
            _ => new(inputs, Keep(Enumerable.Range(0, inputs.Count))),
        };
    }

    /// <summary>The output that a label or a number from 1 addresses. A common average's outputs also keep their inputs' names.</summary>
    public int? Find(string address) => channels.Find(address) ?? InputNames?.Find(address);

    public void Apply(Signal input, Signal output)
    {
        var values = input.Values;
        int samples = input.Elements;
        for (int sample = 0; sample < samples; sample++)
        {
            double total = 0;
            for (int channel = 0; subtractsMean && channel < input.Channels; channel++)
            {
                total += values[(channel * samples) + sample];
            }

            for (int channel = 0; channel < outputs.Length; channel++)
            {
                double sum = -total / input.Channels;
                foreach (var (source, weight) in outputs[channel])
                {
                    sum += weight * values[(source * samples) + sample];
                }

                output[channel][sample] = (float)sum;
            }
        }
    }

    private static (int, double)[][] Keep(IEnumerable<int> inputs) => [.. inputs.Select(input => new[] { (input, 1.0) })];

    private static SpatialFilter? ReadFull(Preflight preflight)
    {
        int inputs = preflight.Input.Channels.Count;
        if (preflight.Parameters[Matrix] is not { Rows.Count: > 0 and <= Limits.Channels } matrix || matrix.Columns.Count != inputs)
        {
            preflight.Fail(
                Matrix,
                $"a full filter needs a row for each output and a column for each of the {inputs} transmitted channels",
                "Resize it, or change SpatialFilterType");
            return null;
        }

        var faults = new MatrixFaults(preflight, matrix);
        (int, double)[][] rows = [.. Enumerable.Range(0, matrix.Rows.Count).Select(row => Enumerable.Range(0, inputs)
            .Select(input => (input, Weight: faults.Weight(row, input))).Where(term => term.Weight != 0).ToArray())];
        return faults.Any ? null : new(matrix.Rows, rows);
    }

    private static SpatialFilter? ReadSparse(Preflight preflight, bool mustExist)
    {
        if (preflight.Parameters[Matrix] is not { Rows.Count: > 0, Columns.Count: 3 } matrix)
        {
            preflight.Fail(
                Matrix, "a sparse filter needs rows of input, output and weight", "Give it 3 columns, or change SpatialFilterType");
            return null;
        }

        var faults = new MatrixFaults(preflight, matrix);
        var terms = new List<(string Output, int? Input, double Weight)>();
        for (int row = 0; row < matrix.Rows.Count; row++)
        {
            string output = matrix[row, 1].Text;
            int? input = preflight.Input.Channels.Find(matrix[row, 0].Text);
            if (input is null && mustExist)
            {
                faults.ReportChannel(row, 0, preflight.Input.Channels);
            }

            terms.Add((PositionOf(output) is { } position ? $"{position}" : output, input, faults.Weight(row, 2)));
        }

        var whole = terms.GroupBy(term => term.Output, StringComparer.OrdinalIgnoreCase)
            .Where(output => output.All(term => term.Input is not null)).ToDictionary(output => output.Key);
        if (whole.Count is 0 or > Limits.Channels)
        {
            preflight.Fail(Matrix, $"it leaves {whole.Count} outputs, not 1 to {Limits.Channels}", "Name inputs that are transmitted");
            return null;
        }

        if (faults.Any)
        {
            return null;
        }

        // Numbered outputs keep their positions, and named ones fill the others in order.
        var named = new Queue<string>(whole.Keys.Where(name => PositionOf(name) is null));
        int count = Math.Max(whole.Count, whole.Keys.Max(PositionOf) ?? 0);
        string[] names = [.. Enumerable.Range(1, count).Select(
            n => (PositionOf($"{n}") is null || !whole.ContainsKey($"{n}")) && named.Count > 0 ? named.Dequeue() : $"{n}")];
        return new(
            new(names), [.. names.Select(name => whole.GetValueOrDefault(name)?.Select(t => (t.Input!.Value, t.Weight)).ToArray() ?? [])]);

        // To BCI2000, a number beyond the count of inputs is a name like any other.
        int? PositionOf(string output) =>
            Quantity.ParseNumber(output) is >= 1 and var number && number < preflight.Input.Channels.Count + 1 ? (int)number : null;
    }

    private static SpatialFilter? ReadCommonAverage(Preflight preflight, bool mustExist)
    {
        const string list = "SpatialFilterCAROutput";
        var inputs = preflight.Input.Channels;
        string[] wanted = [.. preflight.Parameters[list]?.Values.Where(entry => entry != "") ?? []];
        int[] kept = [.. wanted.Length == 0 ? Enumerable.Range(0, inputs.Count) : wanted.Select(inputs.Find).OfType<int>()];
        if (kept.Length is 0 or > Limits.Channels || (mustExist && kept.Length < wanted.Length))
        {
            string? unknown = Array.Find(wanted, entry => inputs.Find(entry) is null);
            string problem = unknown is null ? "it keeps too many channels" : $"there is no channel {BadInputException.Quote(unknown)}";
            preflight.Fail(list, problem, $"Empty it, or for each entry use {MatrixFaults.ChannelChoice(inputs)}");
            return null;
        }

        // BCI2000 labels an output with its entry, so that "5" in Classifier is the entry 5, and not the fifth output.
        Axis names = inputs.Labels is null ? new(kept.Length) : new(kept.Select(input => inputs[input]));
        var labels = inputs.Labels is null || wanted.Length == 0 ? names : new(wanted.Where(entry => inputs.Find(entry) is not null));
        return new(labels, Keep(kept), subtractsMean: true) { InputNames = names };
    }
}
