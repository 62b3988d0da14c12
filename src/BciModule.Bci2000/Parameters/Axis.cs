namespace BciModule.Bci2000.Parameters;

/// <summary>One dimension of a parameter or a signal: a count, with or without a label for each position.</summary>
public sealed class Axis
{
    private readonly Dictionary<string, int> positions = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>An axis without labels.</summary>
    public Axis(int count) => Count = count;

    /// <summary>An axis with one position for each label.</summary>
    public Axis(IEnumerable<string> labels)
    {
        Labels = [.. labels];
        Count = Labels.Count;
        for (int i = 0; i < Count; i++)
        {
            positions.TryAdd(Labels[i], i);
        }
    }

    /// <summary>The number of positions.</summary>
    public int Count { get; }

    /// <summary>The labels, or null where the axis is only a count.</summary>
    public IReadOnlyList<string>? Labels { get; }

    /// <summary>The label at a zero-based position; without labels, its number from 1.</summary>
    public string this[int index] => Labels?[index] ?? $"{index + 1}";

    /// <summary>The zero-based position of a label in any letter case, else of a number from 1; null if there is none.</summary>
    public int? Find(string address) =>
        positions.TryGetValue(address, out int position) ? position
        : Quantity.ParseNumber(address) is { } number && number >= 1 && number <= Count && double.IsInteger(number) ? (int)number - 1
        : null;

    /// <summary>The axis as BCI2000 writes it: a count, or labels in braces.</summary>
    public override string ToString() => Labels is null ? $"{Count}" : string.Join(' ', ["{", .. Labels.Select(EncodedText.Encode), "}"]);
}
