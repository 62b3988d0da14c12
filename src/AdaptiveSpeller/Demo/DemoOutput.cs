using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace AdaptiveSpeller.Demo;

internal static class DemoOutput
{
    private const int ShownCharacters = 2000;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The one person's fields, or the means, and beside them each person and the warnings.</summary>
    public static string Json(IReadOnlyList<WritingScore> people, IReadOnlyList<string> warnings)
    {
        var result = JsonSerializer.SerializeToNode(WritingScore.Mean(people), Options)!.AsObject();
        result["people"] = JsonSerializer.SerializeToNode(people, Options);
        result["warnings"] = new JsonArray([.. warnings.Select(warning => JsonValue.Create(warning))]);
        return result.ToJsonString(Options);
    }

    public static string Table(IReadOnlyList<WritingScore> people)
    {
        IReadOnlyList<WritingScore> rows = people.Count > 1 ? [.. people, WritingScore.Mean(people)] : people;
        int width = Math.Max("Simulated".Length, rows.Max(row => row.Name.Length));
        string[] lines =
        [
            .. people is [{ Text: { Length: > 0 } text }] ? text[Math.Max(0, text.Length - ShownCharacters)..].Split('\n').Append("") : [],
            $"{"Simulated".PadRight(width)}  Characters a minute  Selections right  Unmeant  "
                + "Flashes a selection  Characters  Minutes  Cues  Standbys",
            .. rows.Select(row => $"{row.Name.PadRight(width)}  {row.CharactersPerMinute,19:0.0}  {row.Accuracy,16:0.0%}  "
                + $"{row.Unmeant,7:0.0%}  {row.FlashesPerSelection,19:0.0}  {row.Characters,10}  {row.Minutes,7:0.0}  "
                + $"{row.CalibrationLetters,4}  {row.Standbys,8}"),
        ];
        return string.Join(Environment.NewLine, lines);
    }
}
