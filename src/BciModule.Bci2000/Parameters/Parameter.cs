using System.Text;

namespace BciModule.Bci2000.Parameters;

/// <summary>One cell of a parameter: decoded text, or a sub-matrix.</summary>
/// <param name="Text">The text; empty for a sub-matrix.</param>
/// <param name="Nested">The sub-matrix, which has no section or name.</param>
public readonly record struct Cell(string Text, Parameter? Nested = null);

/// <summary>A BCI2000 parameter: one value, a list or a matrix, with what the Operator's dialog shows about it.</summary>
/// <param name="Section">Where the dialog places it, such as <c>Filtering:SpatialFilter</c>.</param>
/// <param name="Type">A type that contains <c>list</c> or <c>matrix</c> gives the shape. Any other is only a hint.</param>
/// <param name="Path">The name as written, perhaps with a path: <c>/SpatialFilter/SpatialFilterType</c>.</param>
/// <param name="Rows">The rows of a matrix, or the entries of a list.</param>
/// <param name="Columns">The columns of a matrix; otherwise one.</param>
/// <param name="Cells">The values, row by row.</param>
public sealed record Parameter(string Section, string Type, string Path, Axis Rows, Axis Columns, IReadOnlyList<Cell> Cells)
{
    /// <summary>The value that the dialog offers as the default.</summary>
    public string Default { get; init; } = "";

    /// <summary>The lowest allowed value, or empty.</summary>
    public string Low { get; init; } = "";

    /// <summary>The highest allowed value, or empty.</summary>
    public string High { get; init; } = "";

    /// <summary>The help text, with tags such as <c>(enumeration)</c>.</summary>
    public string Comment { get; init; } = "";

    /// <summary>
    /// A warning if the line of a <c>.prm</c> file seems to say more or less than BCI2000 reads of it, as <c>125 ms</c> does; else null.
    /// </summary>
    public string? Slip { get; init; }

    /// <summary>The last part of <see cref="Path"/>.</summary>
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Whether it has two dimensions.</summary>
    public bool IsMatrix => IsMatrixType(Type);

    /// <summary>Whether it has one dimension.</summary>
    public bool IsList => IsListType(Type);

    /// <summary>The first value, or empty if there is none.</summary>
    public string Value => Cells.Count > 0 ? Cells[0].Text : "";

    /// <summary>The text of every cell, row by row.</summary>
    public IEnumerable<string> Values => Cells.Select(cell => cell.Text);

    /// <summary>A cell, by zero-based row and column.</summary>
    public Cell this[int row, int column] => Cells[(row * Columns.Count) + column];

    /// <summary>Reads one parameter line.</summary>
    /// <exception cref="BadInputException">It is not one.</exception>
    public static Parameter Parse(string line) => ParameterParser.Parse(line);

    /// <summary>A parameter with one value.</summary>
    public static Parameter Scalar(string section, string name, string value) => new(section, "string", name, new(1), new(1), [new(value)]);

    /// <summary>A list.</summary>
    public static Parameter List(string section, string name, IReadOnlyCollection<string> values) =>
        new(section, "list", name, new(values.Count), new(1), [.. values.Select(value => new Cell(value))]);

    /// <summary>A matrix, from its values row by row.</summary>
    public static Parameter Matrix(string section, string name, Axis columns, IReadOnlyCollection<string> values) =>
        new(section, "matrix", name, new(values.Count / columns.Count), columns, [.. values.Select(value => new Cell(value))]);

    /// <summary>This declaration with the values of another, as when the Operator loads a file.</summary>
    public Parameter WithValuesOf(Parameter other) => this with
    {
        Type = IsMatrix == other.IsMatrix && IsList == other.IsList ? Type : other.Type,
        Rows = other.Rows,
        Columns = other.Columns,
        Cells = other.Cells,
        Slip = other.Slip,
    };

    /// <summary>
    /// This declaration with a value from a command line. A matrix is written as in a parameter line, dimensions first;
    /// a list is its entries, separated by spaces or commas.
    /// </summary>
    /// <exception cref="BadInputException">The text does not describe a matrix where one is needed.</exception>
    public Parameter WithText(string text) => WithValuesOf(
        IsMatrix ? Parse($"{EncodedText.Encode(Section)} matrix {Name}= {text}")
        : IsList ? List(Section, Name, text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
        : Scalar(Section, Name, text));

    /// <summary>The parameter line, without a line ending.</summary>
    public override string ToString()
    {
        string path = EncodedText.Encode(Path).Replace("=", "%3D", StringComparison.Ordinal);
        var line = new StringBuilder($"{EncodedText.Encode(Section)} {EncodedText.Encode(Type)} {path}=");
        AppendValues(line);
        string range = string.Join(' ', new[] { Default, Low, High }.Select(EncodedText.Encode));
        return line.Append(' ').Append(range).Append(" // ").Append(Comment.ReplaceLineEndings(" ")).ToString();
    }

    internal static bool IsMatrixType(string type) => type.Contains("matrix", StringComparison.OrdinalIgnoreCase);

    internal static bool IsListType(string type) => !IsMatrixType(type) && type.Contains("list", StringComparison.OrdinalIgnoreCase);

    private void AppendValues(StringBuilder line)
    {
        line.Append(IsMatrix ? $" {Rows} {Columns}" : IsList ? $" {Rows}" : "");
        foreach (var cell in Cells)
        {
            if (cell.Nested is { } nested)
            {
                nested.AppendValues(line.Append(" { ").Append(EncodedText.Encode(nested.Type)));
                line.Append(" }");
            }
            else
            {
                line.Append(' ').Append(EncodedText.Encode(cell.Text));
            }
        }
    }
}
