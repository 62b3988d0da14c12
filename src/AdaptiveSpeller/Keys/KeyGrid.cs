using BciModule.Decoding;

namespace AdaptiveSpeller.Keys;

/// <summary>One menu.</summary>
/// <param name="Layout">Its rows and columns.</param>
/// <param name="Keys">Its cells in reading order.</param>
internal sealed record KeyGrid(Layout Layout, IReadOnlyList<KeyCap> Keys)
{
    // With fewer, one lit cell would be more than a quarter of them.
    private const int FewestCells = 4;

    // A menu with fewer keys for single letters or digits is not for spelling.
    private const int FewestToSpell = 4;

    /// <summary>The cells that hold offered words.</summary>
    public Range Words { get; private init; } = 0..0;

    public int WordCount => Words.End.Value - Words.Start.Value;

    public bool HasLetters => Keys.Count(key => key.IsLetter) >= FewestToSpell;

    public bool HasDigits => Keys.Count(key => key.Text is [var digit] && char.IsDigit(digit)) >= FewestToSpell;

    /// <summary>A menu of these keys, whose last row is filled up with blank cells.</summary>
    public static KeyGrid Of(int columns, IReadOnlyList<KeyCap> keys)
    {
        int rows = (Math.Max(keys.Count, FewestCells) + columns - 1) / columns;
        return new(new(rows, columns), [.. keys, .. Enumerable.Repeat(KeyCap.Blank, (rows * columns) - keys.Count)]);
    }

    public bool Has(KeyAction action) => Keys.Any(key => key.Does(action));

    /// <summary>Words go in rows below the matrix, so that its own cells keep their numbers.</summary>
    public KeyGrid WithWords(int count) =>
        Of(Layout.Columns, [.. Keys, .. Enumerable.Repeat(KeyCap.NoWord, count)]) with { Words = Keys.Count..(Keys.Count + count) };
}
