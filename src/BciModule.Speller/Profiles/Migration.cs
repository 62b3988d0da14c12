using System.Text.Json;
using System.Text.Json.Nodes;

namespace BciModule.Speller.Profiles;

/// <summary>Brings the JSON of an earlier release's file up to the newest format, one version at a time.</summary>
internal static class Migration
{
    /// <exception cref="JsonException">It is not what that version held.</exception>
    public static JsonNode Upgrade(ReadOnlySpan<byte> json, int version)
    {
        var root = JsonNode.Parse(json) as JsonObject ?? throw new JsonException();
        try
        {
            if (version < 2)
            {
                foreach (var holder in Items(root["adaptive"]?["recent"]).Concat(Items(root["paper"]?["labelled"])))
                {
                    CodesToCells(Required(holder["trial"]));
                }
            }

            // Before version 3 each decoder kept its own labels. Those of the adaptive decoder are filtered as swLDA needs them.
            if (version < 3)
            {
                root["calibration"] = new JsonArray([.. Items(root["adaptive"]?["recent"]).Where(recent => recent["label"] is not null)
                    .Select(each => new JsonObject { ["trial"] = each["trial"]?.DeepClone(), ["label"] = each["label"]!.DeepClone() })]);
            }
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException or ArgumentException)
        {
            throw new JsonException(fault.Message, fault);
        }

        return root;
    }

    // Version 1 named a flash by its code: rows from 1, then columns. A layout of no rows had a code for each cell.
    private static void CodesToCells(JsonNode trial)
    {
        var layout = Required(trial["layout"]);
        int rows = (int)Required(layout["rows"]), columns = (int)Required(layout["columns"]);
        int cells = (int)Math.Clamp((long)Math.Max(rows, 1) * columns, 0, Decoding.Layout.MostSymbols);
        foreach (var flash in Items(trial["flashes"]))
        {
            int code = (int)Required(flash["code"]);
            var lit = Enumerable.Range(0, cells)
                .Where(cell => code <= rows ? (cell / columns) + 1 == code : (cell % columns) + 1 == code - rows);
            flash["cells"] = new JsonArray([.. lit.Select(cell => JsonValue.Create(cell))]);
        }
    }

    private static IEnumerable<JsonNode> Items(JsonNode? list) => list?.AsArray().Select(Required) ?? [];

    private static JsonNode Required(JsonNode? node) => node ?? throw new JsonException();
}
