using System.Text.RegularExpressions;

namespace BciModule.Bci2000.Parameters;

/// <summary>Reads <c>Section type Name= [dimensions] values [default [low [high]]] [// comment]</c>.</summary>
internal sealed partial class ParameterParser
{
    private const int LongestTail = 100;
    private const string Form = "a parameter line reads \"Section type Name= value\"";

    private readonly Tokens tokens;
    private readonly int lastSeparator;
    private long cells;
    private int missing;

    // The last "//" that stands by itself is remembered by its distance from the end of the line.
    private ParameterParser(string line) =>
        (tokens, lastSeparator) = (new Tokens(line), Separator().Match(line) is { Success: true } match ? line.Length - match.Index : 0);

    // That separator, in place of a value, is a comment that came early. Any other "//" there is a value.
    private bool AtEndOfValues => tokens.Rest.Length is var left && (left == 0 || left == lastSeparator);

    /// <param name="line">The line.</param>
    /// <param name="isTyped">Whether a person may have written it, so that it is worth a search for <see cref="TypingSlips"/>.</param>
    public static Parameter Parse(string line, bool isTyped = false) => new ParameterParser(line).ReadLine(line, isTyped);

    private Parameter ReadLine(string line, bool isTyped)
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

        // A value may hold "//", as a URL does, so the comment is sought only now. BCI2000 takes the last "//" for its start;
        // an earlier one that stands by itself is the better guess, since comments hold URLs too.
        string rest = tokens.Rest.ToString();
        int comment = $" {rest} ".IndexOf(" // ", StringComparison.Ordinal) is >= 0 and var alone
            ? alone
            : rest.LastIndexOf("//", StringComparison.Ordinal);
        var range = new Tokens(comment < 0 ? rest : rest[..comment]);
        List<string> tail = [];
        while (!range.Rest.IsEmpty && tail.Count < LongestTail)
        {
            tail.Add(EncodedText.Decode(range.Next()));
        }

        parameter = parameter with
        {
            Section = EncodedText.Decode(section),
            Path = EncodedText.Decode(path),
            Default = tail.ElementAtOrDefault(0) ?? "",
            Low = tail.ElementAtOrDefault(1) ?? "",
            High = tail.ElementAtOrDefault(2) ?? "",
            Comment = comment < 0 ? "" : rest.AsSpan(comment + 2).Trim(" \t\r\n\0").ToString(),
        };
        return isTyped ? parameter with { Slip = TypingSlips.Find(parameter, missing, tail) } : parameter;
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
            missing += AtEndOfValues ? 1 : 0;
            values[i] = AtEndOfValues ? new Cell("")
                : tokens.Closer is { } inner ? ReadNested(inner, depth)
                : new Cell(EncodedText.Decode(tokens.Next(closer)));
        }

        return new Parameter("", type, "", rows, columns, values);
    }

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

    [GeneratedRegex(@"(?<=[\s=])//(?=[\s\0]|$)", RegexOptions.RightToLeft)]
    private static partial Regex Separator();
}
