using System.Globalization;

namespace BciModule.Bci2000.States;

/// <summary>A state as modules publish it and files list it.</summary>
/// <param name="Name">Its name; letter case does not matter.</param>
/// <param name="Bits">Its width.</param>
/// <param name="Value">Its first value.</param>
/// <param name="Offset">The position of its lowest bit in the state vector; negative while it has none.</param>
public sealed record StateDefinition(string Name, int Bits, uint Value = 0, int Offset = 0)
{
    /// <summary>Reads <c>Name bits value byte bit</c>.</summary>
    /// <exception cref="BadInputException">It is not such a line.</exception>
    public static StateDefinition Parse(string line)
    {
        var (name, numbers) = Split(line);
        int bytes = Limits.Require($"the byte position of state {name}", numbers[2], 0, Limits.StateBytes - 1);
        int bit = Limits.Require($"the bit position of state {name}", numbers[3], -8, 8 * Limits.StateBytes);
        return Create(name, numbers[0], numbers[1], bit < 0 ? -1 : (8 * bytes) + bit);
    }

    /// <summary>Reads the form of protocol 2.5: <c>Name kind bits value bitOffset</c>.</summary>
    /// <exception cref="BadInputException">It is not such a line.</exception>
    public static StateDefinition ParseWithKind(string line)
    {
        var (name, numbers) = Split(line);
        return Create(name, numbers[1], numbers[2], numbers[3]);
    }

    /// <summary>The five-field line, without a line ending.</summary>
    public override string ToString() => $"{Name} {Bits} {Value} {Offset / 8} {Offset % 8}";

    private static StateDefinition Create(string name, long bits, long value, long offset) => new(
        name,
        Limits.Require($"the width of state {name}", bits, 0, 64),
        unchecked((uint)value),
        Limits.Require($"the position of state {name}", offset, -1, (8 * Limits.StateBytes) - 72));

    private static (string Name, long[] Numbers) Split(string line)
    {
        string[] fields = line.Split([' ', '\t', '\r', '\n', '\0'], 6, StringSplitOptions.RemoveEmptyEntries);
        long[] numbers = new long[4];
        for (int i = 0; i < numbers.Length; i++)
        {
            if (fields.Length < 5 || !long.TryParse(fields[i + 1], CultureInfo.InvariantCulture, out numbers[i]))
            {
                throw new BadInputException($"{BadInputException.Quote(line.Trim())} is no state; a state line is a name and four numbers");
            }
        }

        return (fields[0], numbers);
    }
}
