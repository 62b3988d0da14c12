using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller.Tests.Writing;

public class OwnThingsTests
{
    [Test]
    public void EarlierSentencesAreListedNewestFirstAndSaidAgainAlsoAfterClearingAndARestart()
    {
        using var bench = new KeyboardBench().Saving().Type("ASK DR. LEE. GO ON!").Press("More", "Clear").Type("NO. SO").Restart();
        Assert.That(bench.Press("More", "Say again").Labels(KeyKind.Phrase), Is.EqualTo(["So", "No.", "Go on!", "Ask Dr. Lee."]));
        Assert.That(
            (bench.Press("Ask Dr. Lee.").Said[^1], bench.Text, bench.Session.Offer.Menu), Is.EqualTo(("Ask Dr. Lee.", "No. So", 0)));
    }

    [Test]
    public void AKeptSentenceIsAPhraseUntilItIsForgottenAndTheCarersLinesStay()
    {
        using var bench = new KeyboardBench().Saving().With("Ann.phrases.txt", "  Lights  off").Type("TEA NOW.");
        bench.Press("More", "Keep phrase", "Tea now.").Restart().Press("Phrases", "Tea now.");
        Assert.That((bench.Said[^1], bench.Read("Ann.phrases.txt")), Is.EqualTo(("Tea now.", "  Lights  off\nTea now.\n")));
        Assert.That(bench.Press("More", "Forget word", "Tea now.").Stop().Read("Ann.phrases.txt"), Is.EqualTo("  Lights  off\n"));
    }

    [Test]
    public void AForgottenWordIsGoneFromThePairsTooAndStaysGone()
    {
        using var bench = new KeyboardBench().Saving().With("Ann.words.txt", "I 1\nWANT 1\nWATR 3\nWANT WATR 3\n")
            .Type("I WANT WATRE NOW. I WANT ");
        Assert.That(bench.Type("WATR").Offers, Does.Contain("watre"));
        Assert.That(bench.Press("More", "Forget word").Labels(KeyKind.Phrase)[..2], Is.EquivalentTo(["watre", "watr"]));
        bench.Press("watre", "More", "Forget word", "watr").Restart().Press("Delete");
        Assert.That(bench.Offers, Has.None.StartWith("watr"));
        Assert.That(bench.Read("Ann.learned.txt"), Does.Not.Contain("WATRE"));
    }

    [Test]
    public void NothingIsLearnedInPrivateAndDeletingThatUnlearnsNothing()
    {
        using var bench = new KeyboardBench().Saving().Type("SO ").Press("More", "Stop learning").Type("ZUZKA 42 SO ");
        Assert.That(bench.Session.Annotate(new(1, 1, [])).Status, Is.EqualTo("Not learning"));
        bench.Press("More", "Learn again", "Delete", "Delete", "Delete").Stop();
        Assert.That(bench.Read("Ann.learned.txt"), Is.EqualTo("SO 1\n"));
    }

    [Test]
    public void WithLearningOffNoWordIsLearnedAndTheKnownOnesAreStillOffered()
    {
        using var bench = new KeyboardBench("Learning=0").Saving().With("Ann.learned.txt", "zuzka 2").Type("ZQX ZQX 42 Z").Stop();
        Assert.That(bench.Offers, Does.Contain("zuzka").And.Not.Contain("zqx"));
        Assert.That(bench.Read("Ann.learned.txt"), Is.EqualTo("zuzka 2"));
    }

    [Test]
    public void AMutedVoiceSaysNothingThenOrLater()
    {
        using var bench = new KeyboardBench().Press("More", "Mute").Type("NO. ").Press("Phrases", "Yes", "More", "Voice on").Type("GO.");
        Assert.That(bench.Said, Is.EqualTo(["Go."]));
    }

    [Test]
    public void TheTextGoesToTheClipboard()
    {
        using var bench = new KeyboardBench().Type("HI. ").Word("how").Press("More", "Copy text");
        Assert.That(bench.Clipboard, Is.EqualTo("Hi. How"));
    }

    [TestCase("ann_lee82@post.org", "AN")]
    [TestCase("0171-5550123", "")]
    [TestCase("12.5mg", "")]
    public void ANumberOrAnAddressIsOfferedNextTime(string literal, string start)
    {
        using var bench = new KeyboardBench().Saving().Type($"USE {literal}. ").Restart().Type("USE ");
        Assert.That(bench.Offers, Does.Contain(literal));
        Assert.That(bench.Type($"IT OR {start}").Press(start == "" ? ["More"] : []).Press(literal).Text, Does.EndWith($"or {literal} "));
        Assert.That(bench.Stop().Read("Ann.learned.txt"), Does.Not.Contain("POST"));
    }
}
