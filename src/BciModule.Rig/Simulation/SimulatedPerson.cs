using System.Numerics;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>
/// Makes EEG in microvolts: overlapping responses to flashes, in spatially correlated 1/f noise with blinks and drift.
/// A seed is a person, with latencies and a topography of their own.
/// </summary>
public sealed class SimulatedPerson : IPerson
{
    private const int SharedSources = 10;
    private const float SharedMicrovolts = 4.5f, LocalMicrovolts = 3.2f, DriftMicrovolts = 30;
    private const double SecondsBetweenBlinks = 8;

    private readonly Random random;
    private readonly Wave[] waves;
    private readonly List<(int Wave, double Peak, double Microvolts)> active = [];
    private float[][] wavePatterns = [];
    private (PinkNoise Noise, float[] Pattern)[] sources = [];
    private (PinkNoise Noise, double Hz, double Phase)[] electrodes = [];
    private double samplingRate;
    private float noise = 1;
    private double now;
    private double nextBlink;

    public SimulatedPerson(int seed = 1)
    {
        random = new(seed);
        double delay = 0.06 * (random.NextDouble() - 0.5);
        float side = 0.3f * (random.NextSingle() - 0.5f);
        waves =
        [
            new(Cause.Blink, 0.3, 0.06, 120, new(0, 1), 0.4f),
            new(Cause.AnyFlash, 0.11, 0.025, 1.5, new(0, -0.8f), 0.4f),
            new(Cause.Gaze, 0.2 + (delay / 2), 0.03, -4, new(side - 0.6f, -0.65f), 0.35f),
            new(Cause.Gaze, 0.2 + (delay / 2), 0.03, -4, new(side + 0.6f, -0.65f), 0.35f),
            new(Cause.Counting, 0.33 + delay, 0.065, 6, new(side, -0.2f), 0.45f),
        ];
    }

    private enum Cause
    {
        Blink,
        AnyFlash,
        Gaze,
        Counting,
    }

    /// <summary>Scales the response to the attended symbol: 1 is a good user, and 0 looks away. May change during a run.</summary>
    public double Attention { get; set; } = 1;

    /// <summary>Delays that response. May change during a run.</summary>
    public TimeSpan Latency { get; set; }

    /// <summary>Multiplies everything but the responses to flashes. May change during a run.</summary>
    /// <exception cref="Bci2000.BadInputException">It is below 1, or absurd.</exception>
    public double Noise { get => noise; set => noise = (float)Simulation.Noise.Require(value); }

    IEnumerable<Parameter> IPerson.Source => LabParameters.PaperSource();

    ViewerTraits IPerson.Traits => ViewerTraits.Mean;

    void IPerson.Connect(Axis channels, double rate)
    {
        samplingRate = rate;
        Vector2[] cap = [.. Enumerable.Range(0, channels.Count).Select(channel => Scalp.Position(channels[channel], channel))];
        wavePatterns = [.. waves.Select(wave => Scalp.Pattern(cap, wave.Centre, wave.Spread))];
        sources = [.. Enumerable.Range(0, SharedSources).Select(i =>
            (new PinkNoise(rate, random), Scalp.Pattern(cap, Scalp.Spiral(i, MathF.Sqrt((i + 0.5f) / SharedSources)), 0.55f)))];
        electrodes = [.. Enumerable.Range(0, cap.Length).Select(i => (new PinkNoise(rate, random), 0.005 + (0.002 * (i % 7)), 2.4 * i))];
    }

    // Each response has its own size and a jitter of 15 ms.
    void IPerson.See(double size, int sample, bool isCounted)
    {
        double onset = sample / samplingRate;
        Start(Cause.AnyFlash, onset, 1);
        if (size > 0)
        {
            double delay = onset + Latency.TotalSeconds + Normal.Sample(random, 0, 0.015);
            size *= Attention * Normal.Sample(random, 1, 0.3);
            Start(Cause.Gaze, delay, size);
            Start(Cause.Counting, delay, isCounted ? size : 0);
        }
    }

    void IPerson.Fill(Signal block)
    {
        if (now >= nextBlink)
        {
            Start(Cause.Blink, 0, noise * (0.5 + random.NextDouble()));
            nextBlink = now + Exponential.Sample(random, 1 / SecondsBetweenBlinks);
        }

        for (int channel = 0; channel < block.Channels; channel++)
        {
            var (local, hz, phase) = electrodes[channel];
            float drift = DriftMicrovolts * (float)Math.Sin((2 * Math.PI * hz * now) + phase);
            foreach (ref float value in block[channel])
            {
                value = noise * (drift + (LocalMicrovolts * local.Next()));
            }
        }

        for (int sample = 0; sample < block.Elements; sample++, now += 1 / samplingRate)
        {
            foreach (var (shared, pattern) in sources)
            {
                Add(block, sample, pattern, noise * SharedMicrovolts * shared.Next());
            }

            for (int i = active.Count - 1; i >= 0; i--)
            {
                var (wave, peak, microvolts) = active[i];
                double z = (now - peak) / waves[wave].Width;
                if (z > 4)
                {
                    active.RemoveAt(i);
                }
                else if (z > -4)
                {
                    Add(block, sample, wavePatterns[wave], (float)(microvolts * Math.Exp(-z * z / 2)));
                }
            }
        }
    }

    private static void Add(Signal block, int sample, float[] pattern, float value)
    {
        var values = block.Values;
        for (int channel = 0; channel < pattern.Length; channel++)
        {
            values[(channel * block.Elements) + sample] += value * pattern[channel];
        }
    }

    private void Start(Cause cause, double delay, double size)
    {
        for (int wave = 0; wave < waves.Length; wave++)
        {
            if (waves[wave].Cause == cause)
            {
                active.Add((wave, now + delay + waves[wave].Peak, size * waves[wave].Microvolts));
            }
        }
    }

    /// <summary>A bump that is Gaussian in time (seconds) and over the scalp.</summary>
    private sealed record Wave(Cause Cause, double Peak, double Width, double Microvolts, Vector2 Centre, float Spread);
}
