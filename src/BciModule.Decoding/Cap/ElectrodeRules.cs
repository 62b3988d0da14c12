namespace BciModule.Decoding.Cap;

/// <summary>What can be wrong with an electrode's raw signal.</summary>
internal enum ElectrodeFault
{
    None,

    /// <summary>It is one of several inputs that carry one signal while the rest differ, as those without an electrode do.</summary>
    Unused,

    /// <summary>It is far smaller than on the person's last good day.</summary>
    Smaller,

    /// <summary>It is far larger than then.</summary>
    Larger,

    Bridged,
    Noisy,
    Hum,
    Railed,
    Flat,
    NotANumber,
}

/// <summary>An electrode's fault, and its measure: in µV, or a factor for one that is smaller or larger.</summary>
internal readonly record struct ElectrodeFinding(ElectrodeFault Fault, float Value = 0)
{
    /// <summary>Whether the raw signal is faulty in itself, and not merely unusual.</summary>
    public bool IsBad => Fault >= ElectrodeFault.Bridged;

    /// <summary>Whether it counts towards a failed cap. The filters remove hum, and only a great deal of it shows a lost contact.</summary>
    public bool IsLost => IsBad && this is not { Fault: ElectrodeFault.Hum, Value: < 250 };
}

/// <summary>
/// Judges each electrode in one window, by itself and beside the others. The limits lie well outside what the clean recordings of
/// several labs hold for seconds on end. Allocates nothing.
/// </summary>
internal sealed class ElectrodeRules(int channels)
{
    // µV. No scalp is quieter than the first, and no amplifier's range ends before the second.
    private const float LeastSwing = 0.2f, LeastRail = 150;
    private const float StuckShare = 0.9f, ClippedShare = 0.25f, FaintRatio = 8;

    // A limit in µV for any electrode, and a lower one for an electrode that stands out from the others by the ratio.
    private const float MostHum = 60, MostLoneHum = 20, HumRatio = 8;
    private const float MostAmplitude = 70, AmplitudeRatio = 5, MostLoneSwing = 100, SwingRatio = 6;

    // Neighbours on a dense cap differ by 0.5 µV, and the two inputs of a bridge by the amplifier's own noise.
    private const float SameSignal = 0.24f, SameShare = 0.08f, MostBridgeDistance = 2, BridgeRatio = 7, BridgeShare = 0.01f;
    private const int LeastGroup = 4;
    private const float UnlikeRatio = 4;

    // Fewer electrodes have no majority to stand out from.
    private const int LeastToCompare = 3;

    private readonly float[] scratch = new float[channels];
    private readonly float[] nearest = new float[channels];

    /// <param name="meter">Holds a window that has just been measured.</param>
    /// <param name="usual">Each electrode's amplitude on the last good day, or 0.</param>
    /// <param name="findings">Gets each electrode's.</param>
    public void Judge(ElectrodeMeter meter, ReadOnlySpan<float> usual, Span<ElectrodeFinding> findings)
    {
        var readings = meter.Readings;
        for (int c = 0; c < channels; c++)
        {
            findings[c] = Alone(readings[c]);
        }

        float hum = Typical(readings, findings, static each => each.Hum), swing = Typical(readings, findings, static each => each.Swing);
        float amplitude = Typical(readings, findings, static each => each.Amplitude);
        for (int c = 0; c < channels; c++)
        {
            findings[c] = findings[c].IsBad ? findings[c] : Beside(readings[c], hum, swing, amplitude);
        }

        FindBridges(meter, findings);
        Compare(readings, usual, findings);
    }

    private static ElectrodeFinding Alone(Reading reading) => reading switch
    {
        { IsFinite: false } => new(ElectrodeFault.NotANumber),
        { StillShare: > StuckShare, Level: > LeastRail or < -LeastRail } => new(ElectrodeFault.Railed, reading.Level),
        { StillShare: > StuckShare } => new(ElectrodeFault.Flat),
        { ClippedShare: > ClippedShare, Range: > 2 * LeastRail } => new(ElectrodeFault.Railed, reading.Range / 2),

        // Noise of every frequency has some at the mains' too.
        { Hum: > MostHum } when reading.Hum > reading.Swing => new(ElectrodeFault.Hum, reading.Hum),
        { Swing: < LeastSwing } => new(ElectrodeFault.Flat),
        _ => default,
    };

    private static ElectrodeFinding Beside(Reading reading, float hum, float swing, float amplitude) =>
        reading.Hum > MostLoneHum && reading.Hum > HumRatio * hum && reading.Hum > reading.Swing ? new(ElectrodeFault.Hum, reading.Hum)
        : reading.Amplitude > NoiseLimit(amplitude) || (reading.Swing > MostLoneSwing && reading.Swing > SwingRatio * swing)
            ? new(ElectrodeFault.Noisy, reading.Swing)
        : amplitude <= MostAmplitude && reading.Amplitude < amplitude / FaintRatio && reading.Swing < swing / FaintRatio
            ? new(ElectrodeFault.Flat)
        : default;

    // Near the limit, a cap is named as a whole or not at all.
    private static float NoiseLimit(float typical) => float.IsNaN(typical) ? MostAmplitude
        : typical > MostAmplitude ? MostAmplitude / 2
        : Math.Min(AmplitudeRatio * typical, Math.Max(MostAmplitude, 2 * typical));

    private float Typical(ReadOnlySpan<Reading> readings, ReadOnlySpan<ElectrodeFinding> findings, Func<Reading, float> measure)
    {
        for (int c = 0; c < channels; c++)
        {
            scratch[c] = measure(readings[c]);
        }

        return MedianOfSound(scratch, findings);
    }

    /// <summary>The lower median over the electrodes that are not bad, or NaN, which fails every comparison.</summary>
    private float MedianOfSound(ReadOnlySpan<float> values, ReadOnlySpan<ElectrodeFinding> findings)
    {
        int count = 0;
        for (int c = 0; c < channels; c++)
        {
            if (!findings[c].IsBad)
            {
                scratch[count++] = values[c];
            }
        }

        scratch.AsSpan(0, count).Sort();
        return count < LeastToCompare ? float.NaN : scratch[(count - 1) / 2];
    }

    // The electrical distance of Tenke and Kayser (2001), as a root.
    private void FindBridges(ElectrodeMeter meter, Span<ElectrodeFinding> findings)
    {
        Array.Fill(nearest, float.MaxValue);
        for (int c = 0; c < channels; c++)
        {
            for (int other = 0; other < c && !findings[c].IsBad; other++)
            {
                float distance = findings[other].IsBad ? float.MaxValue : meter.Distance(c, other);
                (nearest[c], nearest[other]) = (Math.Min(nearest[c], distance), Math.Min(nearest[other], distance));
            }
        }

        float typical = MedianOfSound(nearest, findings);
        int alike = 0, sound = 0;
        for (int c = 0; c < channels; c++)
        {
            (alike, sound) = (alike + (HasTwin(c) ? 1 : 0), sound + (findings[c].IsBad ? 0 : 1));
        }

        for (int c = 0; c < channels; c++)
        {
            float distance = nearest[c], swing = meter.Readings[c].Swing;
            if (alike >= LeastGroup && HasTwin(c) && IsInGroup(meter, c))
            {
                findings[c] = new(sound - alike >= LeastGroup ? ElectrodeFault.Unused : ElectrodeFault.Bridged, distance);
            }
            else if ((distance < SameSignal && distance < BridgeShare * swing)
                || (distance < MostBridgeDistance && distance < typical / BridgeRatio && distance < swing / BridgeRatio))
            {
                findings[c] = new(ElectrodeFault.Bridged, distance);
            }
        }

        bool HasTwin(int c) => nearest[c] < SameSignal && nearest[c] < SameShare * meter.Readings[c].Swing;
    }

    private bool IsInGroup(ElectrodeMeter meter, int channel)
    {
        int count = 0;
        for (int other = 0; other < channels && count < LeastGroup; other++)
        {
            count += meter.Distance(channel, other) < MostBridgeDistance && nearest[other] < SameSignal ? 1 : 0;
        }

        return count == LeastGroup;
    }

    private void Compare(ReadOnlySpan<Reading> readings, ReadOnlySpan<float> usual, Span<ElectrodeFinding> findings)
    {
        for (int c = 0; c < channels; c++)
        {
            scratch[c] = Change(readings[c], usual[c]);
        }

        // When the whole cap has changed, half the change is enough for an electrode to be named with the rest.
        float typical = MedianOfSound(scratch, findings);
        float most = typical > UnlikeRatio ? UnlikeRatio / 2 : UnlikeRatio;
        float least = typical < 1 / UnlikeRatio ? 2 / UnlikeRatio : 1 / UnlikeRatio;
        for (int c = 0; c < channels; c++)
        {
            float ratio = Change(readings[c], usual[c]);
            findings[c] = findings[c].Fault != ElectrodeFault.None ? findings[c]
                : ratio > most ? new(ElectrodeFault.Larger, ratio)
                : ratio < least ? new(ElectrodeFault.Smaller, 1 / ratio)
                : default;
        }

        static float Change(Reading reading, float usual) => usual > 0 && reading.Amplitude > 0 ? reading.Amplitude / usual : 1;
    }
}
