using System.Text.Json;
using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using BciModule.Studies.Scores;

namespace AdaptiveP3.Replaying;

/// <summary>Shows what people spelled: as tables or as JSON.</summary>
internal static class ResultOutput
{
    public static void PrintTexts(IReadOnlyList<PersonResult> people, Terminal terminal)
    {
        foreach (var person in people)
        {
            terminal.Line(person.Name);
            if (person.Counted.Any(character => character.Wanted is not null))
            {
                terminal.Line($"  wanted   {PersonResult.TextOf(person.Counted, character => character.Wanted)}");
            }

            terminal.Line($"  spelled  {PersonResult.TextOf(person.Counted, character => character.Spelled)}");
        }
    }

    public static void PrintScores(IReadOnlyList<PersonResult> people, Terminal terminal)
    {
        List<(string Name, Score Score)> rows = [.. people.Select(person => (person.Name, person.Score))];
        if (people.Count > 1)
        {
            rows.Add(("Mean", Score.Over([.. rows.Select(row => row.Score)])));
        }

        terminal.Table(
            ["Person", "Correct", "Accuracy", "Confidence", "Sequences", "ITR (bit/min)", "Utility (bit/min)"],
            rows.Select(row => new[]
            {
                row.Name, row.Score.Scored > 0 ? $"{row.Score.Correct}/{row.Score.Scored}" : "-", Percent(row.Score.Accuracy),
                Percent(row.Score.Confidence), Figure(row.Score.Sequences), Figure(row.Score.BitsPerMinute), Figure(row.Score.Utility),
            }));
    }

    public static void PrintCalibration(IReadOnlyList<PersonResult> people, Terminal terminal)
    {
        if (ConfidenceBand.Of(people) is { Length: > 0 } bands)
        {
            terminal.Table(
                ["Stated confidence", "Characters", "Mean stated", "Right"],
                bands.Select(band =>
                    new[] { $"{band.From} to {band.To}", $"{band.Characters}", Percent(band.Confidence), Percent(band.Accuracy) }));
        }
    }

    public static JsonObject ToJson(IReadOnlyList<PersonResult> people) => new()
    {
        ["mean"] = Node(Score.Over([.. people.Select(person => person.Score)])),
        ["calibration"] = Node(ConfidenceBand.Of(people)),
        ["people"] = new JsonArray([.. people.Select(ToJson)]),
    };

    public static JsonObject ToJson(PersonResult person)
    {
        var json = Node(person.Score).AsObject();
        json.Insert(0, "name", person.Name);
        json["wanted"] = person.Counted.Any(c => c.Wanted is not null) ? PersonResult.TextOf(person.Counted, c => c.Wanted) : null;
        json["spelled"] = PersonResult.TextOf(person.Counted, c => c.Spelled);
        json["warnings"] = Node(person.Warnings);
        json["characters"] = Node(person.Characters.Select(c => new
        {
            c.Number,
            c.Wanted,
            c.Spelled,
            c.Confidence,
            c.Sequences,
            Calibration = c.IsCalibration,
            Scored = person.Counts(c) && c.Wanted is not null,
        }));
        return json;
    }

    private static JsonNode Node<T>(T value) => JsonSerializer.SerializeToNode(value, JsonFormat.Options)!;

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.0}%" : "-";

    public static string Figure(double value) => double.IsFinite(value) ? $"{value:0.0}" : "-";
}
