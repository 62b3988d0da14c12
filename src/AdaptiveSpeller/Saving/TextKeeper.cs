using System.Security.Cryptography;
using System.Text;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Storage;

namespace AdaptiveSpeller.Saving;

/// <summary>Says at each Set Config which text the person goes on with: the saved one, or the operator's <c>TextResult</c>.</summary>
internal sealed class TextKeeper
{
    public const string Parameter = "TextResult";

    private readonly Dictionary<(string Name, string? Folder), TextStore> stores = [];

    // The values of TextResult that are no news, and the text that they stand for.
    private string[] known = [];
    private TextStore? current;

    /// <summary>Notes the text that goes to the Operator at the end of a run.</summary>
    public void Report(string text) => known = [text];

    public (TextStore Store, string Text, string Words) Open(ApplicationSettings settings, Preflight preflight, IOperator output)
    {
        var store = StoreFor(settings, preflight);
        var (saved, words) = store.Open(settings.Keyboard.Alphabet.Fit, preflight, output);
        string given = Printable(preflight.Parameters.Text(Parameter)), text = saved = Printable(saved);
        bool isCopy = settings.Goal is not null;

        // In a copy, TextResult can only say how far the person has come. Any other value is left over from their own writing.
        if (IsNews(given, saved, store) && (!isCopy || settings.Goal!.StartsWith(given, StringComparison.Ordinal)))
        {
            store.Save(text = given, shelved: saved == "" || isCopy ? "" : saved + "\n");
            if (store.Files is not null && saved != "" && !isCopy)
            {
                output.Log($"{Parameter} gives a new text. The one before it is kept in {store.Files.EarlierPath}.");
            }
        }
        else if (store.Files is not null && saved != "" && saved != given && saved != settings.Goal)
        {
            output.Log($"The text goes on from {store.Files.Text.Location}.");
        }

        // The text goes into the header of every recording, so a book that a carer has pasted in is cut now.
        var page = new Manuscript(text == settings.Goal ? "" : text);
        if (!isCopy && page.CutIfLong() is not "" and var start)
        {
            store.Save(page.Text, shelved: start);
        }

        (known, current) = ([given, page.Text], store);
        if (page.Text != given)
        {
            preflight.Resolve(Parameter, page.Text);
        }

        return (store, page.Text, words);
    }

    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Replace('\t', ' ').Where(c => c == '\n' || !char.IsControl(c)));

    // A store outlasts Set Config, because it may hold text that the disk has refused.
    private TextStore StoreFor(ApplicationSettings settings, Preflight preflight)
    {
        string subject = DataPaths.FileName(preflight.Parameters.Text("SubjectName"));
        string name = settings.Goal is null ? subject
            : $"{subject}.copy-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(settings.Goal)))[..8]}";
        string? folder = settings.SavesText ? DataPaths.Directory(preflight.Parameters.Text("DataDirectory")) : null;
        if (!stores.TryGetValue((name, folder), out var store))
        {
            stores[(name, folder)] = store = new(folder is null ? null : new(folder, subject, name));
        }

        return store;
    }

    // After a kill or a change of person, TextResult is empty or an old state of the saved text, with which it shares most of its start.
    private bool IsNews(string given, string saved, TextStore store) =>
        given != saved && !known.Contains(given) && (store == current || 2 * given.AsSpan().CommonPrefixLength(saved) < given.Length);
}
