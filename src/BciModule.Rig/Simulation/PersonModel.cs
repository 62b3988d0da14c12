using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Fitting;
using BciModule.Rig.Recordings;

namespace BciModule.Rig.Simulation;

/// <summary>A recorded person's response and background EEG, which serve any number of stand-ins.</summary>
public sealed class PersonModel
{
    // 64 MB, which is over an hour of flashes for 16 channels at 256 Hz.
    private const int MostValues = 16 << 20;
    private const int FewestTargets = 20;
    private const double LeastSeconds = 10;

    // Real responses also vary in shape and lapse. At this scale, stand-ins need as many sequences as the people themselves.
    private const double Realism = 0.95;

    private readonly Recording first;

    private PersonModel(List<Stretch> stretches, CancellationToken cancellation)
    {
        (first, Channels, SamplingRate) = (stretches[0].Recording, stretches[0].Source.Output.Channels, stretches[0].Source.SamplingRate);
        var parts = new Separation(stretches, cancellation);

        // A wrong label would weaken the response, and leave the true one in the background.
        Stretch[] looked = [.. stretches.Select(stretch => parts.Relabel(stretch, cancellation))];
        Relabelled = looked.Where((stretch, index) => stretch != stretches[index]).Count();
        parts = Relabelled > 0 ? new(looked, cancellation) : parts;
        (Background, Reliability) = (parts.Background, parts.Reliability);

        // A fit also holds noise, which a stand-in would repeat for every target, and a decoder would learn as a response.
        float scale = (float)(Realism * Math.Sqrt(Reliability));
        Response = [.. parts.Response.Select(channel => channel.Select(value => scale * value).ToArray())];
    }

    /// <summary>The characters in which the EEG firmly showed another cell than the marked one, and was believed.</summary>
    public int Relabelled { get; }

    /// <summary>The share of the fitted response's power that two halves of the EEG agree on. Near 0, the person showed none.</summary>
    public double Reliability { get; }

    /// <summary>The rate, the block size and the channels that were transmitted.</summary>
    public IEnumerable<Parameter> Source =>
    [
        Parameter.List("Source", "ChannelNames", [.. Channels.Labels!]),
        Parameter.Scalar("Source", "SamplingRate", FormattableString.Invariant($"{SamplingRate}Hz")),
        Parameter.Scalar("Source", "SampleBlockSize", $"{first.BlockSamples}"),
    ];

    /// <summary>The flash and the gaps that the person was recorded with, in blocks.</summary>
    public IEnumerable<Parameter> Timing =>
    [
        Parameter.Scalar("Application", "StimulusDuration", $"{first.Timing.Stimulus}"),
        Parameter.Scalar("Application", "ISIMinDuration", $"{first.Timing.Shortest - first.Timing.Stimulus}"),
        Parameter.Scalar("Application", "ISIMaxDuration", $"{LongestInterval - first.Timing.Stimulus}"),
    ];

    internal Axis Channels { get; }

    internal double SamplingRate { get; }

    /// <summary>Each channel's response to a usual target.</summary>
    internal float[][] Response { get; }

    /// <summary>Each channel's EEG without responses. Its end leads into its beginning.</summary>
    internal float[][] Background { get; }

    // A few long gaps must not slow every flash, so the range is the one that keeps the recorded mean.
    private int LongestInterval => (int)Math.Clamp(
        Math.Round(2 * first.FlashSeconds * SamplingRate / first.BlockSamples) - first.Timing.Shortest,
        first.Timing.Shortest,
        first.Timing.Longest);

    /// <summary>Fits the characters that have a marked target, from the first, until 16 million values are used.</summary>
    /// <exception cref="BadInputException">There are too few, or the files differ in rate or channels.</exception>
    public static PersonModel Fit(IReadOnlyList<Recording> recordings, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(recordings.Count);
        List<Stretch> stretches = [];
        long values = 0;
        foreach (var stretch in recordings.SelectMany(recording => InputFile.Guard(recording.Path, () => Stretch.AllOf(recording))))
        {
            if (stretches is [var earliest, ..] && FlashedEeg.Shape(stretch.Source) != FlashedEeg.Shape(earliest.Source))
            {
                throw new BadInputException(
                    $"{stretch.Recording.Path}: its rate or channels differ from those of {earliest.Recording.Path}; "
                    + "name a folder with runs of one set-up.");
            }

            if ((values += (long)stretch.Length * stretch.Source.Output.Channels.Count) > MostValues)
            {
                break;
            }

            stretches.Add(stretch);
        }

        int targets = stretches.Sum(stretch => stretch.Character.Flashes.Count(flash => flash.IsTarget));
        double seconds = stretches.Sum(stretch => stretch.Length / stretch.Source.SamplingRate);
        return targets >= FewestTargets && seconds >= LeastSeconds ? new(stretches, cancellation) : throw new BadInputException(
            values > MostValues
                ? $"{recordings[0].Path}: a stand-in holds {MostValues} values, too few for these channels and this rate; record fewer."
                : $"{recordings[0].Path}: a stand-in needs {FewestTargets} marked targets in {LeastSeconds} s or more of flashes, "
                    + $"and these runs have {targets} in {seconds:0} s; name a folder with copy-spelling runs.");
    }
}
