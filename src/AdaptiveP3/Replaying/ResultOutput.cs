using System.Text.Json;
using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using AdaptiveP3.Reports;
using BciModule.Rig.Spelling;
using BciModule.Speller.Results;

namespace AdaptiveP3.Replaying;

/// <summary>Shows what people spelled: as tables, as JSON or as a report.</summary>
internal static class ResultOutput
{
    /// <summary>A study's curves show the accuracy over this many of the latest characters.</summary>
    public const int CurveWindow = 10;

    private static readonly double[] BandEdges = [0, 0.5, 0.7, 0.9, 0.95, 0.99, 1];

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
        if (Calibration(people) is { Length: > 0 } bands)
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
        ["calibration"] = Node(Calibration(people)),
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

    public static void WriteReport(string path, string title, string method, IReadOnlyList<PersonResult> people)
    {
        if (people is [var person])
        {
            ReportFile.WritePerson(path, title, RunsOf(person), person.IsPaced);
            return;
        }

        var reported = from each in people
                       let s = each.Score
                       select new ReportedPerson(each.Name, s.Accuracy, s.Sequences, s.BitsPerMinute, s.Utility, Curve(each));
        ReportFile.WriteStudy(path, new(title, method, [new(Program.Name, [.. reported])]));
    }

    private static RunSummary[] RunsOf(PersonResult person)
    {
        // The stock chain gives no account of itself, so there the speller's view must do.
        if (person.Runs.Count == 0)
        {
            Verdict[] seen = [.. person.Counted.Select(c =>
                new Verdict(c.Spelled, c.Wanted, false, false, double.NaN, c.Sequences, c.FlashSeconds, []))];
            return [new(person.Name, person.Characters[0].Symbols, person.PauseSeconds, seen, FrameRate: 1, [], new(TimeSpan.Zero))];
        }

        // In free spelling the module is not told what was wanted, although the rig may know.
        var typed = new Queue<Outcome>(person.Characters.Where(character => character.Spelled is not null));
        bool agree = person.Runs.SelectMany(run => run.Verdicts).Select(v => v.Typed).OfType<string>()
            .SequenceEqual(typed.Select(c => c.Spelled));
        return [.. person.Runs.Select(run => run with
        {
            PauseSeconds = person.PauseSeconds,
            Verdicts =
                [.. run.Verdicts.Select(v => agree && v.Typed is not null ? v with { Wanted = typed.Dequeue().Wanted ?? v.Wanted } : v)],
        })];
    }

    private static (double Characters, double Accuracy)[] Curve(PersonResult person)
    {
        Outcome[] known = [.. person.Counted.Where(character => character.Wanted is not null)];
        return [.. known.Select((c, i) =>
            (c.Number - 1.0, known[Math.Max(0, i + 1 - CurveWindow)..(i + 1)].Average(k => k.IsCorrect ? 1.0 : 0)))];
    }

    private static Band[] Calibration(IReadOnlyList<PersonResult> people) =>
    [
        .. from character in people.SelectMany(person => person.Counted)
           where character is { Wanted: not null, Confidence: not null }
           group character by Math.Min(Array.FindLastIndex(BandEdges, edge => edge <= character.Confidence), BandEdges.Length - 2) into band
           orderby band.Key
           let score = Score.Of([.. band])
           select new Band(BandEdges[band.Key], BandEdges[band.Key + 1], score.Scored, score.Confidence, score.Accuracy),
    ];

    private static JsonNode Node<T>(T value) => JsonSerializer.SerializeToNode(value, JsonFormat.Options)!;

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.0}%" : "-";

    public static string Figure(double value) => double.IsFinite(value) ? $"{value:0.0}" : "-";

    private sealed record Band(double From, double To, int Characters, double Confidence, double Accuracy);
}
