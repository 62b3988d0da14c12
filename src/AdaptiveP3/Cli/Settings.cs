using AdaptiveP3.Checking;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;

namespace AdaptiveP3.Cli;

/// <summary>The parameters that a command line gives.</summary>
/// <param name="Files">Parameter files, of which the later wins.</param>
/// <param name="Overrides">Each <c>--Name=Value</c>, found in any letter case. They outrank the files.</param>
internal sealed record Settings(IReadOnlyList<(string Path, ParameterSet Parameters)> Files, IReadOnlyDictionary<string, string> Overrides)
{
    public static Settings None { get; } = new([], new Dictionary<string, string>());

    /// <summary>Whether a file or an override gives this parameter.</summary>
    public bool Gives(string name) => Overrides.ContainsKey(name) || Files.Any(file => file.Parameters[name] is not null);

    /// <summary>A warning for each name in the files that is nearly one of these parameters, of BCI2000's or of the module's.</summary>
    public IEnumerable<string> Misspelt(ParameterSet parameters) =>
        from file in Files
        from name in file.Parameters.Select(parameter => parameter.Name)
        where (parameters[name] ?? KnownParameters.Find(name)) is null
        let near = Spelling.Nearest(name, KnownParameters.Names, slips: 2)
        where near is not null && file.Parameters[near] is null
        select $"{file.Path}: {name} looks misspelt, and has no effect. Did you mean {near}?";

    /// <summary>A copy of <paramref name="parameters"/> with the files loaded and the overrides set.</summary>
    /// <exception cref="UsageException">An override names a parameter that neither they nor BCI2000 nor the module has.</exception>
    public ParameterSet Over(IEnumerable<Parameter> parameters)
    {
        var result = new ParameterSet(parameters);
        foreach (var file in Files)
        {
            result.Load(file.Parameters);
        }

        foreach (var (name, text) in Overrides)
        {
            var declaration = result[name] ?? KnownParameters.Find(name) ?? throw new UsageException(
                $"There is no parameter {BadInputException.Quote(name)}."
                + $"{Spelling.Suggest(name, KnownParameters.Names.Concat(result.Select(parameter => parameter.Name)))} "
                + "docs/parameters.md lists the module's.");
            result.Add(declaration.WithText(text));
        }

        return result;
    }
}
