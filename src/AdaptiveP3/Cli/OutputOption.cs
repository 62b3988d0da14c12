using System.CommandLine;
using System.CommandLine.Parsing;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Cli;

/// <summary>An option that names a file to write. Every one is checked before its verb runs, so that no slip costs a lab a file.</summary>
internal sealed class OutputOption : Option<string>
{
    private readonly OutputKind kind;

    public OutputOption(string name, string helpName, OutputKind kind, string description)
        : base(name) => (HelpName, this.kind, Description) = (helpName, kind, description);

    private static StringComparer Paths => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Refuses an output that cannot be written, or would replace an input, another output or a file of another kind.</summary>
    public static void CheckAll(ParseResult arguments)
    {
        var given = arguments.CommandResult.Children.ToLookup(result => result is OptionResult { Option: OutputOption });

        HashSet<string> inputs = new(given[false].SelectMany(result => result.Tokens).SelectMany(FilesIn).Select(RealPath.Of), Paths);
        Dictionary<string, string> outputs = new(Paths);
        foreach (var option in given[true].Select(result => (OutputOption)((OptionResult)result).Option))
        {
            if (arguments.GetValue(option) is not { } path)
            {
                continue;
            }

            OutputFile.Require(path);
            string real = RealPath.Of(path);
            if (!outputs.TryAdd(real, option.Name))
            {
                throw new UsageException($"{outputs[real]} and {option.Name} both name {path}; give each a file of its own.");
            }

            if (inputs.Contains(real))
            {
                throw new BadInputException(
                    $"{path}: this command reads that file, so {option.Name} must not replace it; give another name.");
            }

            if (new FileInfo(real) is { Exists: true, Length: > 0 } && !option.kind.Recognizes(path))
            {
                throw new BadInputException(
                    $"{path}: that file exists and is no {option.kind.Name}, so {option.Name} does not replace it; give another name.");
            }
        }
    }

    // Whatever names a file is an input, be it the value of a --Name=Value. A profile is one before its first save.
    private static IEnumerable<string> FilesIn(Token token) => token.Value.Split('=', 2) switch
    {
        [var name, not "" and var value] when File.Exists(value) || name.Equals("ProfileFile", StringComparison.OrdinalIgnoreCase) =>
            [value],
        _ => File.Exists(token.Value) ? [token.Value] : [],
    };
}
