namespace BciModule.Decoding.Language;

/// <summary>The words of a model, found by how they begin. Apostrophes count only where they were written.</summary>
internal sealed class Lexicon(string[] words)
{
    private readonly string[] bare = Array.ConvertAll(words, Prose.Bare);

    public IEnumerable<string> BareWords => bare.Skip(1);

    public int Count => words.Length;

    public string this[int word] => words[word];

    /// <summary>The words that begin with these letters, or that are these letters if a space follows. Never the full stop.</summary>
    public (int From, int To) Range(string letters) => letters is [.. var whole, ' ']
        ? (Position(whole), Position(whole + '\0'))
        : (Position(letters), Position(letters + char.MaxValue));

    /// <summary>Whether a word of the range of <paramref name="start"/> also has the apostrophes of that.</summary>
    public bool Fits(int word, string start) =>
        !start.Contains(Prose.Apostrophe) || words[word].AsSpan().StartsWith(start.AsSpan().TrimEnd(' '));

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
