using System.CommandLine;
using System.CommandLine.Parsing;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Hosting;
using BciModule.Rig.Simulation;
using BciModule.Studies.People;

namespace AdaptiveSpeller.Demo;

/// <summary>The command line of <c>demo</c>.</summary>
internal sealed class DemoCommand : Command
{
    private const string UsualText = "I WOULD LIKE TO SIT BY THE WINDOW TODAY";
    private const double MostNoise = 100;
    private const double MostMinutes = 1e6;

    private readonly Option<string> text =
        Named<string>("--text", "FILE_OR_TEXT", "What the person writes by themselves, a line at a time.");

    private readonly Option<string[]> people = Named<string[]>(
        "--person", "FOLDER", "Write with a stand-in of the person whose copy-spelling runs are here. Several begin at different lines.");

    private readonly Option<WriterKind> writer = new("--writer")
    {
        Description = "How the person copies --text. Brisk, the default, and slow read the words and look for the key; instant knows it.",
    };

    private readonly Option<double?> noise = Number("--noise", "K", "Multiply the person's noise by this factor.", 1, MostNoise);
    private readonly Option<double?> minutes =
        Number("--minutes", "N", "Stop each person after this long, in the signal's time.", 0, MostMinutes);

    private readonly Option<int?> seed = Named<int?>("--seed", "N", "Which simulated person, or which day of a stand-in.");
    private readonly Option<string> record = Named<string>("--record", "FILE.dat", "Record the run in a new file, as BCI2000 would.");
    private readonly Option<bool> json = new("--json") { Description = "Print the results as JSON." };
    private readonly Option<string[]> files = Named<string[]>("--prm", "FILE.prm", "Load a parameter file. May be repeated.");
    private readonly Option<string[]> values =
        Named<string[]>("--set", "Name=Value", "Set a parameter, over every file. --Name=Value is the same; --ShowWindow=0 runs fast.");

    public DemoCommand()
        : base("demo", "Open the speller over a simulated lab, whose person looks at whatever the pointer is on. The screen flashes.")
    {
        people.AllowMultipleArgumentsPerToken = true;
        values.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => !token.Value.Contains('=')))
            {
                result.AddError("--set takes Name=Value, as in OfferedWords=0");
            }
        });
        Array.ForEach<Option>([text, people, writer, noise, minutes, seed, record, json, files, values], Add);
    }

    /// <summary>Spells out each <c>--Name=Value</c> that is no option.</summary>
    public IEnumerable<string> Normalize(string[] arguments) => arguments.SelectMany(word =>
        word is ['-', '-', _, ..] && word.Split('=', 2) is [var name, _] && Options.All(option => option.Name != name)
            ? new[] { values.Name, word[2..] }
            : [word]);

    public int Run(ParseResult line, IDevices devices, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        var plan = new DemoPlan(
            devices,
            [.. (line.GetValue(files) ?? []).SelectMany(path => PrmFile.Read(path))],
            [.. (line.GetValue(values) ?? []).Select(value => value.Split('=', 2)).Select(pair => (pair[0], pair[1]))],
            line.GetValue(seed) ?? 1)
        {
            Limit = line.GetValue(minutes) is { } limit ? TimeSpan.FromMinutes(limit) : null,
            Writer = line.GetValue(writer),
            DataFile = line.GetValue(record),
            Cancellation = cancellation,
        };
        PersonFiles?[] recorded = line.GetValue(people) is [_, ..] folders ? [.. PersonFiles.FindAll(folders)] : [null];
        if (plan.DataFile is { } path && (recorded.Length > 1 || !IsNewFile(path)))
        {
            throw new BadInputException(
                $"--record is {BadInputException.Quote(path)}; give one person, and a new file in a folder that exists.");
        }

        var scores = new List<WritingScore>();
        var warnings = new List<string>();
        foreach (var (index, who) in recorded.Index())
        {
            var runs = who is null ? null : SetUps.ForStandIn(who.Scan(new() { Cancellation = cancellation }));
            IPerson person = runs is null
                ? new SimulatedPerson(plan.Seed)
                : new StandIn(PersonModel.Fit(runs.Recordings, cancellation), plan.Seed);
            person.Noise = line.GetValue(noise) ?? 1;
            using var lab = plan.Open(person);
            string name = who?.Name ?? "simulated";
            string? wanted = line.GetValue(text) ?? (DemoPlan.IsShown(lab) ? null : UsualText);
            if (wanted is null && !line.GetValue(json))
            {
                output.WriteLine("Rest the pointer on a cell to select it, and close the window to end. The screen flashes.");
            }

            double share = (double)index / recorded.Length;
            scores.Add(wanted is null ? plan.FollowPointer(lab, name) : plan.Copy(lab, name, Read(wanted, lab, share)));
            warnings.AddRange((runs?.Remarks.All.Select(remark => remark.Text) ?? []).Concat(lab.Warnings)
                .Select(warning => recorded.Length > 1 ? $"{name}: {warning}" : warning));
        }

        output.WriteLine(line.GetValue(json) ? DemoOutput.Json(scores, warnings) : DemoOutput.Table(scores));
        warnings.ForEach(warning => errors.WriteLine($"Warning: {warning}"));
        return ExitCode.Done;
    }

    private static bool IsNewFile(string path) =>
        path != "" && !Path.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)));

    /// <summary>A file's lines, beginning a share of the way through them, or else the text itself.</summary>
    private static string Read(string fileOrText, SpellerLab lab, double share)
    {
        // A mistyped file name would otherwise be spelled out, and give figures that look right.
        if (!Path.Exists(fileOrText) && !fileOrText.EndsWith(".txt", StringComparison.OrdinalIgnoreCase))
        {
            return fileOrText;
        }

        // The keyboard's letters tell which code page an old file is in.
        lab.Parameters.Set("InterpretMode", "1");
        lab.Ring.SetConfig();
        var alphabet = lab.Speller.Settings!.Keyboard.Alphabet;
        string[] lines = [.. TextFile.ReadProse(fileOrText, alphabet.Fit).Lines.Where(line => line.Trim() != "")];
        int first = (int)(share * lines.Length);
        return string.Join('\n', [.. lines[first..], .. lines[..first]]);
    }

    private static Option<T> Named<T>(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    // With a decimal point, whatever the system's language.
    private static Option<double?> Number(string name, string value, string description, double least, double most)
    {
        var option = Named<double?>(name, value, description);
        option.CustomParser = Parse;
        return option;

        double? Parse(ArgumentResult result)
        {
            string given = result.Tokens[0].Value;
            if (Quantity.ParseNumber(given) is { } number && number >= least && number <= most)
            {
                return number;
            }

            result.AddError($"{name} is {BadInputException.Quote(given)}; give a number from {least} to {most}");
            return null;
        }
    }
}
