using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Files;

/// <summary>BCI2000's <c>.prm</c> file: one parameter a line.</summary>
public static class PrmFile
{
    /// <summary>Reads a file in any of the encodings of <see cref="TextFile"/>. Blank lines and comment lines are passed over.</summary>
    /// <exception cref="BadInputException">The file is unreadable, holds no parameter, or has a line that is none.</exception>
    public static ParameterSet Read(string path)
    {
        string[] lines = TextFile.ReadLines(path);
        return InputFile.Guard(path, () => Parse(lines, 1, isTyped: true) is { Count: > 0 } parameters
            ? parameters
            : throw new BadInputException("it holds no parameters; save them again from the Operator"));
    }

    /// <summary>The text of a file with these parameters.</summary>
    public static string Format(IEnumerable<Parameter> parameters) => string.Concat(parameters.Select(parameter => $"{parameter}\r\n"));

    internal static ParameterSet Parse(IEnumerable<string> lines, int firstNumber, bool isTyped = false)
    {
        var parameters = new ParameterSet();
        long cells = 0;
        foreach (var (index, line) in lines.Index())
        {
            try
            {
                if (line.AsSpan().Trim().Trim('\0') is not ([] or ['#', ..] or ['/', '/', ..]))
                {
                    // Pasted from a web page, a line may have only no-break spaces. Elsewhere they belong to a value.
                    var parameter =
                        ParameterParser.Parse(line.AsSpan().ContainsAny(' ', '\t') ? line : line.Replace('\u00A0', ' '), isTyped);
                    Limits.Require("the number of cells in the file", cells += ParameterSet.CellsIn(parameter), 0, 4 * Limits.Cells);
                    parameters.Add(parameter);
                }
            }
            catch (BadInputException fault)
            {
                throw new BadInputException($"line {firstNumber + index}: {fault.Message}. Correct or remove that line", fault);
            }
        }

        return parameters;
    }
}
