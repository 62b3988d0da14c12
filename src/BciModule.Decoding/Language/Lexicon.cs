namespace BciModule.Decoding.Language;

/// <summary>The words of a model, found by how they begin. Apostrophes, hyphens and accents count only where they were written.</summary>
internal sealed class Lexicon(string[] words, Alphabet alphabet)
{
    private readonly string[] bare = Array.ConvertAll(words, alphabet.Bare);

    public Alphabet Alphabet => alphabet;

    public IEnumerable<string> BareWords => bare.Skip(1);

    public int Count => words.Length;

    /// <summary>
    /// Whether an apostrophe mostly stands for a vowel that was dropped before the next word, as in l'eau and unlike in I'm.
    /// </summary>
    public bool Elides { get; } = words.Where(word => word.Contains(Prose.Apostrophe))
        .Sum(word => Prose.MayFollowElision(word.AsSpan(word.IndexOf(Prose.Apostrophe) + 1)) ? 1 : -1) >= 0;

    public string this[int word] => words[word];

    /// <summary>The words that begin with these bare letters, or that are these letters if a space follows. Never the full stop.</summary>
    public (int From, int To) Range(string letters) => letters is [.. var whole, ' ']
        ? (Position(whole), Position(whole + '\0'))
        : (Position(letters), Position(letters + char.MaxValue));

    /// <summary>The number of exactly this spelling.</summary>
    public int? Find(string spelling)
    {
        var (from, to) = Range($"{alphabet.Bare(spelling)} ");
        return Array.IndexOf(words, spelling, from, to - from) is >= 0 and var word ? word : null;
    }

    /// <summary>Whether a word of the range of <paramref name="start"/> also has the marks of that.</summary>
    public bool Fits(int word, string start) => alphabet.Begins(words[word], start);

    private int Position(string letters)
    {
        int from = 1, to = bare.Length;
        while (from < to)
        {
            int middle = (from + to) / 2;
            (from, to) = string.CompareOrdinal(bare[middle], letters) < 0 ? (middle + 1, to) : (from, middle);
        }

        return from;
    }
}
