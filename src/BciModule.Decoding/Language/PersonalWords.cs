using System.Globalization;

namespace BciModule.Decoding.Language;

/// <summary>
/// A language with all that is one person's: what they have written, which is counted, and what a carer has listed, which is only read.
/// </summary>
internal sealed class PersonalWords
{
    // An entry is there because it will be needed, so it counts as much as a word that was written this often.
    private const int EntryCount = 3;
    private const int MostEntriesOfferedWhole = 2000;

    private readonly Sentences sentences;
    private readonly Dictionary<string, string> capitals = [];

    // The words that the first release counted in the carer's file, and those of them that the person has since had forgotten.
    private readonly HashSet<string> counted;
    private readonly HashSet<string> forgotten = [];

    /// <param name="model">The language.</param>
    /// <param name="alphabet">The keyboard's.</param>
    /// <param name="sentences">The language's rules.</param>
    /// <param name="learned">The lines of <see cref="Save"/>.</param>
    /// <param name="list">The carer's.</param>
    public PersonalWords(LanguageModel? model, Alphabet alphabet, Sentences sentences, IEnumerable<string> learned, WordList list)
    {
        (Alphabet, this.sentences, Literals) = (alphabet, sentences, new(alphabet));
        var lines = learned.Select(line => line.Split('\t')).ToLookup(fields => fields.Length == 3);
        foreach (string[] fields in lines[true])
        {
            int count = WordList.ParseCount(fields[2]) ?? 1;
            forgotten.UnionWith(count == 0 ? [fields[0]] : []);
            Literals.Add(fields[1], fields[0], count);
        }

        var given = WordList.WithoutRemovedWords(list.Counts.ExceptBy(forgotten, each => each.Key).ToDictionary());
        counted = [.. given.Keys.Where(key => !key.Contains(' '))];
        model ??= LanguageModel.Blank;
        int whole = 0;
        foreach (string entry in list.Entries.Where(entry => entry.Length <= Literals.Longest))
        {
            if (Give(entry, given, model) && whole++ < MostEntriesOfferedWhole)
            {
                Literals.Give("", entry);
                string[] tokens = entry.Split(' ');
                tokens.Zip(tokens.Skip(1)).Where(pair => Literals.Is(pair.Second)).ToList()
                    .ForEach(pair => Literals.Give(pair.First, pair.Second));
            }
        }

        var own = TextPredictor.ParseLearned(lines[false].Select(fields => string.Join(' ', fields)));
        Vocabulary = new(model, alphabet, WordList.WithoutRemovedWords(own), given);
    }

    public Alphabet Alphabet { get; }

    public Vocabulary Vocabulary { get; }

    public Literals Literals { get; }

    /// <summary>The words, in capitals, and the numbers and addresses that have been learned from the person.</summary>
    public IEnumerable<string> Learned =>
        Vocabulary.Own.All(longest: 1).Select(word => word.Text).Concat(Literals.Learned.Select(each => each.Text)).Union(counted);

    /// <summary>The carer's form of a word that is given in capitals; null where that is the language's.</summary>
    public string? Capitalized(string word) => capitals.GetValueOrDefault(word);

    /// <summary>Counts what a change to the text finished, and takes back what it deleted.</summary>
    public void Follow(string before, string after)
    {
        // What the two share cancels, so only their ends are read. The letters inside an address are no words.
        int from = Sentences.TokenStart(before, Math.Max(0, before.AsSpan().CommonPrefixLength(after) - Vocabulary.Remembered));
        (before, after) = (before[from..], after[from..]);
        Vocabulary.Follow(Wording(before, "."), Wording(after, "."));
        Literals.Follow(before, after);
    }

    public void Forget(string word)
    {
        forgotten.UnionWith(counted.Remove(word) ? [word] : []);
        Vocabulary.Forget(word);
        Literals.Forget(word);
    }

    /// <summary>A text without the points of its abbreviations, which a model would take for the ends of sentences.</summary>
    /// <param name="text">The text.</param>
    /// <param name="forLiterals">What takes the place of each number and address; null keeps them.</param>
    public string Wording(string text, string? forLiterals = null) => string.Join('\n', text.Split('\n').Select(line =>
        string.Join(' ', line.Split(' ').Select(token => forLiterals is not null && Literals.Is(Marks.Trim(token)) ? forLiterals
            : token is [_, .., '.'] && sentences.IsAbbreviation(token) ? $"{token.Replace(".", "", StringComparison.Ordinal)} "
            : token))));

    /// <summary>
    /// A line for each word, pair and triple, with a space and its count. Then one for each number or address, with tabs before the word
    /// that it followed and before its count; 0 there marks a forgotten word.
    /// </summary>
    public string Save() => string.Concat(
    [
        .. Vocabulary.Own.All(OwnWords.LongestPhrase)
            .Select(each => string.Create(CultureInfo.InvariantCulture, $"{each.Text} {each.Count}\n")),
        .. Literals.Learned.Concat(forgotten.Select(word => (Before: "", Text: word, Count: 0)))
            .Select(each => string.Create(CultureInfo.InvariantCulture, $"{each.Text}\t{each.Before}\t{each.Count}\n")),
    ]);

    /// <summary>Counts an entry's words and takes their case. True if those alone would not give it as it was typed.</summary>
    private bool Give(string entry, Dictionary<string, int> given, LanguageModel model)
    {
        string[] forms = [.. Capitals.WordsOf(Wording(entry, ""))];
        string[] words = Array.ConvertAll(forms, form => Prose.Normalize(form, Alphabet.IsTurkish));
        bool keepsCase = true;
        for (int end = 1; end <= words.Length; end++)
        {
            for (int start = Math.Max(0, end - OwnWords.LongestPhrase); start < end; start++)
            {
                string phrase = string.Join(' ', words[start..end]);
                given[phrase] = Math.Max(given.GetValueOrDefault(phrase), EntryCount);
            }

            var (word, form) = (words[end - 1], forms[end - 1]);
            if (form.Any(char.IsUpper) && model.TakesCase(word))
            {
                capitals[word] = form;
            }
            else
            {
                keepsCase &= !form.Any(char.IsUpper) || form == word || model.Capitalized(word) == form;
            }
        }

        return !keepsCase || forms is not [var only] || only != entry;
    }
}
