using BciModule.Bci2000;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace BciModule.Rig.Recordings;

/// <summary>
/// The states in which an application says which cells a flash lit: the bits of <c>LitCells1</c>, <c>LitCells2</c> and so on, or
/// the checkerboard speller's count in <c>Targ00</c> and numbers from <c>Targ01</c> on.
/// </summary>
internal sealed class GroupStates(StateLayout layout)
{
    private readonly LitCellStates bits = new(layout);
    private readonly StateField count = layout["Targ00"];
    private readonly StateField[] fields =
        [.. Enumerable.Range(1, layout.Definitions.Count).Select(n => layout[$"Targ{n:00}"]).TakeWhile(field => field.Exists)];

    /// <summary>What to call them in a message.</summary>
    public string Name => bits.Exist ? "LitCells" : "Targ";

    /// <summary>Null if the layout has neither kind.</summary>
    public static GroupStates? Find(StateLayout layout) =>
        new GroupStates(layout) is var groups && (groups.bits.Exist || groups.count.Exists) ? groups : null;

    /// <summary>The error for a flash whose group cannot be.</summary>
    public static BadInputException Fault(long onset, string problem, string remedy = "the file is damaged, so leave it out") =>
        new($"in the flash at sample {onset + 1}, {problem}; {remedy}");

    /// <summary>The cells that a state vector names, from 0 and in order.</summary>
    /// <exception cref="BadInputException">The count and the numbers disagree.</exception>
    public int[] Read(ReadOnlySpan<byte> vector, long onset) => bits.Exist ? ReadBits(vector) : ReadNumbers(vector, onset);

    private int[] ReadBits(ReadOnlySpan<byte> vector)
    {
        List<int> cells = [];
        for (int cell = bits.Next(vector, 0); cell >= 0; cell = bits.Next(vector, cell + 1))
        {
            cells.Add(cell);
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
