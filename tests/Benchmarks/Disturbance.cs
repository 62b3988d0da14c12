using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>What goes on while a person attends to nothing.</summary>
internal enum Meanwhile
{
    Nothing,
    BlinksAfterFlashes,
    BlinksAfterOneKey,
    GazeOnDelete,
    LooseElectrode,
    LaterResponse,
    ReversedChannels,

    /// <summary>Waxing alpha, slow waves and blinks that ignore the flashes.</summary>
    Dozing,
}

/// <summary>Adds that to the EEG. The last three faults of the cap begin in standby, and stay when the person returns.</summary>
internal sealed class Disturbance(Meanwhile kind, IPerson person, int seed)
{
    public const int BlinkedKey = 5, Delete = 32;

    private const double BlinkDelay = 0.16, BlinkSeconds = 0.3, LooseMicrovolts = 300;
    private const double AlphaMicrovolts = 30, ThetaMicrovolts = 20, SecondsBetweenBlinks = 4;

    private readonly Random random = new(seed);
    private readonly List<(double Start, double Microvolts)> blinks = [];
    private (double Alpha, double Theta) phase;
    private bool hasRested;

    public bool IsAway { get; set; }

    /// <summary>Of an electrode's name: how far forward it lies, as the share of a blink that it sees.</summary>
    private static double Frontal(string name) => char.ToUpperInvariant(name[0]) switch
    {
        'F' or 'A' => 1,
        'C' or 'T' => 0.45,
        'P' when !name.Contains('O', StringComparison.OrdinalIgnoreCase) => 0.2,
        _ => 0.08,
    };

    public void Alter(SimulatedBlock block, string[] channels, double rate)
    {
        var (fields, signal) = (block.Round, block.Signal);
        hasRested |= block[fields.Standby] != 0;
        bool isOnset = block[fields.Begin] != 0;
        double chance = !IsAway ? 0 : kind switch
        {
            Meanwhile.BlinksAfterFlashes when isOnset => 0.05 * (1 + (seed % 3)),
            Meanwhile.BlinksAfterOneKey when isOnset && fields.LitCells.Next(block.States[0], BlinkedKey - 1) == BlinkedKey - 1 => 0.5,
            Meanwhile.Dozing => signal.Elements / rate / SecondsBetweenBlinks,
            _ => 0,
        };
        blinks.RemoveAll(blink => blink.Start + BlinkSeconds < block.Seconds);
        if (random.NextDouble() < chance && blinks.Count == 0)
        {
            blinks.Add((block.Seconds + BlinkDelay, 100 + (40 * random.NextDouble())));
        }

        person.Attention = IsAway && kind == Meanwhile.GazeOnDelete ? 0.5 : 1;
        person.Latency = TimeSpan.FromSeconds(hasRested && kind == Meanwhile.LaterResponse ? 0.1 : 0);
        for (int sample = 0; sample < signal.Elements; sample++)
        {
            double now = block.Seconds + (sample / rate);
            double blink = blinks is [var (start, microvolts)] && now > start && now < start + BlinkSeconds
                ? microvolts * Math.Pow(Math.Sin(Math.PI * (now - start) / BlinkSeconds), 2)
                : 0;
            double rhythms = IsAway && kind == Meanwhile.Dozing ? 1 : 0;
            phase.Alpha += 2 * Math.PI * (9.5 + (1.5 * Math.Sin(now / 41))) / rate;
            phase.Theta += 2 * Math.PI * (4 + (2 * Math.Sin(now / 7)) + (20 * (random.NextDouble() - 0.5))) / rate;
            double alpha = rhythms * AlphaMicrovolts * Math.Abs(Math.Sin(now / 1.3)) * Math.Sin(phase.Alpha);
            double theta = rhythms * ThetaMicrovolts * Math.Max(0, Math.Sin(now / 29)) * Math.Sin(phase.Theta);
            for (int c = 0; c < signal.Channels; c++)
            {
                double front = Frontal(channels[c]);
                signal[c][sample] += (float)((front * blink) + ((1.1 - front) * alpha) + ((0.5 + (front / 2)) * theta));
            }

            if (hasRested && kind == Meanwhile.LooseElectrode)
            {
                signal[seed % signal.Channels][sample] += (float)MathNet.Numerics.Distributions.Normal.Sample(random, 0, LooseMicrovolts);
            }

            for (int c = 0; hasRested && kind == Meanwhile.ReversedChannels && c < signal.Channels / 2; c++)
            {
                int other = signal.Channels - 1 - c;
                (signal[c][sample], signal[other][sample]) = (signal[other][sample], signal[c][sample]);
            }
        }
    }
}
