using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Rig.Recordings;
using BciModule.Speller.Results;
using BciModule.Studies.People;
using BciModule.Studies.Scoring;

namespace BciModule.Studies.Bids;

/// <summary>What an export may tell, of all that could show who a person is.</summary>
/// <param name="Names">Their names, and those of their files.</param>
/// <param name="Dates">When each run was recorded.</param>
/// <param name="Text">What they wrote freely, what the cells enter, and the words of <c>Condition</c>.</param>
internal sealed record Disclosure(bool Names, bool Dates, bool Text);

/// <summary>A line of the key to an export, which is no part of it.</summary>
/// <param name="Person">Whose run it is.</param>
/// <param name="File">The recording.</param>
/// <param name="Exported">The path of its EEG in the export.</param>
/// <param name="Condition">Its <c>Condition</c>.</param>
/// <param name="ExportedCondition">What stands for that in the export.</param>
internal sealed record ExportedRun(string Person, string File, string Exported, string Condition, string ExportedCondition);

/// <summary>Writes people's recordings as an EEG-BIDS data set (Pernet et al. 2019), one run at a time.</summary>
internal sealed partial class BidsExport(string folder, Disclosure disclosure, CancellationToken cancellation)
{
    private const string Task = "p300speller";

    private static readonly JsonSerializerOptions Indented =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Dictionary<string, int> conditions = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Fills an empty folder. It reports the share of the people who are done.</summary>
    public List<ExportedRun> Write(IReadOnlyList<ScannedPerson> people, Action<double> progress)
    {
        List<ExportedRun> key = [];
        foreach (var (index, person) in people.Index())
        {
            var sessions = LivePerson.InOrder(person.Recordings).GroupBy(run => RunSetup.DayOf(run.Parameters)).ToList();
            key.AddRange(sessions.SelectMany((runs, day) =>
                WriteSession(person.Name, Label("sub", index, people.Count), Label("ses", day, sessions.Count), [.. runs])));
            progress((index + 1.0) / people.Count);
        }

        string[] columns = disclosure.Names ? ["participant_id", "name"] : ["participant_id"];
        Tsv.Write(Path.Combine(folder, "participants.tsv"), columns,
            people.Select((person, index) => new[] { Label("sub", index, people.Count), person.Name }.Take(columns.Length)));
        Describe();
        return key;
    }

    private static string Label(string entity, int index, int count) =>
        $"{entity}-{$"{index + 1}".PadLeft(Math.Max(2, $"{count}".Length), '0')}";

    private static JsonObject Descriptions(params IEnumerable<(string Name, string Description)> columns) => new(
        columns.Select(column =>
            KeyValuePair.Create<string, JsonNode?>(column.Name, new JsonObject { ["Description"] = column.Description })));

    // A number can hold no name, as a path or a text can.
    private static string Numbers(RunSetup setup) => string.Join(' ', setup.Settings
        .Where(each => each.Key is not ("Condition" or "CalibrationText" or "RandomSeed") && Quantity.Parse(each.Value) is not null)
        .Select(each => $"{each.Key}={each.Value}"));

    private static string TypeOf(string channel) =>
        OtherSignal().Match(channel) is { Success: true } match ? match.Groups["type"].Value.ToUpperInvariant()
        : Trigger().IsMatch(channel) ? "TRIG"
        : "EEG";

    [GeneratedRegex("^[HV]?(?<type>EOG|ECG|EMG)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherSignal();

    [GeneratedRegex("^(TRIG|STATUS|MARKER|STI[ 0-9M])", RegexOptions.IgnoreCase)]
    private static partial Regex Trigger();

    private void WriteJson(string path, JsonObject json) =>
        File.WriteAllText(Path.Combine(folder, path), $"{json.ToJsonString(Indented)}\n");

    private ExportedRun[] WriteSession(string person, string subject, string session, Recording[] runs)
    {
        string inner = $"{subject}/{session}";
        Directory.CreateDirectory(Path.Combine(folder, inner, "eeg"));
        var scans = runs.Select((run, index) =>
        {
            string stem = $"eeg/{subject}_{session}_task-{Task}_{Label("run", index, runs.Length)}";
            WriteRun($"{inner}/{stem}", run);
            return (Run: run, File: $"{stem}_eeg.vhdr", Setup: LiveRun.SetupOf(run));
        }).ToList();
        Tsv.Write(Path.Combine(folder, inner, $"{subject}_{session}_scans.tsv"),
            ["filename", "acq_time", "condition", "decoder", "settings", "source"],
            scans.Select(scan => new object?[]
            {
                scan.File, disclosure.Dates ? RunSetup.TimeOf(scan.Run.Parameters)?.ToString("s", null) : null, ConditionOf(scan.Setup),
                scan.Setup.Decoder, Numbers(scan.Setup), disclosure.Names ? Path.GetFileName(scan.Run.Path) : null,
            }));
        return [.. scans.Select(scan =>
            new ExportedRun(person, scan.Run.Path, $"{inner}/{scan.File}", scan.Setup.Condition, ConditionOf(scan.Setup)))];
    }

    private string ConditionOf(RunSetup setup) => disclosure.Text || setup.Condition == "" ? setup.Condition
        : $"condition{(conditions.TryAdd(setup.Condition, conditions.Count + 1) ? conditions.Count : conditions[setup.Condition])}";

    private void WriteRun(string stem, Recording run)
    {
        var events = BidsEvent.Of(run, disclosure.Text);
        string path = Path.Combine(folder, stem);
        string[] channels = BrainVision.Write($"{path}_eeg", run, events, cancellation);
        Tsv.Write($"{path}_events.tsv", BidsEvent.Columns.Select(column => column.Name), events.Select(each => each.Row(run)));
        Tsv.Write($"{path}_channels.tsv", ["name", "type", "units"], channels.Select(name => new[] { name, TypeOf(name), "µV" }));
        var sidecar = new JsonObject
        {
            ["TaskName"] = Task,
            ["TaskDescription"] = $"Spelling with {(run.HasChosenFlashes ? "AdaptiveSpeller" : "a P300 speller")} in BCI2000.",
            ["Instructions"] = "Attend to the wanted cell, and count its flashes.",
            ["SamplingFrequency"] = run.SamplingRate,
            ["RecordingDuration"] = run.Samples / run.SamplingRate,
            ["RecordingType"] = "continuous",
            ["EEGReference"] = "n/a",
            ["PowerLineFrequency"] = "n/a",
            ["SoftwareFilters"] = "n/a",
            ["EEGChannelCount"] = channels.Count(name => TypeOf(name) == "EEG"),
        };
        foreach (var (type, count) in channels.Select(TypeOf).Where(type => type != "EEG").CountBy(type => type))
        {
            sidecar[$"{(type == "TRIG" ? "Trigger" : type)}ChannelCount"] = count;
        }

        WriteJson($"{stem}_eeg.json", sidecar);
    }

    private void Describe()
    {
        WriteJson("dataset_description.json", new()
        {
            ["Name"] = "P300 spelling",
            ["BIDSVersion"] = "1.9.0",
            ["DatasetType"] = "raw",
            ["GeneratedBy"] = new JsonArray(new JsonObject { ["Name"] = ScannedPerson.ModuleName, ["Version"] = RunSetup.Version }),
        });
        WriteJson($"task-{Task}_events.json", Descriptions(BidsEvent.Columns));
        WriteJson("scans.json", Descriptions(
            ("condition", "The lab's label for the run, or a number that stands for it."),
            ("decoder", "AdaptiveP3's decoder: 0 stock chain, 1 adaptive, 2 EM-GMM, 3 swLDA. n/a for another module."),
            ("settings", "The numeric parameters of BCI2000 that bear on the selections."),
            ("source", "The recording's file, if the export was asked for names.")));
        if (disclosure.Names)
        {
            WriteJson("participants.json", Descriptions(("name", "The name under which the person was recorded.")));
        }

        File.WriteAllText(Path.Combine(folder, "README"), $"""
            Recordings of P300 spelling, exported by {ScannedPerson.ModuleName} {RunSetup.Version}.

            A session is one day of a person's. Every recorded channel is given in microvolts, with no further filter. The events have a
            row for each flash and each selection, and task-{Task}_events.json describes their columns.

            The recordings do not hold the authors, the licence, the electrode reference or the mains frequency. Add them before publishing.

            """);
    }
}
