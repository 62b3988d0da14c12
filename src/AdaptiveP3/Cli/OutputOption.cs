using System.CommandLine;
using System.CommandLine.Parsing;
using BciModule.Bci2000;

namespace AdaptiveP3.Cli;

/// <summary>An option that names a file to write. Every one is checked before its verb runs, so that no slip costs a lab a file.</summary>
internal sealed class OutputOption : Option<string>
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    private readonly OutputKind kind;

    public OutputOption(string name, string helpName, OutputKind kind, string description)
        : base(name) => (HelpName, this.kind, Description) = (helpName, kind, description);

    private static StringComparer Paths => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Refuses an output that cannot be written, or would replace an input, another output or a file of another kind.</summary>
    public static void CheckAll(ParseResult arguments)
    {
        var given = arguments.CommandResult.Children.ToLookup(result => result is OptionResult { Option: OutputOption });

        // Whatever else on the command line names a file is an input, be it the value of a --Name=Value.
        HashSet<string> inputs = new(
            given[false].SelectMany(result => result.Tokens)
                .SelectMany(token => new[] { token.Value, token.Value[(token.Value.IndexOf('=') + 1)..] }).Where(File.Exists).Select(Real),
            Paths);
        Dictionary<string, string> outputs = new(Paths);
        foreach (var option in given[true].Select(result => (OutputOption)((OptionResult)result).Option))
        {
            if (arguments.GetValue(option) is not { } path)
            {
                continue;
            }

            OutputFile.Require(path);
            if (!outputs.TryAdd(Real(path), option.Name))
            {
                throw new UsageException($"{outputs[Real(path)]} and {option.Name} both name {path}; give each a file of its own.");
            }

            if (inputs.Contains(Real(path)))
            {
                throw new BadInputException(
                    $"{path}: this command reads that file, so {option.Name} must not replace it; give another name.");
            }

            if (new FileInfo(Real(path)) is { Exists: true, Length: > 0 } && !option.kind.Recognizes(path))
            {
                throw new BadInputException(
                    $"{path}: that file exists and is no {option.kind.Name}, so {option.Name} does not replace it; give another name.");
            }
        }
    }

    private static string Real(string path) => Follow(Path.GetFullPath(path), MostLinks);

    private static string Follow(string full, int links)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Follow(parent, links), here = Path.Combine(folder, Path.GetFileName(full));
        return links > 0 && Path.Exists(here) && new FileInfo(here).LinkTarget is { } target
            ? Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links - 1)
            : here;
    }
}
