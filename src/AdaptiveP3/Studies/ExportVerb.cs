using System.CommandLine;
using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Studies.Bids;

namespace AdaptiveP3.Studies;

internal sealed class ExportVerb : Verb
{
    private readonly Argument<string[]> paths = ReplayVerb.RecordingsArgument();

    private readonly Option<string> bids = new("--bids")
    {
        Description = "Write an EEG-BIDS data set into this folder, which must be new or empty.",
        HelpName = "FOLDER",
        Required = true,
    };

    private readonly Option<bool> names = new("--with-names") { Description = "Include people's names and the names of their files." };
    private readonly Option<bool> dates = new("--with-dates") { Description = "Include when each run was recorded." };

    private readonly Option<bool> text = new("--with-text")
    {
        Description = "Include free selections, what each cell enters, and the words of Condition.",
    };

    private readonly Option<bool> json = JsonOption();
    private readonly SettingsOptions settingsOptions;

    public ExportVerb()
        : base(
            "export",
            "Write recordings as EEG-BIDS, without names, dates or free text.",
            "export data --bids published",
            "export data/Ann001 --bids archive --with-names --with-dates --with-text")
    {
        Add(paths);
        Array.ForEach<Option>([bids, names, dates, text, json], Add);
        settingsOptions = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string folder = arguments.GetRequiredValue(bids);
        var settings = settingsOptions.Read(arguments);
        var disclosure = new Disclosure(arguments.GetValue(names), arguments.GetValue(dates), arguments.GetValue(text));
        var (key, remarks) = OutputFolder.Write(folder, partial =>
        {
            var (people, remarks) = Scanning.All(arguments.GetRequiredValue(paths), settings, terminal, cancellation);
            var export = new BidsExport(partial, disclosure, cancellation);
            return (terminal.WithProgress("Exporting", progress => export.Write(people, progress)), remarks);
        });
        if (arguments.GetValue(json))
        {
            remarks.Json(new { Folder = folder, Runs = key });
            return ExitCode.Done;
        }

        terminal.Line($"Wrote {key.Count} run(s) to {folder}. This key is not in that folder, so keep it:");
        terminal.Table(
            ["Person", "Recording", "Exported as", "Condition", "Stands as"],
            key.Select(run => new[] { run.Person, run.File, Path.GetFileName(run.Exported), run.Condition, run.ExportedCondition }));
        return ExitCode.Done;
    }
}
