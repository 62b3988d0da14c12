using BciModule.Decoding.Language;
using static BciModule.Decoding.Tests.Language.AlphabetTests;

namespace BciModule.Decoding.Tests.Language;

internal sealed class LanguageModelTests
{
    [Test]
    public void EnglishIsSmallOrderedAndClean()
    {
        using var file = typeof(LanguageModel).Assembly.GetManifestResourceStream("english.bin")!;
        Assert.That(file.Length, Is.LessThan(2_000_000));
        string[] words = NgramFile.Read(file).Words;
        Assert.That(words.Zip(words.Skip(1), NgramCounts.Compare).Max(), Is.AtMost(0));
        Assert.That(words.Where(word => OffensiveWords.Has(word)), Is.Empty);
        Assert.That(words.Intersect(["PEE", "TOILET", "BREAST", "PENIS", "SUCTION", "ASSESS", "COCKTAIL"]).Count(), Is.EqualTo(7));
    }

    [TestCase(".")]
    [TestCase("ONE OF THE")]
    [TestCase("XQZ WERE")]
    public void NoProbabilityIsLostBetweenWordsLettersAndTheSentencesEnd(string before)
    {
        var next = new NextWord(LanguageModel.English.Main, before.Split(' '), unmarked: 0);
        double oddsOfEnding = (1 / next.Mass("")) - 1;
        Assert.That(next.Ending, Is.EqualTo(3 * oddsOfEnding / (1 + (3 * oddsOfEnding))).Within(0.011));
        Assert.That($"{Latin} ".Sum(letter => next.Mass($"CA{letter}")), Is.EqualTo(next.Mass("CA")).Within(0.1).Percent);
    }

    [Test]
    public void ACorpusIsSmoothedAsKneserAndNeySay()
    {
        // After A B come C twice and D once, which are B's only followers, each in one context. The distinct pairs end in
        // A, B, C and D once, and in the stop twice, so new words weigh 1 + 4 of 11.
        var model = LanguageModel.Learn(["a b c", "a b c", "a b d"], Latin)!;
        double single = 1 / 11.0, pair = (0.2 + (2.1 * single)) / 2.5, triple = (1.2 + (2.1 * pair)) / 3.5;
        Assert.That(new NextWord(model.Main, [".", "A", "B"], unmarked: 0).Exactly("C"), Is.EqualTo(triple).Within(1e-6));
    }

    [TestCase("Don’t say 'no', O'Neil!?  3 élans", "DON'T SAY NO O'NEIL.ÉLANS")]
    [TestCase("... a . b\nc_", "A.B.C ")]
    public void TextIsCutIntoWordsAndSentences(string text, string expected) =>
        Assert.That(Prose.Normalize(text, isTurkish: false), Is.EqualTo(expected));

    [Test]
    public void ALineEndsASentenceUnlessItWasBrokenForLength() => Assert.That(
        string.Join(' ', Corpus.Read(["Title", "Yes. " + new string('-', 50) + " it goes", "on", "", "More"], Of(Latin), 100)),
        Is.EqualTo(". TITLE . YES . IT GOES ON . MORE ."));

    [Test]
    public void AStoredModelKeepsItsEntriesAndItsWeightsToWithinAStep()
    {
        var random = new Random(1);
        string text = string.Concat(Enumerable.Range(0, 5000).Select(_ => "ABÉ'   ."[random.Next(8)]));
        var counts = Corpus.Count(Corpus.Read([text], Of("ABÉ"), 10_000), Of("ABÉ"));
        counts = counts with { Pairs = Scale(counts.Pairs), Triples = Scale(counts.Triples) };
        var read = NgramFile.Read(new MemoryStream(NgramFile.Write(counts)));
        Assert.That(read.Words, Is.EqualTo(counts.Words));
        foreach (var (stored, given) in new[] { (read.Pairs, counts.Pairs), (read.Triples, counts.Triples) })
        {
            Assert.That(stored.Starts, Is.EqualTo(given.Starts));
            Assert.That(stored.Words, Is.EqualTo(given.Words));
            Assert.That(stored.Weights, Is.EqualTo(given.Weights).Within(29).Percent);
        }

        static CountRows Scale(CountRows rows) => rows with { Weights = [.. rows.Weights.Select(weight => 1000 * weight)] };
    }
}
