using System.Text.RegularExpressions;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// What the pages to choose from hold: the person's phrases, their last words and sentences, and what has been learned from them.
/// </summary>
/// <param name="settings">The phrases that they were given.</param>
/// <param name="words">Their words.</param>
/// <param name="kept">The phrases that they have kept, a line each.</param>
/// <param name="earlier">The end of the text that has left the screen.</param>
internal sealed partial class Lists(ApplicationSettings settings, PersonalWords words, string kept, string earlier)
{
    /// <summary>How much of the earlier text is searched for sentences.</summary>
    public const int EarlierLength = 4000;

    private const int MostItems = 5 * Keyboard.ItemsOnPage;

    /// <summary>The lines of the file of kept phrases. Those that a carer has added stay as they were typed.</summary>
    public string Kept { get; private set; } = kept;

    private IEnumerable<Phrase> KeptPhrases =>
        PhraseReader.FromLines(Kept.Split('\n')).Where(phrase => phrase.Text.Length <= PhraseReader.LongestPhrase);

    public KeyCap[] Items(ListKind kind, string text) => kind switch
    {
        ListKind.Phrases =>
            [.. settings.Phrases.Union(KeptPhrases).Select(phrase => Item(phrase.Label, new(KeyAction.Phrase, phrase.Text)))],
        ListKind.Change => [.. LastWords(text)],
        ListKind.Again => [.. LastSentences(text).Select(sentence => Item(sentence, new(KeyAction.Repeat, sentence)))],
        ListKind.Keep => [.. LastSentences(text).Where(sentence => sentence.Length <= PhraseReader.LongestPhrase)
            .Except(settings.Phrases.Concat(KeptPhrases).Select(phrase => phrase.Text))
            .Select(sentence => Item(sentence, new(KeyAction.Keep, sentence)))],
        _ => [.. Forgettable(text)],
    };

    /// <summary>A plain list, the newest first.</summary>
    public IEnumerable<string> LastSentences(string text) =>
        settings.Pack.Rules.Sentences.Backwards(earlier + text).Distinct().Take(MostItems);

    /// <summary>Keeps or forgets what a selection says, and notes the text that it has put away.</summary>
    public void Follow(Selection selection)
    {
        earlier += selection.Shelved;
        earlier = earlier[Math.Max(0, earlier.Length - EarlierLength)..];
        foreach (var (action, item, _) in selection.Key.Steps)
        {
            if (action == KeyAction.Keep)
            {
                Kept = $"{Kept}{(Kept is [] or [.., '\n'] ? "" : "\n")}{item}\n";
            }
            else if (action == KeyAction.Forget && KeptPhrases.Any(phrase => phrase.Text == item))
            {
                Kept = string.Join(
                    '\n', Kept.Split('\n').Where(line => !PhraseReader.FromLines([line]).Any(phrase => phrase.Text == item)));
            }
            else if (action == KeyAction.Forget)
            {
                words.Forget(item);
            }
        }
    }

    // An item is never parsed, so one that looks like a command is still text.
    private static KeyCap Item(string label, KeyStep step)
    {
        string shown = label.Length <= PhraseReader.LongestPhrase
            ? label
            : $"{label[..Sentences.TokenStart(label, PhraseReader.LongestPhrase)]}…";
        return new(new(shown, KeyKind.Phrase), [step, new(KeyAction.Back, "")]);
    }

    /// <summary>The last words on the first page, and each page in the order of the text. Only the last page can be short.</summary>
    private static IEnumerable<KeyCap> LastWords(string text) => Token().Matches(text)
        .Select(token => (Word: Marks.Trim(token.Value), token)).Where(each => Prose.HasWords(each.Word)).Take(MostItems)
        .Select(
            each => Item(each.Word, new(KeyAction.Replace, each.Word, text.IndexOf(each.Word, each.token.Index, StringComparison.Ordinal))))
        .Chunk(Keyboard.ItemsOnPage).SelectMany(page => page.Reverse());

    [GeneratedRegex(@"\S+", RegexOptions.RightToLeft)]
    private static partial Regex Token();

    /// <summary>
    /// Words that the language lacks come first, since slips are among them; then kept phrases; then the rest. Each lot has its newest
    /// first.
    /// </summary>
    private IEnumerable<KeyCap> Forgettable(string text)
    {
        string recent = words.Alphabet.Upper(earlier + text);
        var places = Token().Matches(recent).Select(token => Marks.Trim(token.Value)).Distinct().Index()
            .ToDictionary(each => each.Item, each => each.Index);
        var learned = (settings.Learns ? words.Learned : [])
            .OrderBy(word => places.GetValueOrDefault(words.Alphabet.Upper(word), int.MaxValue))
            .ToLookup(words.Vocabulary.Model.Knows, word => Forget(Literals.Is(word) ? word : words.Alphabet.Lower(word), word));
        return [.. learned[false], .. KeptPhrases.Reverse().Select(phrase => Forget(phrase.Label, phrase.Text)), .. learned[true]];

        static KeyCap Forget(string label, string item) => Item(label, new(KeyAction.Forget, item));
    }
}
