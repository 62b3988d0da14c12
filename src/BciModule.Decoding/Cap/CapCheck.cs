namespace BciModule.Decoding.Cap;

/// <summary>
/// Follows each electrode on the raw signal. A fault must last to be named, since a cough or a blink spoils a window too, and it must
/// be gone for as long to be withdrawn. Allocates nothing.
/// </summary>
internal sealed class CapCheck
{
    // A bad window adds two to an electrode's doubt, and a sound one takes two away. So a fault is named after 2.4 s, and one that
    // only a comparison with another day shows, which adds one, after 4.8 s.
    private const int Named = 6, MostDoubt = 8;

    // Amplitudes are averaged over about ten minutes, and stand for the day after 16 s.
    private const int WindowsAveraged = 750, WindowsForUsual = 20;
    private const float DropoutShare = 0.15f;

    private readonly ElectrodeMeter meter;
    private readonly ElectrodeRules rules;
    private readonly ElectrodeFinding[] latest;
    private readonly ElectrodeFinding[] findings;
    private readonly int[] doubts;
    private readonly int[] worseFor;
    private readonly float[] usual;
    private readonly (float LogAmplitude, int Windows)[] today;
    private int silence;
    private bool wasFlashingThroughout;

    /// <param name="samplingRate">In Hz.</param>
    /// <param name="usual">Each electrode's amplitude on the last good day. Where that is 0, today's first sound stretch serves.</param>
    public CapCheck(double samplingRate, ReadOnlySpan<float> usual)
    {
        int channels = usual.Length;
        (meter, rules, this.usual) = (new(channels, samplingRate), new(channels), usual.ToArray());
        (latest, findings) = (new ElectrodeFinding[channels], new ElectrodeFinding[channels]);
        (doubts, worseFor, today) = (new int[channels], new int[channels], new (float, int)[channels]);
    }

    /// <summary>What stands against each electrode now.</summary>
    public ReadOnlySpan<ElectrodeFinding> Findings => findings;

    public ReadOnlySpan<Reading> Readings => meter.Readings;

    /// <summary>Whether an electrode was bad in the latest window, even if not for long enough to be named.</summary>
    public bool WasBad(int channel) => latest[channel].IsBad;

    /// <summary>An electrode's amplitude of late, leaving out the windows in which it was bad; 0 until that is known.</summary>
    public float AmplitudeToday(int channel) => today[channel].Windows < WindowsForUsual ? 0 : MathF.Exp(today[channel].LogAmplitude);

    /// <summary>Forgets the faults, since the cap may have been mended between runs.</summary>
    public void StartRun()
    {
        meter.Reset();
        Array.Clear(findings);
        Array.Clear(doubts);
        (silence, wasFlashingThroughout) = (0, true);
    }

    /// <summary>Takes a block's samples from <paramref name="next"/> on, up to the end of a window. True if one was judged.</summary>
    public bool Follow(ReadOnlySpan<float> block, ref int next, bool isFlashing)
    {
        wasFlashingThroughout &= isFlashing;
        if (!meter.Fill(block, ref next))
        {
            return false;
        }

        rules.Judge(meter, usual, latest);
        var (stalled, flat) = (0, 0);
        for (int c = 0; c < latest.Length; c++)
        {
            stalled += Readings[c].StillShare > DropoutShare ? 1 : 0;
            flat += Readings[c].StillShare == 1 && latest[c].Fault == ElectrodeFault.Flat ? 1 : 0;
        }

        // Amplifiers give zeros while they start, and recordings that were rebuilt from epochs have them between characters. So a stall
        // of every channel at once has twice as long, unless flashes are being lost to it.
        silence = flat < latest.Length ? 0 : Math.Min(Named, silence + (wasFlashingThroughout ? 2 : 1));
        for (int c = 0; c < latest.Length; c++)
        {
            if (silence == Named)
            {
                (findings[c], doubts[c]) = (latest[c], MostDoubt);
            }
            else if (stalled < latest.Length || latest[c].Fault == ElectrodeFault.Railed)
            {
                Weigh(c);
            }
        }

        wasFlashingThroughout = true;
        return true;
    }

    private static bool IsWorse(ElectrodeFinding now, ElectrodeFinding before) =>
        (now.IsLost, now.Fault).CompareTo((before.IsLost, before.Fault)) > 0;

    private void Weigh(int channel)
    {
        var now = latest[channel];
        int step = now.Fault switch { ElectrodeFault.None => -2, ElectrodeFault.Smaller or ElectrodeFault.Larger => 1, _ => 2 };
        int doubt = doubts[channel] = Math.Clamp(doubts[channel] + step, 0, MostDoubt);

        // A fault keeps its name while it stands, unless a worse one has lasted as long as a first one must.
        ref var named = ref findings[channel];
        worseFor[channel] = IsWorse(now, named) ? worseFor[channel] + step : 0;
        if (doubt == 0 || (named.Fault == ElectrodeFault.None ? doubt : worseFor[channel]) >= Named)
        {
            (named, worseFor[channel]) = (doubt == 0 ? default : now, 0);
        }

        if (!now.IsBad && Readings[channel].Amplitude > 0)
        {
            ref var mean = ref today[channel];
            mean.Windows = Math.Min(mean.Windows + 1, WindowsAveraged);
            mean.LogAmplitude += (MathF.Log(Readings[channel].Amplitude) - mean.LogAmplitude) / mean.Windows;
            usual[channel] = usual[channel] > 0 ? usual[channel] : AmplitudeToday(channel);
        }
    }
}
