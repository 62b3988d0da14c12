namespace BciModule.Bci2000.Parameters;

/// <summary>Reads <c>Section type Name= [dimensions] values [default [low [high]]] [// comment]</c>.</summary>
internal sealed class ParameterParser
{
    private const string Form = "a parameter line reads \"Section type Name= value\"";

    private readonly Tokens tokens;
    private long cells;

    private ParameterParser(string line) => tokens = new Tokens(line);

    public static Parameter Parse(string line) => new ParameterParser(line).ReadLine(line);

    private Parameter ReadLine(string line)
    {
        string section = tokens.Next(), type = tokens.Next(), path = tokens.Next('=');
        if (path is "" or [.., '/'] || tokens.Rest is not ['=', ..])
        {
            throw new BadInputException($"{BadInputException.Quote(line.Trim())} is no parameter; {Form}");
        }

        tokens.Skip(1);
        Parameter parameter;
        try
        {
            parameter = ReadValues(EncodedText.Decode(type), null, 0);
        }
        catch (BadInputException fault)
        {
            throw new BadInputException($"parameter {BadInputException.Quote(path)}: {fault.Message}", fault);
        }

        // A value may hold "//", as a URL does, so the comment is sought only now. A token that starts with "//" opens it.
        var range = new List<string>();
        while (!tokens.Rest.IsEmpty && !tokens.Rest.StartsWith("//"))
        {
            range.Add(EncodedText.Decode(tokens.Next()));
        }

        return parameter with
        {
            Section = EncodedText.Decode(section),
            Path = EncodedText.Decode(path),
            Default = range.ElementAtOrDefault(0) ?? "",
            Low = range.ElementAtOrDefault(1) ?? "",
            High = range.ElementAtOrDefault(2) ?? "",
            Comment = tokens.Rest.IsEmpty ? "" : tokens.Rest[2..].Trim(" \t\r\n\0").ToString(),
        };
    }

    private Parameter ReadValues(string type, char? closer, int depth)
    {
        Limits.Require("the nesting of sub-matrices", depth, 0, Limits.Nesting);
        bool matrix = Parameter.IsMatrixType(type), shaped = matrix || Parameter.IsListType(type);
        var rows = !shaped ? new Axis(1) : AtEndOfValues ? new Axis(0) : tokens.NextAxis("the number of rows", Limits.Cells, closer);
        var columns = !matrix || AtEndOfValues ? new Axis(1) : tokens.NextAxis("the number of columns", Limits.Cells, closer);
        Limits.Require("the number of cells", cells += (long)rows.Count * columns.Count, 0, Limits.Cells);

        var values = new Cell[rows.Count * columns.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = AtEndOfValues ? new Cell("")
                : tokens.Closer is { } inner ? ReadNested(inner, depth)
                : new Cell(EncodedText.Decode(tokens.Next(closer)));
        }

        return new Parameter("", type, "", rows, columns, values);
    }

    // "//" by itself is a comment that came early; "//server/share" is a value.
    private bool AtEndOfValues => tokens.Rest is [] or ['/', '/'] or ['/', '/', ' ' or '\t' or '\r' or '\n', ..];

    private Cell ReadNested(char closer, int depth)
    {
        tokens.Skip(1);
        var nested = ReadValues(EncodedText.Decode(tokens.Next(closer)), closer, depth + 1);
        while (!tokens.Close(closer))
        {
            tokens.Next(closer);
        }

        return new Cell("", nested);
    }
}
