using System.Collections.Immutable;
using System.Globalization;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>How the text was before one selection changed it.</summary>
/// <param name="Before">The text.</param>
/// <param name="Choice">How that selection was decided.</param>
/// <param name="Teaches">Whether words were learned from it, so that taking it back must take those back too.</param>
internal sealed record Revision(Draft Before, Choice? Choice, bool Teaches);

/// <summary>The person's text, what of it has been said, and the ways back through their latest selections.</summary>
internal sealed class Manuscript(string start, Sentences sentences)
{
    private const int UndoDepth = 200;
    private const int LongestText = 8000;

    // Delete goes back through the selections that wrote. Undo goes back through all changes, deletions too.
    private readonly List<(Revision Revision, ImmutableList<Revision> Written)> changes = [];
    private ImmutableList<Revision> written = [];

    // The start of the text that was there before this run, as far as no copy of it has been kept.
    private string inherited = "";

    public Draft Draft { get; private set; } = new(start) { Spacing = start.EndsWith(' ') ? Spacing.Soft : Spacing.None };

    public string Text => Draft.Text;

    /// <summary>The text that Undo would bring back.</summary>
    public Draft? Undone => changes is [.., var last] ? last.Revision.Before : null;

    /// <summary>At the start of a run, takes the finished sentences as said, or only the finished lines.</summary>
    public void Restart(bool speaksSentences)
    {
        Amend(Draft with { Said = Math.Max(Draft.Said, speaksSentences ? Draft.Head.Length : Draft.Head.LastIndexOf('\n') + 1) });
        inherited = Text;
    }

    /// <summary>Makes a change that Undo takes back, and Delete too if it wrote something.</summary>
    public void Apply(Draft next, Choice? choice, bool teaches, bool writes = true)
    {
        var revision = Remember(choice, teaches);
        written = !writes ? [] : (written.Count < UndoDepth ? written : written.RemoveAt(0)).Add(revision);
        Amend(next);
    }

    /// <summary>Makes a change as part of the last one. A sentence that turns out to go on has not been said.</summary>
    public void Amend(Draft next) => Draft = next with { Said = sentences.StartOf(next.Typed, next.Said) };

    /// <summary>Undoes the last change, if there is one.</summary>
    public Revision? Undo()
    {
        if (changes is not [.., var (revision, before)])
        {
            return null;
        }

        changes.RemoveAt(changes.Count - 1);
        (Draft, written) = (revision.Before, before);
        return revision;
    }

    /// <summary>Takes back the last selection that wrote something; where none is known, the last character as a reader sees it.</summary>
    public Revision? Delete(Choice? choice, bool teaches)
    {
        if (written is [.., var last])
        {
            Remember(choice, last.Teaches);
            (Draft, written) = (last.Before, written.RemoveAt(written.Count - 1));
            return last;
        }

        string end = Draft.Head[Math.Max(0, Draft.Head.Length - 64)..];
        Cut(Draft.Head.Length - end.Length + StringInfo.ParseCombiningCharacters(end).LastOrDefault(), choice, teaches);
        return null;
    }

    public void DeleteWord(Choice? choice, bool teaches) =>
        Cut(Draft.Head.AsSpan().TrimEnd().LastIndexOfAny(' ', '\n') + 1, choice, teaches);

    /// <summary>Takes out the word at a place, so that what is written next stands there.</summary>
    public Draft Without(int place, string word)
    {
        var whole = Draft.Whole();
        string tail = whole.Head[(place + word.Length)..];
        return new(whole.Head[..place]) { Said = whole.Said, Gap = tail.Trim(' ') == "" ? null : new(word, tail, whole.Spacing) };
    }

    /// <summary>A phrase gets a line of its own before all that has not been said, which goes on as it was.</summary>
    public Draft With(string phrase)
    {
        string said = Draft.Head[..Draft.Said], unsaid = Draft.Head[Draft.Said..].TrimStart(' ');
        said = $"{said}{(said is [] or [.., '\n'] ? "" : "\n")}{phrase}\n";
        return Draft with { Head = said + unsaid, Said = said.Length, Spacing = unsaid == "" ? Spacing.None : Draft.Spacing };
    }

    /// <summary>
    /// Returns what has not been said, and takes it as said: the finished sentences, or with <paramref name="all"/>, everything.
    /// </summary>
    public string TakeUnsaid(bool all)
    {
        int end = all ? Draft.Head.Length : sentences.LastStart(Draft.Typed);
        string unsaid = Draft.Head[Draft.Said..Math.Max(end, Draft.Said)];
        Draft = Draft with { Said = Math.Max(end, Draft.Said) };
        return Prose.HasWords(unsaid) ? unsaid.Trim().Replace('\n', ' ') : "";
    }

    /// <summary>After a deletion, the lines from before this run that it has reached into, whole. Each is returned once.</summary>
    public string TakeDamaged()
    {
        if (Text.StartsWith(inherited.TrimEnd(), StringComparison.Ordinal))
        {
            return "";
        }

        int line = inherited.AsSpan(0, inherited.AsSpan().CommonPrefixLength(Text)).LastIndexOf('\n') + 1;
        (string damaged, inherited) = (inherited[line..], inherited[..line]);
        return $"{damaged.TrimEnd('\n')}\n";
    }

    /// <summary>Removes and returns the older half of a text that has grown too long; otherwise nothing.</summary>
    public string CutIfLong() => Draft.Gap is null && Text.Length > LongestText ? CutStart(LongestText / 2) : "";

    /// <summary>Removes and returns all but about the last <paramref name="kept"/> characters, for good.</summary>
    public string CutStart(int kept)
    {
        var draft = Draft.Whole();
        string text = draft.Head;
        int cut = Math.Max(0, text.Length - kept);
        int space = text.AsSpan(cut, (text.Length - cut) / 2).IndexOfAny(' ', '\n');
        cut += space >= 0 ? space + 1 : cut < text.Length && char.IsLowSurrogate(text[cut]) ? 1 : 0;
        Draft = new(text[cut..]) { Spacing = cut < text.Length ? draft.Spacing : Spacing.None, Said = Math.Max(0, draft.Said - cut) };
        (written, inherited) = ([], inherited[Math.Min(cut, inherited.Length)..]);
        changes.Clear();
        return text[..cut];
    }

    private void Cut(int length, Choice? choice, bool teaches)
    {
        if (length < Draft.Head.Length)
        {
            Apply(Draft with { Head = Draft.Head[..length], Spacing = Spacing.None }, choice, teaches, writes: false);
        }
    }

    private Revision Remember(Choice? choice, bool teaches)
    {
        changes.RemoveRange(0, Math.Max(0, changes.Count + 1 - UndoDepth));
        changes.Add((new(Draft, choice, teaches), written));
        return changes[^1].Revision;
    }
}
