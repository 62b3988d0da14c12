using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using BciModule.Studies.Scores;

namespace AdaptiveP3.Replaying;

/// <summary>Shows what people spelled: as tables or as JSON.</summary>
internal static class ResultOutput
{
    /// <summary>The headings of <see cref="Rates"/>.</summary>
    public static string[] RateHeadings => ["Characters a minute", "Utility (bit/min)", "ITR (bit/min)"];

    public static string[] Rates(Score score) => [Figure(score.CharactersPerMinute), Figure(score.Utility), Figure(score.BitsPerMinute)];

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

        // Without labels nobody knows which selections were right, so only their rate can be given.
        bool isLabelled = rows.Exists(row => row.Score.Scored > 0);
        terminal.Table(
            ["Person", .. isLabelled ? RateHeadings : ["Selections a minute"], "Correct", "Accuracy", "Confidence", "Sequences"],
            rows.Select(row => (string[])
            [
                row.Name, .. isLabelled ? Rates(row.Score) : [Figure(row.Score.SelectionsPerMinute)],
                row.Score.Scored > 0 ? $"{row.Score.Correct}/{row.Score.Scored}" : "-", Percent(row.Score.Accuracy),
                Percent(row.Score.Confidence), Figure(row.Score.Sequences),
            ]));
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
        ["mean"] = JsonFormat.Node(Score.Over([.. people.Select(person => person.Score)])),
        ["calibration"] = JsonFormat.Node(ConfidenceBand.Of(people)),
        ["people"] = new JsonArray([.. people.Select(ToJson)]),
    };

    public static JsonObject ToJson(PersonResult person)
    {
        var json = JsonFormat.Node(person.Score).AsObject();
        json.Insert(0, "name", person.Name);
        json["wanted"] = person.Counted.Any(c => c.Wanted is not null) ? PersonResult.TextOf(person.Counted, c => c.Wanted) : null;
        json["spelled"] = PersonResult.TextOf(person.Counted, c => c.Spelled);
        json["warnings"] = JsonFormat.Node(person.Warnings);
        json["characters"] = JsonFormat.Node(person.Characters.Select(c => new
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

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.0}%" : "-";

    public static string Figure(double value) => double.IsFinite(value) ? $"{value:0.0}" : "-";
}
