using BciModule.Decoding.Paper;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests.Paper;

/// <summary>
/// Trials in which one source answers targets, under a stronger background that all channels share and noise of their own.
/// </summary>
internal sealed class PlantedSource(int channels = 6, int seed = 1)
{
    private readonly Random random = new(seed);

    public Layout Layout { get; init; } = new(6, 6);

    public static double Response(double frames) => frames is >= 0 and < 25 ? Math.Exp(-Math.Pow((frames - 11) / 2.5, 2) / 2) : 0;

    public static double Pattern(int channel) => Math.Cos(channel);

    public static double Background(int channel) => 1 + (0.1 * channel);

    public static Lesson Unlabelled(Trial trial) => new(trial, Posterior.Uniform(trial.Layout.Symbols), new double[trial.Layout.Symbols]);

    /// <summary>A trial whose values are changed by a function of the frame's values and the channel.</summary>
    public static LabelledTrial Altered(LabelledTrial source, Func<float[], int, float> change) => source with
    {
        Trial = source.Trial with
        {
            Frames = source.Trial.Frames.ToArray().Chunk(source.Trial.Channels)
                .SelectMany(frame => frame.Select((_, c) => change(frame, c))).ToArray(),
        },
    };

    public LabelledTrial Next(int sequences = 10, double amplitude = 1)
    {
        int label = random.Next(Layout.Symbols);
        Flash[] flashes =
        [
            .. Enumerable.Range(0, sequences).SelectMany(_ => Enumerable.Range(1, Layout.Codes).OrderBy(_ => random.Next()))
                .Select((code, i) => new Flash(16 + (5.6 * i), code)),
        ];
        double[] onsets = [.. flashes.Where(flash => Layout.Lights(flash.Code, label)).Select(flash => flash.Time)];
        List<float> frames = [];
        double shared = 0;
        for (int frame = 0; frame < flashes[^1].Time + 30; frame++)
        {
            shared = (0.8 * shared) + Normal.Sample(random, 0, channels > 1 ? 2 : 0.2);
            double source = amplitude * onsets.Sum(onset => Response(frame - onset));
            frames.AddRange(Enumerable.Range(0, channels)
                .Select(c => (float)((source * Pattern(c)) + (shared * Background(c)) + Normal.Sample(random, 0, 1))));
        }

        return new(new(Layout, channels, frames.ToArray(), flashes), label);
    }
}
