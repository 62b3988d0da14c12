using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Keys;

/// <summary>All menus: those of <c>TargetDefinitions</c>, and after them the pages of phrases.</summary>
internal sealed class Keyboard
{
    private const int PhraseColumns = 3;
    private const int PhrasesOnPage = 9;

    public Keyboard(IReadOnlyList<KeyGrid> matrices, int first, IReadOnlyList<string> phrases)
    {
        (First, FirstPhrases, Alphabet) = (first, matrices.Count, AlphabetOf(matrices));
        Menus = [.. matrices, .. phrases.Chunk(PhrasesOnPage).Select(page => PhrasePage(page, phrases.Count > PhrasesOnPage))];
        CanDelete = matrices.Any(menu => menu.Keys.Any(key => key.Deletes));
    }

    public IReadOnlyList<KeyGrid> Menus { get; }

    /// <summary>The menu with which a run begins.</summary>
    public int First { get; }

    /// <summary>The first page of phrases.</summary>
    public int FirstPhrases { get; }

    public Alphabet Alphabet { get; }

    public bool CanDelete { get; }

    public static Alphabet AlphabetOf(IEnumerable<KeyGrid> menus) => new(menus.SelectMany(menu => menu.Keys).Select(key => key.Text));

    /// <summary>The menu that a step leads to from this one, if it names one. Going back depends on the way taken.</summary>
    public int? Destination(KeyStep step, int menu) => step.Action switch
    {
        KeyAction.GoTo => step.Menu,
        KeyAction.Phrases when FirstPhrases < Menus.Count => FirstPhrases,
        KeyAction.MorePhrases => menu + 1 < Menus.Count ? menu + 1 : FirstPhrases,
        _ => null,
    };

    /// <summary>
    /// Where going back leads when no way has been taken. A run that begins in a menu with no other way out, such as the digits, would
    /// otherwise never leave it.
    /// </summary>
    public int Behind(int menu) => menu == First && !Menus[menu].Has(KeyAction.GoTo) ? 0 : First;

    // A phrase is never parsed, so one that looks like a command is still text.
    private static KeyGrid PhrasePage(string[] phrases, bool hasMore)
    {
        var back = KeyCap.Parse("Back", "<BACK>");
        KeyCap[] keys = [.. phrases.Select(phrase =>
            new KeyCap(new(phrase, KeyKind.Phrase), [new(KeyAction.Phrase, phrase), new(KeyAction.Back, "")]) { Spoken = phrase })];
        return KeyGrid.Of(PhraseColumns,
        [
            .. keys,
            .. Enumerable.Repeat(KeyCap.Blank, PhrasesOnPage - keys.Length),
            back,
            hasMore ? new(new("More", KeyKind.Command), [new(KeyAction.MorePhrases, "<PHRASES>")]) : KeyCap.Blank,
            KeyCap.Parse("Delete", "<BS>"),
        ]);
    }
}
