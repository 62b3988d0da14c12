using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Storage;

namespace AdaptiveSpeller.Saving;

/// <summary>Says at each Set Config which text the person goes on with: the saved one, or the operator's <c>TextResult</c>.</summary>
internal sealed partial class TextKeeper
{
    public const string Parameter = "TextResult";

    // It holds the person's name and a digest of TextResult, so it travels with the text in every header and parameter file.
    private const string Owner = "TextOwner";

    // No text of the speller's is longer, and no lab has more people in one folder.
    private const int LongestFile = 64 << 10, MostFiles = 2000;

    private readonly Dictionary<(string Name, string? Folder), TextStore> stores = [];

    // The values of TextResult that are no news, and the text that they stand for.
    private string[] known = [];
    private TextStore? current;
    private string subject = "";

    /// <summary>Notes the text at the end of a run, and gives the parameters that take it to the Operator.</summary>
    public Dictionary<string, string> Report(string text)
    {
        known = [text];
        return new() { [Parameter] = text, [Owner] = Stamp(subject, text) };
    }

    /// <summary>The store of the person's writing, which has the text to go on with.</summary>
    public TextStore Open(ApplicationSettings settings, Preflight preflight, IOperator output)
    {
        subject = DataPaths.FileName(preflight.Parameters.Text("SubjectName"));
        var store = StoreFor(settings, preflight);
        string saved = Printable(store.Open(settings.Keyboard.Alphabet.Fit, preflight, output).Text), text = saved;
        string given = Printable(preflight.Parameters.Text(Parameter));
        bool isCopy = settings.Goal is not null;

        // In a copy, TextResult can only say how far the person has come. Any other value is left over from their own writing.
        bool isNews = IsNews(given, saved, store) && (!isCopy || Keys(settings.Goal!).StartsWith(Keys(given), StringComparison.Ordinal));
        if (isNews && IsAnothers(given, preflight.Parameters.Text(Owner), isCopy ? null : store.Files?.Folder))
        {
            output.Log($"{Parameter} holds another person's text, so {subject} goes on with their own.");
        }
        else if (isNews)
        {
            store.Save(store.Latest with { Text = text = given }, shelved: saved == "" || isCopy ? "" : saved + "\n");
            if (store.Files is not null && saved != "" && !isCopy)
            {
                output.Log($"{Parameter} gives a new text. The one before it is kept in {store.Files.EarlierPath}.");
            }
        }
        else if (store.Files is not null && saved != "" && saved != given && !IsCopied(saved))
        {
            output.Log($"The text goes on from {store.Files.Text.Location}.");
        }

        // The text goes into the header of every recording, so a book that a carer has pasted in is cut now.
        var page = new Manuscript(IsCopied(text) ? "" : text, settings.Pack.Rules.Sentences);
        string start = isCopy ? "" : page.CutIfLong();
        if (page.Text != store.Latest.Text)
        {
            store.Save(store.Latest with { Text = page.Text }, shelved: start);
        }

        (known, current) = ([given, page.Text], store);
        if (page.Text != given)
        {
            preflight.Resolve(Parameter, page.Text);
            preflight.Resolve(Owner, Stamp(subject, page.Text));
        }

        return store;

        string Keys(string any) => settings.Keystrokes.Of(any);

        bool IsCopied(string any) => isCopy && Keys(any) == Keys(settings.Goal!);
    }

    private static string Stamp(string subject, string text) => text == "" ? "" : $"{subject} {DataPaths.Digest(text)}";

    private static bool IsStateOf(string given, string saved) => 2 * given.AsSpan().CommonPrefixLength(saved) >= given.Length;

    [GeneratedRegex(@"\.(words|learned|phrases|earlier|copy-\w+)$")]
    private static partial Regex OtherFile();

    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Replace('\t', ' ').Where(c => c == '\n' || !char.IsControl(c)));

    // A store outlasts Set Config, because it may hold text that the disk has refused.
    private TextStore StoreFor(ApplicationSettings settings, Preflight preflight)
    {
        // A copy is named by its text in the keys' own letters, so that a goal in another case is the same one.
        string name = settings.Goal?.Split('\n').Select(line => settings.Keyboard.Alphabet.Spell(line).Text) is not { } lines ? subject
            : $"{subject}.copy-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))))[..8]}";
        string? folder = settings.SavesText ? DataPaths.Directory(preflight.Parameters.Text("DataDirectory")) : null;
        if (!stores.TryGetValue((name, folder), out var store))
        {
            stores[(name, folder)] = store = new(folder is null ? null : new(folder, subject, name));
        }

        return store;
    }

    // After a kill or a change of person, TextResult is empty or an old state of the saved text, with which it shares most of its start.
    private bool IsNews(string given, string saved, TextStore store) =>
        given != saved && !known.Contains(given) && (store == current || !IsStateOf(given, saved));

    /// <summary>
    /// Whether a text came with someone else's header. One of the first release has no stamp, so their files are looked at too.
    /// </summary>
    private bool IsAnothers(string given, string stamp, string? folder)
    {
        if (given.Trim() == "" || stamp.EndsWith(DataPaths.Digest(given), StringComparison.Ordinal))
        {
            return given.Trim() != "" && stamp != Stamp(subject, given);
        }

        try
        {
            return folder is not null && Directory.EnumerateFiles(folder, "*.txt").Take(MostFiles).Select(Path.GetFileNameWithoutExtension)
                .OfType<string>().Where(name => !OtherFile().IsMatch(name))
                .Where(name => name != subject).Select(name => new TextFiles(folder, name, name))
                .Any(files => IsStateOf(given, SafeText.ReadEnd(files.Text.Location, LongestFile))
                    || $"\n{SafeText.ReadEnd(files.EarlierPath, LongestFile)}".Contains($"\n{given}", StringComparison.Ordinal));
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            return false;
        }
    }
}
