using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller.Tests.Writing;

public class MendingTests
{
    [Test]
    public void AWordFiveBackIsReplacedInThreeSelectionsBesidesTheNewOne()
    {
        using var bench = new KeyboardBench().Saving().Type("ASK MARY, TO COME HERE ON MONDAY ");
        int before = bench.Selections;
        bench.Press("More", "Change word", "Mary").Stop();
        Assert.That(bench.Selections - before, Is.EqualTo(3));
        Assert.That(bench.Read("Ann.txt"), Is.EqualTo("Ask , to come here on Monday "));
        Assert.That(bench.Session.Annotate(new(1, 1, []) { Text = bench.Text }).AfterCaret, Is.EqualTo(", to come here on Monday ".Length));
        Assert.That(bench.Word("Peter").Type("TOO.").Said, Is.EqualTo(["Ask Peter, to come here on Monday too."]));
        Assert.That(bench.Stop().Read("Ann.learned.txt"), Does.Contain("ASK PETER 1").And.Not.Contain("MARY"));
    }

    [TestCase("b", "JOHN ", "A John c. ")]
    [TestCase("b", " ", "A c. ")]
    [TestCase("A", " ", "b c. ")]
    [TestCase("A", "SO ", "So b c. ")]
    [TestCase("c", "D ", "A b d. ")]
    public void ASpaceEndsTheNewWordAndAloneRemovesTheOld(string old, string typed, string expected)
    {
        using var bench = new KeyboardBench("TextResult=A b c. ").Press("More", "Change word", old).Type(typed);
        Assert.That(bench.Text, Is.EqualTo(expected));
    }

    [Test]
    public void DeleteTakesBackTheChoiceOfAWordAndOlderWordsAreOnTheNextPage()
    {
        using var bench = new KeyboardBench("TextResult=a b c d e f g h j k l").Press("More", "Change word");
        Assert.That(string.Concat(bench.Labels(KeyKind.Phrase)), Is.EqualTo("cdefghjkl"));
        Assert.That(bench.Press("Next page", "b", "X", "Delete", "Delete").Type(" ").Text, Is.EqualTo("a b c d e f g h j k l "));
    }

    [Test]
    public void AMendedSentenceIsSaidAgain()
    {
        using var bench = new KeyboardBench().Type("I AM HOT.").Press("More", "Change word", "hot").Type("COLD ");
        Assert.That(bench.Said, Is.EqualTo(["I am hot.", "I am cold."]));
    }

    [Test]
    public void UndoBringsBackWhatWasDeletedOrClearedAndSaysWhichSelectionItUndid()
    {
        using var bench = new KeyboardBench().Saving().Type("ONE TWO").Press("More", "Delete word");
        Assert.That(bench.Text, Is.EqualTo("One "));
        Assert.That(bench.Press("Delete", "More", "Clear").Text, Is.Empty);
        int cleared = bench.Selections;
        Assert.That(bench.Press("More").Select(20).TookBack, Is.EqualTo(cleared));
        Assert.That(bench.Press("Undo", "Undo").Text, Is.EqualTo("One two"));
        Assert.That(bench.Press("Back").Select(31).TookBack, Is.EqualTo(7));
        Assert.That(bench.Stop().Read("Ann.earlier.txt"), Is.EqualTo("One\n"));
    }

    [Test]
    public void UndoingHalfOfAKeyOffersWordsForTheTextAsItIs()
    {
        using var bench = new SpellerBench().Matrix(4, "T", "H", "E", "W", "A", "<UNDO>", " ", "<BS>W").Start()
            .Press("T", "<BS>W", "<UNDO>");
        Assert.That(bench.Scene.Text, Is.Empty);
        Assert.That(bench.Offers(), Does.Contain("The").And.Contain("We"));
    }

    [Test]
    public void ClearingALongTextLosesNoneOfItAndUnlearnsNothing()
    {
        string text = string.Concat(Enumerable.Repeat("Some words. ", 100));
        using var bench = new KeyboardBench($"TextResult={text}").Saving().Type("ZUZKA ").Press("More", "Clear").Type("Z").Stop();
        Assert.That((bench.Text, bench.Read("Ann.earlier.txt")), Is.EqualTo(("Z", $"{text}Zuzka \n")));
        Assert.That(bench.Offers, Does.Contain("Zuzka"));
    }

    [Test]
    public void DeletingNeverDestroysWhatAnEarlierRunSaved()
    {
        using var bench = new KeyboardBench().Saving().With("Ann.txt", "Dear all,\nI am well").Type("X").Press("Delete").Stop();
        Assert.That(File.Exists(bench.Folder["Ann.earlier.txt"]), Is.False);
        bench.Press([.. Enumerable.Repeat("Delete", 57)]).Stop();
        Assert.That((bench.Read("Ann.txt"), bench.Read("Ann.earlier.txt")), Is.EqualTo(("", "I am well\nDear all,\n")));
    }

    [Test]
    public void AWriterWhoOverlooksTheWordsWantsTheNextLetter()
    {
        using var bench = new KeyboardBench("InterpretMode=2", "TextToSpell=thank you", "TextResult=Thank ");
        Assert.That(bench.Keys[bench.Session.Offer.Wanted!.Value].Face.Label, Is.EqualTo("you"));
        Assert.That(bench.Session.Offer.WantedLetter, Is.EqualTo('Y' - 'A'));
        Assert.That(bench.Session.Prior()['Y' - 'A'], Is.InRange(0.1, 0.2));
    }
}
