using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Keys;

/// <summary>All menus: those of <c>TargetDefinitions</c>, and after them one for each <see cref="ListKind"/>.</summary>
internal sealed class Keyboard
{
    public const int ItemsOnPage = 9;

    private const int ListColumns = 3;

    private readonly Prompts prompts;

    public Keyboard(IReadOnlyList<KeyGrid> matrices, int first, Prompts prompts)
    {
        (First, FirstList, this.prompts) = (first, matrices.Count, prompts);
        Alphabet = new(matrices.SelectMany(menu => menu.Keys).Select(key => key.Text));
        Menus = [.. matrices, .. Enum.GetValues<ListKind>().Select(_ => KeyGrid.Of(ListColumns, Page([], 0)))];
        CanDelete = matrices.Any(menu => menu.Keys.Any(key => key.Deletes));
    }

    /// <summary>A list's menu is given without its items.</summary>
    public IReadOnlyList<KeyGrid> Menus { get; }

    /// <summary>The menu with which a run begins.</summary>
    public int First { get; }

    public int FirstList { get; }

    public Alphabet Alphabet { get; }

    public bool CanDelete { get; }

    public ListKind? ListOf(int menu) => menu < FirstList ? null : (ListKind)(menu - FirstList);

    /// <summary>The menu that a step leads to, if it names one. Going back depends on the way taken.</summary>
    public int? Destination(KeyStep step) => step.Action switch
    {
        KeyAction.GoTo => step.Number,
        KeyAction.Open => FirstList + step.Number,
        _ => null,
    };

    /// <summary>
    /// Where going back leads when no way has been taken. A run that begins in the digits would otherwise never reach the letters.
    /// </summary>
    public int Behind(int menu) => menu == First ? 0 : First;

    /// <summary>A page of a list, counted round and round. The quick words are on every one, so that they are never far.</summary>
    public KeyCap[] Page(IReadOnlyList<KeyCap> items, int page)
    {
        int pages = Math.Max(1, (items.Count + ItemsOnPage - 1) / ItemsOnPage);
        return
        [
            Command("Yes", "<YES><BACK>"), Command("No", "<NO><BACK>"), Command("Help", "<HELP><BACK>"),
            .. items.Skip(page % pages * ItemsOnPage).Concat(Enumerable.Repeat(KeyCap.Blank, ItemsOnPage)).Take(ItemsOnPage),
            Command("Back", "<BACK>"),
            pages > 1 ? new(new(prompts["NextKey"], KeyKind.Command), [new(KeyAction.NextPage, "<PHRASES>")]) : KeyCap.Blank,
            Command("Delete", "<BS>"),
        ];

        KeyCap Command(string name, string entry) => KeyCap.Parse(prompts[$"{name}Key"], entry);
    }
}
