using System.Buffers;
using System.Globalization;

namespace AdaptiveSpeller.Writing;

/// <summary>A change to the end of a text.</summary>
/// <param name="Removes">How many UTF-16 units go.</param>
/// <param name="Adds">What is then added.</param>
/// <param name="IsSoft">Whether that ends with a space that the person did not ask for, which gives way to a closing mark.</param>
internal readonly record struct TextEdit(int Removes, string Adds, bool IsSoft = false);

/// <summary>The person's text, and the way back through their latest selections.</summary>
internal sealed class Manuscript(string start)
{
    private const int UndoDepth = 200;
    private const int LongestText = 8000;
    private const int LongestSentence = 1000;
    private const string SentenceEnds = ".?!。？！؟।\n";

    private readonly List<(string Text, bool IsSoft, Choice? Choice)> history = [];

    /// <summary>The marks that follow a word with no space between.</summary>
    public static SearchValues<char> ClosingMarks { get; } = SearchValues.Create(".,?!:;)。、，？！؟،।");

    public string Text { get; private set; } = start;

    /// <summary>Whether the last space is <see cref="TextEdit.IsSoft">soft</see>.</summary>
    public bool IsSoft { get; private set; } = start.EndsWith(' ');

    /// <summary>Whether the text ends with a sentence's mark. A point after a digit may be a decimal one, until a space follows.</summary>
    public bool EndsSentence => Text.AsSpan().TrimEnd(' ') is [.., var before, not '\n' and var last]
        && SentenceEnds.Contains(last) && !SentenceEnds.Contains(before) && !(Text[^1] == '.' && char.IsDigit(before));

    /// <summary>The sentence in hand, or the one before it if none has been begun.</summary>
    public string Sentence
    {
        get
        {
            var text = Text.AsSpan().TrimEnd();
            int start = text.TrimEnd(SentenceEnds).Length;
            while (start > 0 && text.Length - start < LongestSentence
                && !(SentenceEnds.Contains(text[start - 1]) && !(text[start - 1] == '.' && char.IsDigit(text[start]))))
            {
                start--;
            }

            return text[start..].Trim().ToString();
        }
    }

    /// <summary>What writing a key's text would do.</summary>
    public TextEdit Writing(string text) =>
        IsSoft && text is [var mark] && ClosingMarks.Contains(mark) ? new(1, text + " ", IsSoft: true) : new(0, text);

    /// <summary>What adding the end of a word would do.</summary>
    public TextEdit Completing(string text) => new(0, Text is [.., var last] && ClosingMarks.Contains(last) ? " " + text : text, true);

    /// <summary>A phrase gets a line of its own before the sentence in hand, which goes on as it was.</summary>
    public TextEdit Interjecting(string phrase)
    {
        string inHand = EndsSentence || Text is [] or [.., '\n'] ? "" : Text[Text.LastIndexOf(Sentence, StringComparison.Ordinal)..];
        return new(inHand.Length, $"{phrase}\n{inHand}", IsSoft && inHand != "");
    }

    /// <summary>Makes a change that <see cref="TakeBack"/> can undo.</summary>
    public void Apply(TextEdit edit, Choice? choice = null)
    {
        history.Add((Text, IsSoft, choice));
        Amend(edit);
        history.RemoveRange(0, Math.Max(0, history.Count - UndoDepth));
    }

    /// <summary>Makes a change as part of the last one.</summary>
    public void Amend(TextEdit edit) => (Text, IsSoft) = (Text[..^edit.Removes] + edit.Adds, edit.IsSoft);

    /// <summary>Undoes the last change, and returns how it had been chosen.</summary>
    public Choice? TakeBack()
    {
        if (history is not [.., var (text, isSoft, choice)])
        {
            return null;
        }

        history.RemoveAt(history.Count - 1);
        (Text, IsSoft) = (text, isSoft);
        return choice;
    }

    /// <summary>Takes back the last selection that wrote something; where none is known, the last character as a reader sees it.</summary>
    public Choice? Delete()
    {
        if (history is [.., var last] && !last.Text.StartsWith(Text, StringComparison.Ordinal))
        {
            return TakeBack();
        }

        history.Clear();
        string end = Text[Math.Max(0, Text.Length - 64)..];
        Amend(new(end.Length - StringInfo.ParseCombiningCharacters(end).LastOrDefault(), ""));
        return null;
    }

    public void DeleteWord() => Apply(new(Text.Length - Text.AsSpan().TrimEnd().LastIndexOfAny(' ', '\n') - 1, ""));

    /// <summary>Removes and returns the older half of a text that has grown too long; otherwise nothing.</summary>
    public string CutIfLong() => Text.Length > LongestText ? CutStart(LongestText / 2) : "";

    /// <summary>Removes and returns all but about the last <paramref name="kept"/> characters.</summary>
    public string CutStart(int kept)
    {
        int cut = Math.Max(0, Text.Length - kept);
        int space = Text.AsSpan(cut, (Text.Length - cut) / 2).IndexOfAny(' ', '\n');
        cut += space >= 0 ? space + 1 : cut < Text.Length && char.IsLowSurrogate(Text[cut]) ? 1 : 0;
        string start = Text[..cut];
        (Text, IsSoft) = (Text[cut..], IsSoft && cut < Text.Length);
        history.Clear();
        return start;
    }
}
