using AdaptiveSpeller.Keys;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Language;
using BciModule.Speller.Language;

namespace AdaptiveSpeller.Settings;

/// <summary>The parameter <c>SpellerLanguage</c>: all of a language's folder but its words, which are <c>LanguageModel</c>'s.</summary>
internal sealed record LanguagePack(LanguageFolder Folder, Prompts Prompts, LanguageRules Rules, IReadOnlyList<Parameter> Keys)
{
    public const string Name = "SpellerLanguage";

    public static LanguagePack English { get; } =
        new(LanguageFolder.English, Prompts.English, new(LanguageFolder.English), StandardKeys.English);

    /// <summary>English after reporting a fault.</summary>
    public static LanguagePack Read(Preflight preflight)
    {
        try
        {
            string name = preflight.Parameters.Text(Name).Trim();
            var folder = name == ""
                ? LanguageFolder.English
                : LanguageFolder.Find(name) ?? throw new BadInputException("there is no such folder");
            return folder == LanguageFolder.English ? English : Of(folder, preflight.Warn);
        }
        catch (BadInputException fault)
        {
            preflight.Fail(Name, fault.Message.TrimEnd('.'),
                $"Set it to {string.Join(", ", ShippedLanguages.Names)}, or a folder with files like theirs");
            return English;
        }
    }

    /// <summary>Puts this language's keyboard in the place of any shipped one. A lab's own matrix stays.</summary>
    public void OfferKeyboard(Preflight preflight)
    {
        if (!IsLoaded(Keys) && ShippedLanguages.Names.Any(name => IsLoaded(Of(LanguageFolder.Find(name)!, _ => { }).Keys)))
        {
            foreach (var parameter in Keys)
            {
                preflight.Resolve(parameter);
            }
        }

        bool IsLoaded(IReadOnlyList<Parameter> keys) => Cells(preflight.Parameters[keys[0].Name]).SequenceEqual(Cells(keys[0]));

        static IEnumerable<string> Cells(Parameter? matrix) => matrix?.Cells.SelectMany(cell => cell.Nested?.Values ?? [cell.Text]) ?? [];
    }

    private static LanguagePack Of(LanguageFolder folder, Action<string> warn)
    {
        var prompts = Prompts.Read(folder, warn);
        return new(folder, prompts, new(folder), StandardKeys.Read(folder, prompts));
    }
}
