using System.Text;
using AdaptiveSpeller.Settings;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// What a key that writes does to the text: its spaces, capitals, accents and marks. It keeps nothing and changes nothing.
/// </summary>
internal sealed class Orthography(Alphabet alphabet, Casing casing, LanguageRules rules)
{
    private readonly bool choosesCase = !alphabet.HasBothCases;

    public Sentences Sentences => rules.Sentences;

    /// <summary>Whether a key's text takes the place of a soft space.</summary>
    public static bool Attaches(string text) => text is [var mark] && (Marks.Closes(mark) || Marks.Joins(mark));

    /// <summary>After a key's text. A space or a line break also ends the replacing of a word.</summary>
    public Draft Write(Draft draft, string text)
    {
        if (text is " " or "\n" && draft.Gap is not null)
        {
            var closed = (draft.IsSoft ? draft : draft with { Head = Finish(draft.Head) }).Closed();
            return text == " " ? closed : Write(closed, text);
        }

        if (draft.IsSoft && (Attaches(text) || text is " " or "\n"))
        {
            bool closes = Marks.Closes(text[0]);
            string joined = Append(draft.Typed, text, isFinished: true);
            return draft with { Head = closes ? $"{joined} " : joined, Spacing = closes ? Spacing.Moved : Spacing.None };
        }

        string head = draft.Spacing == Spacing.Moved && text is [var first, ..] && char.IsDigit(first)
            ? BeforeDigit(draft.Typed)
            : draft.Head;

        // A key with several words in both cases says how they are written.
        head = text.Any(char.IsLower) && text.Any(char.IsUpper) ? head + text
            : text.EnumerateRunes().Aggregate(head, (written, next) => Append(written, $"{next}", isFinished: false));
        return draft with { Head = head, Spacing = Spacing.None };
    }

    /// <summary>After an offered word, which takes the place of what has been typed of it.</summary>
    public Draft Complete(Draft draft, WordOffer offer)
    {
        string before = Before(draft, offer);
        return (draft with { Head = $"{before}{Spelled(before, offer)} ", Spacing = Spacing.Soft }).Closed();
    }

    /// <summary>An offered word as it would be written.</summary>
    public string Label(Draft draft, WordOffer offer) => Spelled(Before(draft, offer), offer);

    /// <summary>After the last letter has become its next accented form; null if it has none.</summary>
    public Draft? Accent(Draft draft)
    {
        if (draft.Typed is not [.. var start, var last] || alphabet.Lower($"{last}") is not [var small]
            || rules.Accents.FirstOrDefault(each => each.Contains(small)) is not { } forms)
        {
            return null;
        }

        string next = $"{forms[(forms.IndexOf(small) + 1) % forms.Length]}";
        return draft with { Head = start + (char.IsUpper(last) ? alphabet.Upper(next) : next) + (draft.IsSoft ? " " : "") };
    }

    /// <summary>After the text is over, with no space at its end.</summary>
    public Draft End(Draft draft) => draft with { Head = draft.IsSoft ? draft.Typed : Finish(draft.Head), Spacing = Spacing.None };

    // A word does not run on from a number, or from a mark that ends a word. In an address it does.
    private static string Before(Draft draft, WordOffer offer) =>
        offer.Written == 0 && draft.Head is [.., var last] && (char.IsDigit(last) || Marks.Closes(last)) && !IsInAddress(draft.Head)
            ? $"{draft.Head} "
            : draft.Head[..^offer.Written];

    private string Spelled(string before, WordOffer offer)
    {
        string word = offer.IsLiteral ? offer.Spelling : alphabet.Lower(offer.Spelling);
        string usual = offer.IsLiteral ? word : string.Join(' ', word.Split(' ').Select(casing.Finished));
        return Sentences.IsAddress(before[Sentences.TokenStart(before, before.Length)..] + word, isFinished: true) ? word
            : BeginsSentence(before) && !usual.TakeWhile(char.IsLetter).Any(char.IsUpper) ? casing.Capitalized(usual)
            : usual;
    }

    private bool BeginsSentence(string before) => !Prose.HasWords(before.AsSpan(Sentences.LastStart(before)));

    /// <summary>A digit straight after a point belongs to it, though a soft space has come between: 2.5, or take .5.</summary>
    private string BeforeDigit(string typed) => typed switch
    {
        [.., var digit, '.' or ',' or ':'] when char.IsDigit(digit) => typed,
        [.. var start, '.'] when start is [.., var letter] && char.IsLetter(letter)
            && !Sentences.IsAbbreviation(typed[Sentences.TokenStart(typed, typed.Length)..]) => $"{start} .",
        _ => $"{typed} ",
    };

    /// <summary>Adds one character.</summary>
    /// <param name="text">The text so far.</param>
    /// <param name="next">The character.</param>
    /// <param name="isFinished">Whether the word before it has its case already.</param>
    private string Append(string text, string next, bool isFinished)
    {
        if (Prose.IsLetter(Rune.GetRuneAt(next, 0)))
        {
            return AppendLetter(text, next);
        }

        text = isFinished || Marks.JoinsWord(next[0]) ? text : FinishWord(text);
        int sentence = Sentences.LastStart(text);
        if (!IsInAddress(text) && Prose.HasWords(text.AsSpan(sentence)))
        {
            if (rules.Openers.TryGetValue(next[0], out char opener) && !text.AsSpan(sentence).Contains(opener))
            {
                text = text.Insert(text.Length - text.AsSpan(sentence).TrimStart().Length, $"{opener}");
            }

            text += rules.SpaceBefore.Contains(next[0]) && !char.IsWhiteSpace(text[^1]) ? " " : "";
        }

        return char.IsWhiteSpace(next[0]) ? FinishToken(text, isOver: true) + next : FinishToken(text + next, isOver: false);
    }

    private string AppendLetter(string text, string letter)
    {
        if (text is [.. var start, var last] && (Hangul.IsLetter(letter[0]) || Accents.IsMark(letter[0]) || letter is "゛" or "゜"))
        {
            // The keys for voicing a kana are spacing forms of two accents.
            string joined = Hangul.IsLetter(letter[0]) ? Hangul.Type(last, letter[0], each => alphabet.Fit(each) == 2)
                : Accents.Compose($"{last}{letter switch { "゛" => "\u3099", "゜" => "\u309A", _ => letter }}") is [_] one ? one
                : $"{last}{letter}";
            return start + joined;
        }

        if (!choosesCase)
        {
            return text + letter;
        }

        // A text of the first release may end in half a word of capitals.
        int word = Prose.WordInHand(text);
        string typed = text[word..] is { Length: > 1 } inHand && inHand.All(char.IsUpper) ? alphabet.Lower(inHand) : text[word..];
        typed += alphabet.Lower(letter);
        return text[..word] + (BeginsSentence(text[..word]) && !IsInAddress(text) ? casing.Capitalized(typed) : typed);
    }

    private static bool IsInAddress(string text) => Sentences.IsAddress(text[Sentences.TokenStart(text, text.Length)..], isFinished: false);

    private string Finish(string text) => FinishToken(FinishWord(text), isOver: true);

    private string FinishWord(string text)
    {
        int start = Prose.WordInHand(text);
        bool isWord = text.Length - start is > 0 and <= Prose.LongestWord && !IsInAddress(text);
        return isWord && choosesCase ? text[..start] + casing.Finished(text[start..]) : text;
    }

    /// <summary>Gives the address or abbreviation at a text's end its case.</summary>
    private string FinishToken(string text, bool isOver)
    {
        int start = Sentences.TokenStart(text, text.Length);
        for (; start < text.Length && Marks.Opens(text[start]); start++)
        {
        }

        string token = text[start..], dotted = isOver && token.Contains('.') && token[^1] != '.' ? $"{token}." : token;
        string? usual = !choosesCase ? null
            : Sentences.IsAddress(token, isOver) ? alphabet.Lower(token)
            : Sentences.Abbreviation(dotted) is { } listed
                ? (BeginsSentence(text[..start]) ? casing.Capitalized(listed) : listed)[..token.Length]
            : Sentences.IsAbbreviation(dotted) ? alphabet.Upper(token)
            : null;
        return usual is null ? text : text[..start] + usual;
    }
}
