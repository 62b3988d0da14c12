using BciModule.Speller.Language;

namespace AdaptiveSpeller.Settings;

/// <summary>All that the speller itself shows or says to the person, key captions included, by its name in <c>prompts.txt</c>.</summary>
internal sealed class Prompts
{
    private const string File = "prompts.txt";
    private const int MostNamed = 8;

    private readonly Dictionary<string, string> texts;

    private Prompts(Dictionary<string, string> texts) => this.texts = texts;

    public static Prompts English { get; } = new(LanguageFolder.English.Entries(File));

    public string this[string name] => texts[name];

    /// <summary>English stands in for what a folder lacks, so that one made for an earlier release goes on working.</summary>
    public static Prompts Read(LanguageFolder folder, Action<string> warn)
    {
        var given = folder.Entries(File);
        string[] missing = [.. English.texts.Keys.Where(name => given.GetValueOrDefault(name, "") == "")];
        if (missing.Length > 0)
        {
            warn($"{File} of the SpellerLanguage {folder.Name} lacks {missing.Length} texts, which are shown in English: "
                + $"{string.Join(", ", missing.Take(MostNamed))}. Copy their lines from the English file, and translate them.");
        }

        Array.ForEach(missing, name => given[name] = English[name]);
        return new(given);
    }

    /// <summary>A text, with a value in the place of its <c>{}</c>.</summary>
    public string With(string name, string value) => this[name].Replace("{}", value, StringComparison.Ordinal);
}
