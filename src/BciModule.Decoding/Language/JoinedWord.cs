namespace BciModule.Decoding.Language;

/// <summary>
/// The next word, which may also be one that no source has seen, made of two that are joined: l'oreiller, peux-tu or Zuzka's. Most
/// pairs of that kind are missing from any text.
/// </summary>
/// <param name="whole">The words that the sources know, in this context.</param>
/// <param name="alone">The same with no context, for what follows the apostrophe or hyphen.</param>
/// <param name="elides">See <see cref="Lexicon.Elides"/>. Otherwise an apostrophe makes a possessive.</param>
internal sealed class JoinedWord(Expectation whole, Func<Expectation> alone, bool elides)
{
    // New joined words, for each known one with the same start, and for each time that their first part is a word by itself.
    private const double BesideKnown = 0.3, AfterWord = 0.004;

    // The short words that follow an elision are in any text already, and the others would make nonsense.
    private const int ShortestElided = 4;

    // About this share of all words begin with a vowel.
    private const double Vowels = 0.3;

    /// <inheritdoc cref="Expectation.Ending"/>
    public double Ending => whole.Ending;

    /// <inheritdoc cref="Expectation.Mass"/>
    public double Mass(string start) => whole.Mass(start) + (Split(start) is var (head, tail) ? Weight(head) * MassOfTail(head, tail) : 0);

    /// <inheritdoc cref="Expectation.Likeliest"/>
    public IEnumerable<(string Word, double Mass)> Likeliest(string start, int count)
    {
        if (Split(start) is not var (head, tail))
        {
            return whole.Likeliest(start, count);
        }

        IEnumerable<(string Word, double Mass)> tails = IsPossessive(head) ? [("S", MassOfTail(head, tail))]
            : head[^1] != Prose.Apostrophe ? alone().Likeliest(tail, count)
            : (tail == "" ? "AEIOUH".Select(vowel => $"{vowel}") : [tail]).SelectMany(first => alone().Likeliest(first, count))
                .Where(word => word.Word.Length >= ShortestElided && Prose.MayFollowElision(word.Word))
                .Select(word => (word.Word, word.Mass / Vowels));
        return whole.Likeliest(start, count)
            .Concat(tails.Where(word => word.Mass > 0).Select(word => (head + word.Word, Weight(head) * word.Mass)));
    }

    /// <summary>The probability of a word with no context.</summary>
    public double Alone(string word) => alone().Mass($"{word} ");

    private static (string Head, string Tail)? Split(string start) =>
        start.AsSpan().LastIndexOfAny(Prose.Apostrophe, Prose.Hyphen) is > 0 and var at ? (start[..(at + 1)], start[(at + 1)..]) : null;

    private bool IsPossessive(string head) => !elides && head[^1] == Prose.Apostrophe;

    private double Weight(string head) => (IsPossessive(head) ? 0 : BesideKnown * whole.Mass(head)) + (AfterWord * Mass($"{head[..^1]} "));

    private double MassOfTail(string head, string tail) =>
        IsPossessive(head) ? (head is not ("I'" or [.., 'S', _]) && "S ".StartsWith(tail, StringComparison.Ordinal) ? 1 : 0)
        : tail == "" ? 1
        : head[^1] != Prose.Apostrophe ? alone().Mass(tail)
        : Prose.MayFollowElision(tail) ? alone().Mass(tail) / Vowels
        : 0;
}
