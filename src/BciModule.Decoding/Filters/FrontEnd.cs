using System.Numerics;

namespace BciModule.Decoding.Filters;

/// <summary>How a decoder wants its EEG filtered.</summary>
/// <param name="Sections">The filter sections for a sampling rate in Hz. They should remove a constant.</param>
/// <param name="Averages">Whether a frame is the mean of the filtered samples in it. Otherwise it is the first of them.</param>
public sealed record FrontEndDesign(Func<double, IReadOnlyList<Biquad>> Sections, bool Averages);

/// <summary>
/// Filters EEG causally and reduces it to frames at <see cref="Trial.FrameRate"/>. A channel that is not finite, or stands still
/// (flat or railed), gives NaN, and its filter starts afresh when it returns, so a bad stretch leaves no ringing behind.
/// </summary>
public sealed class FrontEnd
{
    /// <summary>The lowest sampling rate, in Hz.</summary>
    public const int LowestRate = Trial.FrameRate;

    // Longer than any coarse converter rests on one step of live EEG.
    private const double FlatSeconds = 0.12;

    private readonly Biquad[] sections;
    private readonly bool averages;
    private readonly int channels;
    private readonly int flatSamples;
    private readonly double samplesPerFrame;
    private readonly (float Value, int Repeats, double Offset)[] watch;

    // Each of these has a value for every channel, padded to whole vectors. The delays have two such rows for each section.
    private readonly double[] sample;
    private readonly double[] sum;
    private readonly double[][] delays;
    private long samplesSeen;
    private long framesMade;
    private bool frameIsEmpty;

    /// <summary>A front end at the start of a stream.</summary>
    public FrontEnd(FrontEndDesign design, int channels, double samplingRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samplingRate, LowestRate);
        (sections, averages, this.channels) = ([.. design.Sections(samplingRate)], design.Averages, channels);
        flatSamples = Math.Max(6, (int)(FlatSeconds * samplingRate));
        samplesPerFrame = samplingRate / Trial.FrameRate;
        watch = new (float, int, double)[channels];
        int padded = (channels + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        (sample, sum) = (new double[padded], new double[padded]);
        delays = [.. Enumerable.Range(0, 2 * sections.Length).Select(_ => new double[padded])];
        Reset();
    }

    /// <summary>The most frames that a block of this many samples can give.</summary>
    public int MostFrames(int samples) => (int)(samples / samplesPerFrame) + 1;

    /// <summary>The time of a sample of the next block, in frames from the start of the next frame to be made.</summary>
    public double TimeOf(int sampleInBlock) => ((samplesSeen + sampleInBlock) / samplesPerFrame) - framesMade;

    /// <summary>Starts a new stream.</summary>
    public void Reset()
    {
        (samplesSeen, framesMade, frameIsEmpty) = (0, 0, true);
        Array.Fill(watch, (float.NaN, 0, double.NaN));
        Array.Clear(sum);
    }

    /// <summary>Takes a block, and returns the number of frames that it completed. Allocates nothing.</summary>
    /// <param name="block">All samples of the first channel, then all of the second, and so on.</param>
    /// <param name="frames">Gets the frames, one after another.</param>
    public int Process(ReadOnlySpan<float> block, Span<float> frames)
    {
        int samples = block.Length / channels, made = 0;
        for (int i = 0; i < samples; i++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                sample[channel] = Admit(channel, block[(channel * samples) + i]);
            }

            Filter();

            // Where frames are no whole number of samples, the sample on the border is shared between two.
            double room = ((framesMade + 1) * samplesPerFrame) - samplesSeen++;
            Gather(Math.Min(room, 1));
            if (room <= 1)
            {
                Emit(frames.Slice(made++ * channels, channels));
                Gather(1 - room);
            }
        }

        return made;
    }

    // Measuring from the first good value spares the high-pass filter a step as large as the electrode's offset.
    private double Admit(int channel, float value)
    {
        ref var seen = ref watch[channel];
        seen.Repeats = value == seen.Value ? Math.Min(seen.Repeats + 1, flatSamples) : 0;
        seen.Value = value;
        if (!float.IsFinite(value) || seen.Repeats == flatSamples)
        {
            return seen.Offset = double.NaN;
        }

        if (double.IsNaN(seen.Offset))
        {
            seen.Offset = value;
            foreach (double[] delay in delays)
            {
                delay[channel] = 0;
            }
        }

        return value - seen.Offset;
    }

    // Transposed direct form II, on several channels at once.
    private void Filter()
    {
        for (int at = 0; at < sample.Length; at += Vector<double>.Count)
        {
            var x = new Vector<double>(sample, at);
            for (int i = 0; i < sections.Length; i++)
            {
                var (section, first, second) = (sections[i], delays[2 * i], delays[(2 * i) + 1]);
                var y = (x * section.B0) + new Vector<double>(first, at);
                ((x * section.B1) - (y * section.A1) + new Vector<double>(second, at)).CopyTo(first, at);
                ((x * section.B2) - (y * section.A2)).CopyTo(second, at);
                x = y;
            }

            x.CopyTo(sample, at);
        }
    }

    private void Gather(double share)
    {
        if (share <= 0)
        {
            return;
        }

        // A sample of weight 0 still passes on its NaN, so no bad sample goes unnoticed.
        double weight = averages ? share / samplesPerFrame : frameIsEmpty ? 1 : 0;
        frameIsEmpty = false;
        for (int at = 0; at < sample.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(sum, at) + (new Vector<double>(sample, at) * weight)).CopyTo(sum, at);
        }
    }

    private void Emit(Span<float> frame)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            frame[channel] = float.IsFinite((float)sum[channel]) ? (float)sum[channel] : float.NaN;
        }

        Array.Clear(sum);
        framesMade++;
        frameIsEmpty = true;
    }
}
