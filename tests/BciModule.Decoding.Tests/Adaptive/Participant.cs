using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests.Adaptive;

/// <summary>Trials with a known response in correlated autoregressive noise, made without any of the decoder's code.</summary>
internal sealed class Participant(int seed, double amplitude)
{
    public const int Channels = 4;

    public static readonly Layout Matrix = new(6, 6);
    public static readonly TrialCapacity Capacity = new(1200, 180, 36);

    private readonly Random random = new(seed);

    public double Amplitude { get; set; } = amplitude;

    /// <summary>How many frames earlier than usual the response comes.</summary>
    public int Early { get; init; }

    /// <summary>Whether each pass is a rotation of the codes and no shuffle, as from BCI2000's Linux build.</summary>
    public bool IsInFixedOrder { get; init; }

    public static double Response(int frame, int channel) => Math.Exp(-Math.Pow((frame - 10) / 2.5, 2)) * (channel - 0.5) / 2.5;

    public (Trial Trial, int Symbol) Attend(int passes)
    {
        int symbol = random.Next(36);
        Flash[] flashes = [.. Enumerable.Range(0, passes).SelectMany(Pass).Select((code, i) => new Flash(16 + (6 * i), code))];
        float[] frames = new float[((int)flashes[^1].Time + 38) * Channels];
        for (int t = Channels; t < frames.Length; t += Channels)
        {
            double shared = Normal.Sample(random, 0, 0.5);
            for (int c = 0; c < Channels; c++)
            {
                frames[t + c] = (float)((0.7 * frames[t + c - Channels]) + shared + Normal.Sample(random, 0, 0.5));
            }
        }

        foreach (var flash in flashes.Where(flash => flash.Code == (symbol / 6) + 1 || flash.Code == (symbol % 6) + 7))
        {
            for (int i = 0; i < 25 * Channels; i++)
            {
                frames[((int)flash.Time * Channels) + i] += (float)(Amplitude * Response((i / Channels) + Early, i % Channels));
            }
        }

        return (new Trial(Matrix, Channels, frames, flashes), symbol);
    }

    public void Teach(ILearner learner, int characters)
    {
        for (int i = 0; i < characters; i++)
        {
            var (trial, symbol) = Attend(15);
            learner.Learn(new Lesson(trial, Posterior.Uniform(36), new double[36]) { Label = symbol });
        }
    }

    private IEnumerable<int> Pass(int number) =>
        Enumerable.Range(1, 12).OrderBy(code => IsInFixedOrder ? (code + (2 * (number % 3))) % 12 : random.Next());
}
