using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Checking;

internal sealed class CheckVerb : Verb
{
    private readonly Argument<string[]> files = new("FILE.prm")
    {
        Description = "Parameter files, in the order in which the batch file loads them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<ApplicationName?> application = new("--application")
    {
        Description = "The application module. By default, the one whose own parameters the files give, or else P3Speller.",
    };

    private readonly Option<bool> json = JsonOption();
    private readonly SettingsOptions settings;

    public CheckVerb()
        : base(
            "check",
            "Say what Set Config would say, without BCI2000.",
            "check speller.prm dynamic-stopping.prm",
            "check speller.prm --Decoder=2",
            "check amplifier.prm --application AdaptiveSpeller")
    {
        Add(files);
        Add(application);
        Add(json);
        settings = new SettingsOptions(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var given = settings.Read(arguments);
        var findings = SetConfig.Try(
            given with { Files = [.. arguments.GetRequiredValue(files).Select(path => (path, PrmFile.Read(path))), .. given.Files] },
            arguments.GetValue(application));
        if (arguments.GetValue(json))
        {
            terminal.Json(findings);
        }
        else
        {
            string[] lines =
            [
                .. findings.Errors.Select(error => $"Error: {error}"),
                .. findings.Warnings.Select(warning => $"Warning: {warning}"),
                .. findings.Notes,
                findings.Ok ? "Set Config would succeed." : "Set Config would fail.",
            ];
            Array.ForEach(lines, terminal.Line);
        }

        return findings.Ok ? ExitCode.Done : ExitCode.Failed;
    }
}
