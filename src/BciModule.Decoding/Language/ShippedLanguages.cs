namespace BciModule.Decoding.Language;

/// <summary>The folders of <c>languages</c>, which the assembly carries.</summary>
internal static class ShippedLanguages
{
    public const string English = "english";

    /// <summary>Each file's resource, by its folder and name with a slash between.</summary>
    private static readonly Dictionary<string, string> Resources = typeof(ShippedLanguages).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith("languages/", StringComparison.Ordinal))
        .ToDictionary(name => name["languages/".Length..].Replace('\\', '/'));

    /// <summary>Every file, as in <c>spanish/prompts.txt</c>.</summary>
    public static IEnumerable<string> Files => Resources.Keys.Order(StringComparer.Ordinal);

    public static IEnumerable<string> Names => Files.Select(file => file.Split('/')[0]).Distinct();

    /// <summary>Null if there is no such file.</summary>
    public static string[]? Lines(string file)
    {
        if (!Resources.TryGetValue(file, out string? resource))
        {
            return null;
        }

        using var reader = new StreamReader(typeof(ShippedLanguages).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
    }
}
