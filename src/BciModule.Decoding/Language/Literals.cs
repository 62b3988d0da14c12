namespace BciModule.Decoding.Language;

/// <summary>
/// Numbers, addresses and a carer's entries, which are offered exactly as they were written, most of all after the same word.
/// </summary>
/// <param name="alphabet">The keys by which they are looked up.</param>
internal sealed class Literals(Alphabet alphabet)
{
    public const int Longest = 80;

    private const int MostLearned = 1000;

    // The probability of one that has been written once, the most that all have together, and the most after a word that they follow.
    private const double Each = 0.003, MostInAll = 0.04, MostAfterWord = 0.4;

    private readonly Dictionary<(string Before, string Text), int> learned = [];
    private readonly HashSet<(string Before, string Text)> given = [];

    /// <summary>Each with the word before it in capitals, which is empty at the start of a line, and its count.</summary>
    public IEnumerable<(string Before, string Text, int Count)> Learned =>
        learned.Select(each => (each.Key.Before, each.Key.Text, each.Value));

    /// <summary>Whether a piece of text between spaces, without the marks around it, is a number or an address.</summary>
    public static bool Is(string token) =>
        !token.All(char.IsLetter) && (token.Any(c => char.IsDigit(c) || c == '@') || (token.Contains('_') && Prose.HasWords(token))
            || Sentences.IsAddress(token, true));

    public void Add(string before, string text, int change)
    {
        learned[(before, text)] = int.CreateSaturating((long)learned.GetValueOrDefault((before, text)) + change);
        if (text.Length > Longest || learned[(before, text)] <= 0)
        {
            learned.Remove((before, text));
        }

        if (learned.Count > MostLearned)
        {
            learned.Where(each => each.Key != (before, text)).OrderBy(each => each.Value).Take(MostLearned / 10).ToList()
                .ForEach(each => learned.Remove(each.Key));
        }
    }

    public void Give(string before, string text) => given.Add((Key(before), text));

    public void Forget(string text) => learned.Keys.Where(each => each.Text == text).ToList().ForEach(each => learned.Remove(each));

    /// <summary>Counts those that a change to the text finished, and takes back those that it deleted.</summary>
    public void Follow(string before, string after)
    {
        Finished(after).Select(each => (each, Change: 1)).Concat(Finished(before).Select(each => (each, Change: -1)))
            .AggregateBy(found => found.each, 0, (sum, found) => sum + found.Change).Where(found => found.Value != 0).ToList()
            .ForEach(found => Add(found.Key.Before, found.Key.Text, found.Value));
    }

    /// <summary>Those that go on from the end of a text, with how much of each is written, and its probability before that was.</summary>
    public List<(string Text, int Written, double Mass)> Continuing(string text)
    {
        int start = Sentences.TokenStart(text, text.Length);
        string before = start > 0 && text[start - 1] != '\n' ? Key(text[Sentences.TokenStart(text, start - 1)..(start - 1)]) : "";
        string written = string.Concat(text[start..].SkipWhile(Marks.Opens)), typed = alphabet.Keyed(alphabet.Upper(written));
        var all = Learned.Concat(given.Select(each => (each.Before, each.Text, Count: 1))).ToList();
        double total = all.Sum(each => (double)each.Count);
        double after = all.Where(each => each.Before == before).Sum(each => (double)each.Count);
        double anywhere = Math.Min(Each, MostInAll / total), here = before == "" ? 0 : MostAfterWord / (after + 2);
        return [.. all.Where(each => each.Text.Length > written.Length
                && alphabet.Keyed(alphabet.Upper(each.Text)).StartsWith(typed, StringComparison.Ordinal))
            .AggregateBy(each => each.Text, 0.0, (sum, each) => sum + (each.Count * (anywhere + (each.Before == before ? here : 0))))
            .Select(each => (each.Key, written.Length, each.Value))];
    }

    private string Key(string word) => alphabet.Upper(Marks.Trim(word));

    private IEnumerable<(string Before, string Text)> Finished(string text) =>
        text[..Sentences.TokenStart(text, text.Length)].Split('\n').Select(line => line.Split(' '))
            .SelectMany(tokens => tokens.Select((token, i) => (Before: i > 0 ? tokens[i - 1] : "", Text: Marks.Trim(token))))
            .Where(each => Is(each.Text)).Select(each => (Key(each.Before), each.Text));
}
