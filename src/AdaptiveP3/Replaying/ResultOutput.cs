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
            if (person.WantedText is { } wanted)
            {
                terminal.Line($"  wanted   {wanted}");
            }

            terminal.Line($"  spelled  {person.SpelledText}");
        }
    }

    public static void PrintScores(IReadOnlyList<PersonResult> people, Terminal terminal)
    {
        List<(string Name, Score Score)> rows = [.. people.Select(person => (person.Name, person.Score))];
        if (people.Count > 1)
        {
            rows.Add(("Mean", Score.Over([.. rows.Select(row => row.Score)])));
        }

        PrintScores(["Person"], [.. rows.Select(row => (new[] { row.Name }, row.Score))], terminal);
    }

    /// <summary>A row for each score, after the cells that say whose it is.</summary>
    public static void PrintScores(string[] headings, IReadOnlyList<(string[] Cells, Score Score)> rows, Terminal terminal)
    {
        // Without labels nobody knows which selections were right, so only their rate and the text's growth can be given.
        bool isLabelled = rows.Any(row => row.Score.Scored > 0);
        bool isFree = rows.Any(row => row.Score is { Scored: 0, SelectionsPerMinute: > 0 });
        int rates = isLabelled ? RateHeadings.Length : rows.Any(row => double.IsFinite(row.Score.CharactersPerMinute)) ? 1 : 0;
        string[] selections = isFree || !isLabelled ? ["Selections a minute"] : [];
        terminal.Table(
            [.. headings, .. RateHeadings[..rates], .. selections, "Correct", "Accuracy", "Confidence", "Sequences"],
            rows.Select(row => (string[])
            [
                .. row.Cells, .. Rates(row.Score)[..rates], .. selections.Select(_ => Figure(row.Score.SelectionsPerMinute)),
                row.Score.Scored > 0 ? $"{row.Score.Correct}/{row.Score.Scored}" : "-",
                Percent(row.Score.Accuracy), Percent(row.Score.Confidence), Figure(row.Score.Sequences),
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
        json["wanted"] = person.WantedText;
        json["spelled"] = person.SpelledText;
        json["warnings"] = JsonFormat.Node(person.Warnings);
        json["characters"] = JsonFormat.Node(person.Characters.Select(c => new
        {
            c.Number,
            c.Wanted,
            c.Spelled,
            c.Confidence,
            c.Sequences,
            Calibration = c.IsCalibration,
            Scored = person.Counts(c) && c.IsScorable,
            c.File,
            Time = c.Onset + c.FlashSeconds,
            Flashes = c.File is null ? (int?)null : c.Flashes,
        }));
        return json;
    }

    public static void WriteCsv(string path, IEnumerable<PersonResult> people, Provenance provenance)
    {
        var inputs = provenance.Inputs.ToDictionary(input => input.Run.Path);
        CsvFile.Write(
            path,
            [
                "person", "day", "condition", "decoder", "file", "number", "time", "wanted", "spelled", "correct", "calibration", "scored",
                "flashes", "sequences", "flash_seconds", "pause_seconds", "confidence", "gain",
            ],
            from person in people
            from c in person.Characters
            let input = inputs[c.File!]
            select new object?[]
            {
                person.Name, input.Day, input.Setup.Condition, input.Setup.Decoder, c.File, c.Number, c.Onset + c.FlashSeconds, c.Wanted,
                c.Spelled, c.IsScorable ? c.IsCorrect : null, c.IsCalibration, person.Counts(c) && c.IsScorable, c.Flashes,
                c.Passes ?? c.Sequences, c.FlashSeconds, c.PauseSeconds ?? person.PauseSeconds, c.Confidence, c.Gain,
            });
    }

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.0}%" : "-";

    public static string Figure(double value) => double.IsFinite(value) ? $"{value:0.0}" : "-";
}
