using System.CommandLine;
using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings;
using BciModule.Speller.Profiles;

namespace AdaptiveP3.Inspecting;

internal sealed class InspectVerb : Verb
{
    private const int WidestValue = 100;

    private readonly Argument<string> file = new("FILE") { Description = "A .dat, an .edf of bigP3BCI, a .prm, a profile or a prior." };
    private readonly Option<bool> json = JsonOption();

    public InspectVerb()
        : base("inspect", "Describe a recording, a parameter file or a profile.", "inspect AnnS001R01.dat", "inspect speller.prm --json")
    {
        Add(file);
        Add(json);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string path = arguments.GetRequiredValue(file);
        var (facts, parameters) = Describe(path, terminal, cancellation);
        if (arguments.GetValue(json))
        {
            facts["parameters"] =
                new JsonObject(parameters.Select(each => KeyValuePair.Create<string, JsonNode?>(each.Name, ToJson(each))));
            terminal.Json(facts);
            return ExitCode.Done;
        }

        foreach (var (name, value) in facts.Where(fact => fact.Value is not null))
        {
            terminal.Line($"{name + ":",-20} {(value is JsonArray list ? string.Join(' ', list) : value)}");
        }

        if (parameters.Count > 0)
        {
            terminal.Table(["Parameter", "Value"], parameters.Select(parameter => new[] { parameter.Name, Summarize(parameter) }));
        }

        return ExitCode.Done;
    }

    private static (JsonObject Facts, ParameterSet Parameters) Describe(string path, Terminal terminal, CancellationToken cancellation)
    {
        if (ProfileFile.IsProfile(path))
        {
            return (ToObject(new OrderedDictionary<string, object>(ProfileFile.Describe(path))), []);
        }

        if (new FileInfo(RealPath.Of(path)).Length == 0)
        {
            throw new BadInputException($"{path}: it is empty; copy or save it again.");
        }

        if (!RecordingFacts.IsRecording(path))
        {
            return (new JsonObject { ["kind"] = "parameters" }, PrmFile.Read(path));
        }

        using var reader = InputFile.Guard(path, () => RecordingFile.Open(path));
        if (reader.DroppedBytes > 0)
        {
            terminal.Warn($"{path} is cut off in mid-sample: its last {reader.DroppedBytes} bytes were dropped.");
        }

        var facts = InputFile.Guard(path, () => RecordingFacts.Of(reader, cancellation));
        return (ToObject(facts), reader.Header.Parameters);
    }

    private static JsonObject ToObject<T>(T facts) => JsonFormat.Node(facts).AsObject();

    private static JsonNode ToJson(Parameter parameter) =>
        parameter.IsMatrix ? new JsonArray([.. Enumerable.Range(0, parameter.Rows.Count).Select(row =>
            new JsonArray([.. Enumerable.Range(0, parameter.Columns.Count).Select(column => ToJson(parameter[row, column]))]))])
        : parameter.IsList ? new JsonArray([.. parameter.Cells.Select(ToJson)])
        : parameter.Cells is [var only] ? ToJson(only)
        : "";

    private static JsonNode ToJson(Cell cell) => cell.Nested is { } nested ? ToJson(nested) : cell.Text;

    private static string Summarize(Parameter parameter)
    {
        string values = string.Join(' ', parameter.Cells.Take(WidestValue).Select(cell => cell.Nested is null ? cell.Text : "{...}"));
        string text = parameter.IsMatrix ? $"({parameter.Rows.Count} × {parameter.Columns.Count}) {values}" : values;
        return text.Length > WidestValue ? $"{text[..WidestValue]}..." : text;
    }
}
