using System.IO.Compression;
using System.Text.Json;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Speller.Language;

namespace AdaptiveSpeller.Settings;

/// <summary>Reads the phrases of Open Board Format: one board (<c>.obf</c>), or a zipped set of them (<c>.obz</c>).</summary>
internal static class OpenBoard
{
    public static bool IsPackage(string path) => Path.GetExtension(path).Equals(".obz", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The buttons that speak, in the order of the grid. Those that only lead to another board, spell or act are left out.
    /// </summary>
    /// <exception cref="BadInputException">It is other JSON.</exception>
    public static Phrase[] Read(IEnumerable<string> lines)
    {
        using var document = Markup.ParseJson(lines);
        var board = document.RootElement;
        if (Field(board, "buttons").ValueKind != JsonValueKind.Array)
        {
            throw new BadInputException("this is JSON, but no board of Open Board Format, since it has no buttons");
        }

        var places = Items(Field(Field(board, "grid"), "order")).SelectMany(Items).Select(Markup.TextOf).OfType<string>()
            .Distinct().Index().ToDictionary(place => place.Item, place => place.Index);
        return [.. Items(Field(board, "buttons")).Where(Speaks)
            .OrderBy(button => places.GetValueOrDefault(Text(button, "id") ?? "", int.MaxValue))
            .Select(button => new Phrase(
                Text(button, "label") ?? Text(button, "vocalization") ?? "", Text(button, "vocalization") ?? Text(button, "label") ?? ""))];
    }

    /// <summary>The phrases of all its boards, those of the root first.</summary>
    public static Phrase[] ReadPackage(string path) => InputFile.Guard(path, Phrase[] () =>
    {
        try
        {
            using var package = new ZipArchive(InputFile.Open(path));
            var files = package.Entries.Where(entry => Path.GetExtension(entry.Name).ToUpperInvariant() is ".OBF" or ".JSON").ToList();
            Limits.Require("the size of its boards in bytes", files.Sum(entry => Math.Min(entry.Length, int.MaxValue)), 0, Limits.Bytes);
            using var manifest = Markup.ParseJson(package.GetEntry("manifest.json") is { } listing ? Lines(listing) : ["{}"]);
            return [.. files.Where(entry => entry.Name.EndsWith(".obf", StringComparison.OrdinalIgnoreCase))
                .OrderBy(entry => entry.FullName != Text(manifest.RootElement, "root")).SelectMany(entry => Read(Lines(entry)))];
        }
        catch (InvalidDataException fault)
        {
            throw new BadInputException("it is no zip archive, or a broken one", fault);
        }

        static string[] Lines(ZipArchiveEntry entry)
        {
            using var reader = new StreamReader(entry.Open());
            return [reader.ReadToEnd()];
        }
    });

    private static bool Speaks(JsonElement button)
    {
        bool acts = Field(button, "load_board").ValueKind == JsonValueKind.Object || Text(button, "action") is not null
            || Items(Field(button, "actions")).Any();
        return Field(button, "hidden").ValueKind != JsonValueKind.True
            && (Text(button, "vocalization") is { } text ? text[0] is not ('+' or ':') : !acts);
    }

    private static JsonElement Field(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().LastOrDefault(field => field.NameEquals(name)).Value
            : default;

    private static string? Text(JsonElement element, string name) =>
        Markup.TextOf(Field(element, name))?.Trim() is [_, ..] text ? text : null;

    private static IEnumerable<JsonElement> Items(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];
}
