using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
using BciModule.Decoding.SelfPaced;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Profiles;

/// <summary>What is known of one person. <see cref="StoredProfile"/> is its form in a file.</summary>
/// <param name="Subject">The <c>SubjectName</c>.</param>
/// <param name="Channels">The channels of the memories, in their order.</param>
/// <param name="SamplingRate">In Hz.</param>
/// <param name="ResponseSeconds">The response window.</param>
/// <param name="Characters">How many characters have been learned from.</param>
/// <param name="Adaptive">The adaptive decoder's memory, if it has run.</param>
/// <param name="Paper">The same for the paper's decoder.</param>
/// <param name="Words">How often they have written each word with a language model on.</param>
internal sealed record Profile(
    string Subject,
    string[] Channels,
    double SamplingRate,
    double ResponseSeconds,
    int Characters,
    AdaptiveMemory? Adaptive,
    PaperMemory? Paper,
    Dictionary<string, int> Words)
{
    /// <summary>The latest labelled trials, oldest first. They are all that swLDA knows.</summary>
    public CalibrationTrial[] Calibration { get; init; } = [];

    /// <summary>See <see cref="Decoding.Stepwise.StepwiseLearner.Proof"/>.</summary>
    public double SwldaProof { get; init; }

    /// <summary>Each electrode's raw amplitude in µV, by its standard name, in the last run that went well.</summary>
    public Dictionary<string, float>? Amplitudes { get; init; }

    /// <summary>How soon they start to count in AdaptiveSpeller's self-paced rounds.</summary>
    public Pace? Pace { get; init; }

    /// <summary>How their attention comes and goes at P3Speller.</summary>
    public Restlessness? Restlessness { get; init; }

    public RunStart? RunStart { get; init; }

    public static Profile Empty(LearningSettings settings) => new(
        settings.Subject, settings.Input.Channels, settings.Input.SamplingRate, settings.Adaptive.ResponseSeconds, 0, null, null, []);

    public bool IsValid() =>
        Channels.Length is > 0 and <= InputSignal.MostChannels && Channels.All(name => name is not null)
        && ResponseSeconds is >= 0.1 and <= 2 && Characters >= 0 && Words.Values.All(count => count > 0)
        && (Adaptive?.IsValid(new AdaptiveOptions { ResponseSeconds = ResponseSeconds }, Channels.Length) ?? true)
        && (Paper?.IsValid(Channels.Length) ?? true)
        && (Pace?.IsValid ?? true) && Restlessness?.Probability is null or (>= 0 and <= 1)
        && (Amplitudes?.Values.All(size => float.IsFinite(size) && size > 0) ?? true)
        && Calibration.All(each => each.IsValid(Channels.Length)) && Readiness.IsValid(SwldaProof) && (RunStart?.IsValid() ?? true);

    /// <summary>Whether a decoder has learned anything in it, or finds a calibration there to learn from.</summary>
    public bool Knows(DecoderKind decoder) => decoder switch
    {
        DecoderKind.Adaptive => Adaptive is not null || Calibration.Any(each => each.AwaitsAdaptive),
        DecoderKind.Paper => Paper is not null || Calibration.Any(each => each.PaperFrames is not null),
        _ => decoder == DecoderKind.Swlda && Calibration.Length > 0,
    };

    /// <summary>Names the channels of the signal that go unused because it was learned without them.</summary>
    public void WarnOfAddedChannels(Preflight preflight, LearningSettings settings)
    {
        if (Electrodes.Unknown(settings.Input.Channels, Channels) is { Length: > 0 } added)
        {
            preflight.Warn(
                $"The profile was learned without {string.Join(", ", added)}, so the decoder uses the "
                + $"{settings.Input.Channels.Length - added.Length} channels that it knows. "
                + "To use all, start a new profile on them: see \"Starting afresh\" in docs/first-day.md.");
        }
    }

    /// <summary>
    /// Why it cannot serve these settings, or null if it can. Its channels may come in any order, among others, and some may be absent.
    /// </summary>
    public string? Mismatch(LearningSettings settings)
    {
        string[] unknown = Electrodes.Unknown(settings.Input.Channels, Channels);
        var reasons = new List<string>();
        if (!Electrodes.CanServe(Channels, settings.Input.Channels))
        {
            reasons.Add($"with the channels {string.Join(' ', Channels)}, but not {string.Join(' ', unknown)}");
        }

        if (!(Math.Abs((SamplingRate / settings.Input.SamplingRate) - 1) < 1e-3))
        {
            reasons.Add($"at a SamplingRate of {SamplingRate} Hz, not {settings.Input.SamplingRate} Hz");
        }

        if (Math.Abs(ResponseSeconds - settings.Adaptive.ResponseSeconds) > 1e-9)
        {
            reasons.Add($"with a ResponseWindow of {ResponseSeconds} s, not {settings.Adaptive.ResponseSeconds} s");
        }

        return reasons.Count == 0 ? null : $"it was learned {string.Join(", and ", reasons)}";
    }
}
