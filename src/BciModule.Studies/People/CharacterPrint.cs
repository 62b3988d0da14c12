using System.Numerics.Tensors;
using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>What tells a recorded character from every other: its first flashes, and the shape of the EEG under them.</summary>
internal sealed class CharacterPrint
{
    private const int FlashesCompared = 24, Probes = 64;

    // Rounding to another number format leaves a correlation far above this, and another response in the same noise one below it.
    private const float LeastCorrelation = 0.9999f;

    private readonly Lazy<float[][]> shapes;

    public CharacterPrint(Recording run, RecordedCharacter character)
    {
        RecordedFlash[] first = [.. character.Flashes.Take(FlashesCompared)];
        Run = run;
        Flashes = first.Aggregate(0, (hash, flash) => HashCode.Combine(hash, flash.Onset - first[0].Onset, Lit(flash)));
        shapes = new(() => Read(run, first[0].Onset, step: 1 + ((first[^1].Onset - first[0].Onset) / Probes)));
    }

    public Recording Run { get; }

    /// <summary>A hash of the flashes' cells and spacing.</summary>
    public int Flashes { get; }

    /// <summary>Whether each channel that varies is also in the other, with any gain and offset; or the other way round.</summary>
    public bool HasEegOf(CharacterPrint other)
    {
        var (few, many) = (shapes.Value, other.shapes.Value);
        (few, many) = few.Length <= many.Length ? (few, many) : (many, few);
        return (few.Length > 0 || many.Length == 0)
            && few.All(shape => many.Any(each => Math.Abs(TensorPrimitives.Dot(shape, each)) > LeastCorrelation));
    }

    // Beside cells, codes may only count flashes, and would be the same in every character.
    private static int Lit(RecordedFlash flash) => flash.Cells?.Aggregate(0, HashCode.Combine) ?? flash.Code;

    // Each varying channel's steps from probe to probe, which leave out drift, with a mean of 0 and a length of 1.
    private static float[][] Read(Recording run, long from, long step)
    {
        using var reader = InputFile.Guard(run.Path, () => RecordingFile.Open(run.Path));
        double[][] values = [.. Enumerable.Range(0, run.Channels).Select(_ => new double[Probes + 1])];
        for (int probe = 0; probe <= Probes; probe++)
        {
            reader.Seek(Math.Min(from + (probe * step), reader.Samples - 1));
            reader.Read();
            for (int channel = 0; channel < run.Channels; channel++)
            {
                values[channel][probe] = reader.Raw(channel) is var value && double.IsFinite(value) ? value : 0;
            }
        }

        return [.. values.Select(Shape).Where(shape => float.IsFinite(shape[0]))];

        static float[] Shape(double[] channel)
        {
            double mean = (channel[^1] - channel[0]) / Probes;
            double[] steps = [.. channel.Zip(channel.Skip(1), (before, after) => after - before - mean)];
            double length = TensorPrimitives.Norm<double>(steps);
            return Array.ConvertAll(steps, each => (float)(each / length));
        }
    }
}
