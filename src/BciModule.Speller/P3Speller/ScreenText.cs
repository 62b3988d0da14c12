using System.Text.RegularExpressions;
using BciModule.Bci2000.Modules;

namespace BciModule.Speller.P3Speller;

/// <summary>
/// Decides at each Set Config what P3Speller's text starts as. That is <c>TextResult</c>, which the lab may load, the speller
/// overwrites when a free run stops, and the module can set for a prompt. The Operator keeps what the speller wrote, whatever the
/// module sets, so whose text it is must be remembered here.
/// </summary>
internal sealed partial class ScreenText
{
    private const string Name = "TextResult";

    private string labText = "";

    // What stands before the text since the last Set Config, and who writes after it.
    private string prompt = "";
    private (string Subject, Transcript Transcript)? writer;
    private (string Subject, string Prompt, string Text, bool IsExact)? written;

    /// <summary>Names the text that a person's free spelling will change, until the next Set Config.</summary>
    public void Follow(string subject, Transcript transcript)
    {
        // Copy spelling leaves TextResult as it was, so what that entered is no news.
        transcript.TakeNews();
        writer = (subject, transcript);
    }

    /// <summary>The text that belongs on the present person's screen, without any prompt.</summary>
    public string Choose(Preflight preflight)
    {
        if (writer is var (subject, transcript) && transcript.TakeNews())
        {
            written = (subject, prompt, transcript.Text, transcript.IsExact);
        }

        writer = null;
        string given = preflight.Parameters.Text(Name), text = WithoutPrompt(given);
        if (written is { } last && (text != given || IsWritten(text)))
        {
            return last.Subject == preflight.Parameters.Text("SubjectName") ? text : labText;
        }

        // A prompt in a loaded file was followed by somebody's writing, and nothing says whose.
        return labText = text == given ? text : "";
    }

    /// <summary>Puts the text on the screen, with a prompt if there are letters to look at and the lab has no text of its own.</summary>
    /// <param name="preflight">The Set Config.</param>
    /// <param name="text">What <see cref="Choose"/> returned.</param>
    /// <param name="toLookAt">What the calibration letters that are still to come enter.</param>
    /// <param name="output">The log.</param>
    public void Show(Preflight preflight, string text, string[] toLookAt, IOperator output)
    {
        string given = preflight.Parameters.Text(Name);
        bool isAnothers = WithoutPrompt(given) != text;
        string shown = toLookAt.Length == 0 ? text : text == "" ? PromptFor(toLookAt) : isAnothers ? text : given;
        prompt = shown[..^text.Length];
        if (preflight.AutoConfig && shown != given)
        {
            preflight.Resolve(Name, shown);
        }

        if (isAnothers && preflight.AutoConfig)
        {
            output.Log("TextResult holds what another person wrote, so it is not shown.");
        }
        else if (isAnothers)
        {
            preflight.Warn("TextResult holds what another person wrote, and without AutoConfig the module cannot hide it. Clear it.");
        }
    }

    /// <summary>The letters in the order in which to look at them, such as <c>G, then O</c>.</summary>
    public static string InOrder(string[] letters)
    {
        string[] names = [.. letters.Select(letter => letter == " " ? "space" : letter)];
        return names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])}, then {names[^1]}";
    }

    private static string PromptFor(string[] letters) => $"Look at {InOrder(letters)}: ";

    [GeneratedRegex(@"^Look at (?:(?:space|\p{Cs}{2}|.), )*(?:then )?(?:space|\p{Cs}{2}|.): ?")]
    private static partial Regex Prompt();

    // To the speller the prompt is text like any other, so a person who deletes the calibration letters may delete part of it too.
    private string WithoutPrompt(string given)
    {
        if (written is not { } last || Prompt().IsMatch(given))
        {
            return Prompt().Replace(given, "");
        }

        string rest = given[Math.Clamp(given.Length - last.Text.Length, 0, given.AsSpan().CommonPrefixLength(last.Prompt))..];
        return given != labText && (rest == last.Text || IsWritten(rest)) ? rest : given;
    }

    // The speller's text may differ a little from ours: it deletes bytes, a run may stop before a selection, and the lab may mend a slip.
    private bool IsWritten(string text)
    {
        var (_, _, ours, isExact) = written!.Value;
        int start = ours.AsSpan().CommonPrefixLength(labText), shared = ours.AsSpan().CommonPrefixLength(text) - start;
        int ending = ours.Reverse().Zip(text.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return text != labText && (!isExact || text == ours || 2 * (shared + ending) >= Math.Max(ours.Length, text.Length) - start);
    }
}
