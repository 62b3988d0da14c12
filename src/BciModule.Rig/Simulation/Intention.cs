using BciModule.Bci2000;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Simulation;

/// <summary>The cells that a person means to select, one after another. They do not go back to mend a mistake.</summary>
internal sealed class Intention
{
    private readonly Queue<string> entries = [];

    /// <exception cref="BadInputException">No cell enters some part of the text.</exception>
    public Intention(string text, IReadOnlyList<Menu> menus)
    {
        string[] known = [.. menus.SelectMany(menu => menu.Entries).Where(entry => entry != "").OrderByDescending(entry => entry.Length)];
        for (int at = 0; at < text.Length;)
        {
            string entry = Array.Find(known, entry => text.AsSpan(at).StartsWith(entry, StringComparison.Ordinal))
                ?? Array.Find(known, entry => text.AsSpan(at).StartsWith(entry, StringComparison.OrdinalIgnoreCase))
                ?? (text[at] == ' ' && known.Contains("_") ? "_" : null)
                ?? throw new BadInputException($"No cell enters the start of {BadInputException.Quote(text[at..])}; change the text.");
            entries.Enqueue(entry);
            at += entry.Length;
        }
    }

    public IEnumerable<string> Entries => entries;

    public bool IsDone => entries.Count == 0;

    /// <summary>The cell to attend; null if a mistake has led to a menu without it.</summary>
    public int? CellIn(Menu menu) => entries.TryPeek(out string? entry) ? menu.Find(entry) : null;

    public void Advance() => entries.Dequeue();
}
