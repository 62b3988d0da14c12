using System.Numerics;
using BciModule.Bci2000;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Recordings;

/// <summary>
/// The states in which an application says which cells a flash lit: the bits of <c>LitCells1</c>, <c>LitCells2</c> and so on, or
/// the checkerboard speller's count in <c>Targ00</c> and numbers from <c>Targ01</c> on.
/// </summary>
internal sealed class GroupStates
{
    public const int CellsPerState = 32;

    private readonly StateField count;
    private readonly StateField[] fields;

    private GroupStates(StateField count, IEnumerable<StateField> fields) =>
        (this.count, this.fields) = (count, [.. fields.TakeWhile(field => field.Exists)]);

    /// <summary>What to call them in a message.</summary>
    public string Name => count.Exists ? "Targ" : "LitCells";

    /// <summary>The name of the state that holds the bit of a cell, counted from 0.</summary>
    public static string StateOf(int cell) => $"LitCells{(cell / CellsPerState) + 1}";

    /// <summary>Null if the layout has neither kind.</summary>
    public static GroupStates? Find(StateLayout layout)
    {
        var places = Enumerable.Range(0, layout.Definitions.Count);
        return layout[StateOf(0)].Exists ? new(default, places.Select(place => layout[StateOf(place * CellsPerState)]))
            : layout["Targ00"].Exists ? new(layout["Targ00"], places.Select(place => layout[$"Targ{place + 1:00}"]))
            : null;
    }

    /// <summary>The error for a flash whose group cannot be.</summary>
    public static BadInputException Fault(long onset, string problem, string remedy = "the file is damaged, so leave it out") =>
        new($"in the flash at sample {onset + 1}, {problem}; {remedy}");

    /// <summary>The cells that a state vector names, from 0 and in order.</summary>
    /// <exception cref="BadInputException">The count and the numbers disagree.</exception>
    public int[] Read(ReadOnlySpan<byte> vector, long onset) => count.Exists ? ReadNumbers(vector, onset) : ReadBits(vector);

    private int[] ReadBits(ReadOnlySpan<byte> vector)
    {
        List<int> cells = [];
        for (int place = 0; place < fields.Length; place++)
        {
            for (uint bits = fields[place].Read(vector); bits != 0; bits &= bits - 1)
            {
                cells.Add((place * CellsPerState) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return [.. cells];
    }

    private int[] ReadNumbers(ReadOnlySpan<byte> vector, long onset)
    {
        uint lit = count.Read(vector);
        if (lit > fields.Length)
        {
            throw Fault(onset, $"Targ00 counts {lit} cells, but only {fields.Length} states can name one");
        }

        SortedSet<int> cells = [];
        for (int place = 0; place < lit; place++)
        {
            cells.Add(fields[place].Read(vector) is > 0 and var number
                ? int.CreateSaturating(number) - 1
                : throw Fault(onset, $"Targ00 counts {lit} cells, but Targ{place + 1:00} is 0"));
        }

        return [.. cells];
    }
}
