using System.Text;
using System.Text.RegularExpressions;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Speech;

/// <summary>Says the person's words: the log gets them as they are written, and the voice as they are pronounced.</summary>
internal sealed partial class Narrator
{
    /// <summary>Begins the line that the log gets for each utterance.</summary>
    public const string SaidPrefix = "Said: ";

    private readonly IVoice voice;
    private readonly IOperator log;
    private readonly (string Written, string Spoken, StringComparison Comparison)[] pronunciations;

    /// <param name="voice">The voice.</param>
    /// <param name="log">The operator's.</param>
    /// <param name="carers">The carer's pronunciations, which hold in any letter case.</param>
    /// <param name="languages">The language's, which hold as they are written, since ALS is not the German als.</param>
    public Narrator(IVoice voice, IOperator log, IReadOnlyDictionary<string, string> carers, IReadOnlyDictionary<string, string> languages)
    {
        (this.voice, this.log) = (voice, log);
        pronunciations = [.. carers.Select(each => (each.Key, each.Value, StringComparison.OrdinalIgnoreCase))
            .Concat(languages.Select(each => (each.Key, each.Value, StringComparison.Ordinal))).OrderByDescending(each => each.Key.Length)];
    }

    public void Say(string text)
    {
        log.Log($"{SaidPrefix}{text}");

        // Voices read .5 as "dot five", or as five.
        voice.Say(BarePoint().Replace(Pronounced(text), "0$0"));
    }

    /// <inheritdoc cref="IVoice.Stop"/>
    public void Stop() => voice.Stop();

    [GeneratedRegex(@"(?<![\w.,])[.,](?=\d)")]
    private static partial Regex BarePoint();

    private string Pronounced(string text)
    {
        var spoken = new StringBuilder();
        for (int at = 0; at < text.Length;)
        {
            var (written, said, _) = at > 0 && char.IsLetterOrDigit(text[at - 1]) ? default : Array.Find(pronunciations, each =>
                text.AsSpan(at).StartsWith(each.Written, each.Comparison)
                    && !char.IsLetterOrDigit(text.ElementAtOrDefault(at + each.Written.Length)));
            spoken.Append(said ?? $"{text[at]}");
            at += written?.Length ?? 1;
        }

        return spoken.ToString();
    }
}
