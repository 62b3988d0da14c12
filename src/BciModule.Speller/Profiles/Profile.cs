using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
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
    public static Profile Empty(LearningSettings settings) => new(
        settings.Subject, settings.Input.Channels, settings.Input.SamplingRate, settings.Adaptive.ResponseSeconds, 0, null, null, []);

    public bool IsValid() =>
        Channels.Length is > 0 and <= InputSignal.MostChannels && Channels.All(name => name is not null)
        && ResponseSeconds is >= 0.1 and <= 2 && Characters >= 0 && Words.Values.All(count => count > 0)
        && (Adaptive?.IsValid(new AdaptiveOptions { ResponseSeconds = ResponseSeconds }, Channels.Length) ?? true)
        && (Paper?.IsValid(Channels.Length) ?? true);

    /// <summary>
    /// Why it cannot serve these settings, or null if it can. Its channels may come in any order, and some may be absent.
    /// </summary>
    public string? Mismatch(LearningSettings settings)
    {
        string[] unknown = [.. settings.Input.Channels.Where(name => InputSignal.Find(Channels, name) < 0)];
        var reasons = new List<string>();
        if (unknown.Length > 0)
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
