using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>
/// A recorded person who can answer flashes that they never saw: their own response, added to their own background EEG.
/// The seed chooses where in that background they begin, and the size of each response.
/// </summary>
public sealed class StandIn : IPerson
{
    private const double SizeSpread = 0.25;

    private readonly Random random;
    private readonly List<(long Onset, float Size)> responses = [];
    private int[] sources = [];
    private float noise = 1;
    private long now;

    public StandIn(PersonModel model, int seed = 1)
    {
        (Model, random) = (model, new(seed));
        now = random.Next(model.Background[0].Length);
    }

    public PersonModel Model { get; }

    public double Attention { get; set; } = 1;

    public TimeSpan Latency { get; set; }

    /// <exception cref="BadInputException">It is below 1, or absurd.</exception>
    public double Noise { get => noise; set => noise = (float)Simulation.Noise.Require(value); }

    IEnumerable<Parameter> IPerson.Source => Model.Source;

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

    void IPerson.See(double size, int sample)
    {
        if (size > 0)
        {
            long onset = now + sample + (long)Math.Round(Latency.TotalSeconds * Model.SamplingRate);
            responses.Add((onset, (float)(Attention * size * Math.Max(0, Normal.Sample(random, 1, SizeSpread)))));
        }
    }

    void IPerson.Fill(Signal block)
    {
        int length = Model.Response[0].Length;
        for (int channel = 0; channel < sources.Length; channel++)
        {
            var values = block[channel];
            float[] background = Model.Background[sources[channel]], response = Model.Response[sources[channel]];
            for (int sample = 0, at = (int)(now % background.Length); sample < values.Length; sample++)
            {
                values[sample] = noise * background[at];
                at = at + 1 < background.Length ? at + 1 : 0;
            }

            foreach (var (onset, size) in responses)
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
            if (responses[i].Onset + length <= now)
            {
                responses.RemoveAt(i);
            }
        }
    }
}
