using AdaptiveP3.Cli;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;

namespace AdaptiveP3.Checking;

/// <summary>The Operator takes from a file only names that a module published, letter for letter, and says nothing of the rest.</summary>
internal static class OperatorRules
{
    private const int MostNamesListed = 12;

    public static ParameterSet Admit(string path, ParameterSet file, ParameterSet published, Findings findings)
    {
        ParameterSet admitted = [];
        List<string> unknown = [];
        string[] names = [.. KnownParameters.Names.Union(published.Select(parameter => parameter.Name))];
        if (Array.FindIndex(TextFile.ReadLines(path), line => line.TrimStart() is ['#', ..] or ['/', '/', ..]) is >= 0 and var comment)
        {
            findings.Warnings.Add($"{path}: line {comment + 1} is a comment, and the Operator loads no file that has one. Remove it.");
        }

        foreach (var parameter in file)
        {
            string name = parameter.Name;
            string? known = (published[name] ?? KnownParameters.Find(name))?.Name;
            if (known is not null && known != name)
            {
                findings.Warnings.Add($"{path}: {name} is in the wrong letter case, so the Operator drops it. Write {known}.");
            }
            else if (known is not null)
            {
                admitted.Load(published[name] is null ? [] : [parameter]);
            }
            else if (Spelling.Nearest(name, names, slips: 2) is { } near && file[near] is null)
            {
                findings.Warnings.Add($"{path}: {name} looks misspelt, so the Operator drops it. Did you mean {near}?");
            }
            else if (parameter.Section.StartsWith("Filtering", StringComparison.OrdinalIgnoreCase))
            {
                unknown.Add(name);
            }
        }

        if (unknown.Count > 0)
        {
            string more = unknown.Count > MostNamesListed ? " and others" : "";
            findings.Notes.Add($"{path}: the module has no {string.Join(", ", unknown.Take(MostNamesListed))}{more}.");
        }

        return admitted;
    }
}
