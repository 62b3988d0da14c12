namespace BciModule.Decoding.Language;

/// <summary>The words that were on offer for the word in hand, and that the person did not take.</summary>
internal sealed class PassedOver
{
    // The text at the time, and the word. For the second word of a pair, also the first, which must then have been written.
    private readonly List<(string Text, string? First, string Word)> offered = [];

    /// <summary>For the latest text.</summary>
    public HashSet<string> Words { get; private set; } = [];

    public void Continue(string text, Alphabet alphabet)
    {
        int start = Prose.WordInHand(text);
        offered.RemoveAll(offer => offer.Text.Length >= text.Length || !text.StartsWith(offer.Text, StringComparison.OrdinalIgnoreCase)
            || StartOf(offer) < start);
        Words = [.. offered.Where(offer => StartOf(offer) == start
            && (offer.First is null || alphabet.Upper(text[(start - offer.First.Length - 1)..start]) == $"{offer.First} "))
                .Select(offer => offer.Word)];

        static int StartOf((string Text, string? First, string Word) offer) =>
            Prose.WordInHand(offer.Text) + (offer.First?.Length + 1 ?? 0);
    }

    /// <summary>Notes what is on offer at a text, in the place of what was before.</summary>
    public void Note(string text, IEnumerable<WordOffer> offers)
    {
        offered.RemoveAll(offer => offer.Text.Length == text.Length);
        offered.AddRange(offers.Select(offer =>
            !offer.IsLiteral && offer.Spelling.Split(' ') is [var first, var second]
                ? (text, first, second)
                : (text, null, offer.Spelling)));
    }
}
