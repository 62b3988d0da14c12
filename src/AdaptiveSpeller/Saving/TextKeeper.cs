using System.Security.Cryptography;
using System.Text;
using AdaptiveSpeller.Settings;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Storage;

namespace AdaptiveSpeller.Saving;

/// <summary>Says at each Set Config which text the person goes on with: the saved one, or one that the operator gave in <c>TextResult</c>.</summary>
internal sealed class TextKeeper
{
    public const string Parameter = "TextResult";

    private readonly Dictionary<(string Name, TextPaths? Paths), TextStore> stores = [];

    // The values of TextResult that are no news, and the text that they stand for.
    private string[] known = [];
    private TextStore? current;

    /// <summary>Notes the text that goes to the Operator at the end of a run.</summary>
    public void Report(string text) => known = [text];

    public (TextStore Store, string Text, string Words) Open(ApplicationSettings settings, Preflight preflight, IOperator output)
    {
        string subject = DataPaths.FileName(preflight.Parameters.Text("SubjectName"));
        string name = settings.Goal is null ? subject
            : $"{subject}.copy-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(settings.Goal)))[..8]}";
        var paths = settings.SavesText && DataPaths.Directory(preflight.Parameters.Text("DataDirectory")) is { } folder
            ? new TextPaths(In(folder, name, "txt"), In(folder, name, "earlier.txt"), In(folder, subject, "words.txt"), In(folder, name, "spare"))
            : null;
        if (!stores.TryGetValue((name, paths), out var store))
        {
            stores[(name, paths)] = store = new(paths);
        }

        var (saved, words) = store.Open(preflight, output);
        string given = Printable(preflight.Parameters.Text(Parameter)), text = saved = Printable(saved);
        if (IsNews(given, saved, store) && (settings.Goal?.StartsWith(given, StringComparison.Ordinal) ?? true))
        {
            store.Save(text = given, shelved: saved == "" || settings.Goal is not null ? "" : saved + "\n");
            if (paths is not null && saved != "" && settings.Goal is null)
            {
                output.Log($"{Parameter} gives a new text. The one before it is kept in {paths.Earlier}.");
            }
        }
        else if (paths is not null && saved != "" && saved != given && saved != settings.Goal)
        {
            output.Log($"The text goes on from {paths.Text}.");
        }

        text = text == settings.Goal ? "" : text;
        (known, current) = ([given, text], store);
        if (text != given)
        {
            preflight.Resolve(Parameter, text);
        }

        return (store, text, words);

        static string In(string folder, string stem, string extension) => Path.Combine(folder, $"{stem}.{extension}");
    }

    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Replace('\t', ' ').Where(c => c == '\n' || !char.IsControl(c)));

    // After a kill or a change of person, TextResult is empty or an old state of the saved text, with which it shares most of its start.
    private bool IsNews(string given, string saved, TextStore store) =>
        given != saved && !known.Contains(given) && (store == current || 2 * given.AsSpan().CommonPrefixLength(saved) < given.Length);
}
