using System.CommandLine;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Cli;

/// <summary>Gives a verb <c>--prm FILE</c> and <c>--Name=Value</c>.</summary>
internal sealed class SettingsOptions
{
    /// <summary>The option that each <c>--Name=Value</c> is short for.</summary>
    public const string SetName = "--set";

    private readonly Option<string[]> files = new("--prm")
    {
        Description = "Load a parameter file over the others. May be repeated.",
        HelpName = "FILE.prm",
    };

    private readonly Option<string[]> values = new(SetName)
    {
        Description = "Set a parameter, over every file. --Name=Value is the same.",
        HelpName = "Name=Value",
    };

    public SettingsOptions(Verb verb)
    {
        verb.Add(files);
        verb.Add(values);
    }

    public Settings Read(ParseResult arguments)
    {
        var overrides = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string assignment in arguments.GetValue(values) ?? [])
        {
            string[] parts = assignment.Split('=', 2);
            overrides[parts[0]] = parts.Length == 2 ? parts[1] : throw new UsageException($"{SetName} takes Name=Value, as in Decoder=2.");
        }

        return new Settings([.. (arguments.GetValue(files) ?? []).Select(path => (path, PrmFile.Read(path)))], overrides);
    }
}
