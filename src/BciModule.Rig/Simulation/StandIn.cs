using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>
/// A recorded person who can answer flashes that they never saw: their own response, added to their own background EEG.
/// The seed chooses where in that background they begin, their traits, and the size and latency of each response.
/// </summary>
public sealed class StandIn : IPerson
{
    private const double SizeSpread = 0.25;

    // The fitted response is smeared by the person's own jitter already, so this is only what a decoder might otherwise exploit.
    private const double LeastJitterSeconds = 0.004, MostJitterSeconds = 0.012;

    // The N200 follows the gaze, and the P300 the attention (Frenzel et al. 2011).
    private const double GazeSeconds = 0.26;

    private readonly Random random;
    private readonly List<(long Onset, float Size, int Length)> responses = [];
    private readonly ViewerTraits traits;
    private readonly double jitter;
    private int[] sources = [];
    private float noise = 1;
    private long now;

    public StandIn(PersonModel model, int seed = 1)
    {
        (Model, random) = (model, new(seed));
        now = random.Next(model.Background[0].Length);

        // People with one seed must differ too.
        var own = new Random(seed ^ BitConverter.SingleToInt32Bits(MathF.Round(model.Background[0].Take(1000).Sum(MathF.Abs))));
        (traits, jitter) = (ViewerTraits.Draw(own), ContinuousUniform.Sample(own, LeastJitterSeconds, MostJitterSeconds));
    }

    public PersonModel Model { get; }

    public double Attention { get; set; } = 1;

    public TimeSpan Latency { get; set; }

    /// <exception cref="BadInputException">It is below 1, or absurd.</exception>
    public double Noise { get => noise; set => noise = (float)Simulation.Noise.Require(value); }

    IEnumerable<Parameter> IPerson.Source => Model.Source;

    ViewerTraits IPerson.Traits => traits;

    void IPerson.Connect(Axis channels, double rate)
    {
        if (rate != Model.SamplingRate)
        {
            throw new BadInputException(
                $"SamplingRate is {rate}Hz, but the person was recorded at {Model.SamplingRate}Hz; leave it at that.");
        }

        // Two recorded channels may have one name.
        bool isSame = $"{channels}" == $"{Model.Channels}";
        sources = [.. Enumerable.Range(0, channels.Count).Select(channel => isSame ? channel : Model.Channels.Find(channels[channel])
            ?? throw new BadInputException(
                $"ChannelNames has {BadInputException.Quote(channels[channel])}, but the person was recorded with {Model.Channels}; "
                + "choose among those with TransmitChList."))];
    }

    void IPerson.See(double size, int sample, bool isCounted)
    {
        if (size > 0)
        {
            long onset = now + sample + (long)Math.Round(Normal.Sample(random, Latency.TotalSeconds, jitter) * Model.SamplingRate);
            int length = Math.Min(Model.Response[0].Length, isCounted ? int.MaxValue : (int)(GazeSeconds * Model.SamplingRate));
            responses.Add((onset, (float)(Attention * size * Math.Max(0, Normal.Sample(random, 1, SizeSpread))), length));
        }
    }

    void IPerson.Fill(Signal block)
    {
        for (int channel = 0; channel < sources.Length; channel++)
        {
            var values = block[channel];
            float[] background = Model.Background[sources[channel]], response = Model.Response[sources[channel]];
            for (int sample = 0, at = (int)(now % background.Length); sample < values.Length; sample++)
            {
                values[sample] = noise * background[at];
                at = at + 1 < background.Length ? at + 1 : 0;
            }

            foreach (var (onset, size, length) in responses)
            {
                for (long lag = Math.Max(0, now - onset); lag < Math.Min(length, now + values.Length - onset); lag++)
                {
                    values[(int)(onset + lag - now)] += size * response[lag];
                }
            }
        }

        now += block.Elements;
        for (int i = responses.Count - 1; i >= 0; i--)
        {
            if (responses[i].Onset + responses[i].Length <= now)
            {
                responses.RemoveAt(i);
            }
        }
    }
}
