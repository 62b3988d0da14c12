using System.Net;
using System.Net.Sockets;
using System.Text;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Parameters;

namespace AdaptiveSpeller.Tests.Writing;

public class KeyboardTests
{
    [Test]
    public void DeleteTakesBackAWholeSelectionAndBringsBackItsWords()
    {
        using var bench = new SpellerBench().Start().Type("THAN");
        string[] offers = bench.Offers();
        Assert.That(bench.Press("THANK").Scene.Text, Is.EqualTo("Thank "));
        Assert.That(bench.Press("Delete").Scene.Text, Is.EqualTo("Than"));
        Assert.That(bench.Offers(), Is.EqualTo(offers));
        Assert.That(bench.Press("Delete").Stop(), Is.EqualTo("Tha"));
        Assert.That(bench.Typed.ToString(), Is.EqualTo("Tha"));
    }

    [Test]
    public void AMarkFollowsAnOfferedWordWithoutItsSpaceAndTheSentenceIsSpoken()
    {
        using var bench = new SpellerBench().Start().Type("HI. THAN").Press("THANK", "YOU", ".");
        Assert.That(bench.Scene.Text, Is.EqualTo("Hi. Thank you. "));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { "Hi.", "Thank you." }));
        Assert.That(bench.Press("Delete").Scene.Text, Is.EqualTo("Hi. Thank you "));
    }

    [Test]
    public void AWordThatStaysOnOfferKeepsItsPlace()
    {
        using var bench = new SpellerBench().Start();
        int kept = 0;
        foreach (char letter in "I WANT THE WATER THEN")
        {
            string[] before = [.. bench.Offers().Select(word => word.ToUpperInvariant())];
            string[] after = [.. bench.Type($"{letter}").Offers().Select(word => word.ToUpperInvariant())];
            string[] both = [.. after.Intersect(before).Where(word => word != "")];
            Assert.That(both.Select(word => Array.IndexOf(after, word)), Is.EqualTo(both.Select(word => Array.IndexOf(before, word))));
            kept += both.Length;
        }

        Assert.That(kept, Is.Positive);
    }

    [TestCase(6, 7)]
    [TestCase(0, 6)]
    public void WordsLieBelowTheMatrix(int words, int rows)
    {
        using var bench = new SpellerBench($"OfferedWords={words}").Start();
        Assert.That((bench["GridRows"], bench["GridColumns"], bench.CellOf("G"), bench.Offers().Length), Is.EqualTo((rows, 6, 7, words)));
    }

    [Test]
    public void DigitsAreInASecondMenuAndADecimalPointEndsNoSentence()
    {
        using var bench = new SpellerBench().Start().Press("More");
        Assert.That(bench["SpellerMenu"], Is.EqualTo(2));
        bench.Type("2.5!").Press("Back");
        Assert.That((bench["SpellerMenu"], bench.Scene.Text), Is.EqualTo((1, "2.5!")));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { "2.5!" }));
    }

    [Test]
    public void ASentenceThatEndsWithANumberIsSpokenAtTheSpaceAfterIt()
    {
        using var bench = new SpellerBench().Start().Type("AT ").Press("More").Type("2.");
        Assert.That(bench.Spoken, Is.Empty);
        Assert.That(bench.Type("  ").Spoken, Is.EqualTo(new[] { "At 2." }));
    }

    [Test]
    public void ARunThatBeginsAmongTheDigitsCanLeaveThem()
    {
        using var bench = new SpellerBench("FirstActiveMenu=2").Start().Type("1").Press("Back");
        Assert.That(bench.Type("A").Press("More").Type("2").Press("Back").Type("B").Stop(), Is.EqualTo("1a2b"));
    }

    [TestCase("<BACK>", 0)]
    [TestCase("<GOTO#1>", 0)]
    [TestCase("<GOTO#2>", 1)]
    [TestCase("3", 1)]
    public void AMenuWithNoWayOutGetsAWarning(string entry, int warnings)
    {
        using var bench = new SpellerBench("NumMatrixRows=2", "NumMatrixColumns=2", "LanguageModel=none");
        bench.Settings.Load([Parameter.Parse(
            $"Application matrix TargetDefinitions= 2 1 {{ matrix 4 1 A B <BS> <GOTO#2> }} {{ matrix 4 1 1 2 <BS> {entry} }}")]);
        Assert.That(bench.Start().Link.Warnings, Has.Exactly(warnings).Items.And.All.Contain("out of menu 2"));
    }

    [Test]
    public void AKeyThatDeletesAndWritesOffersWordsForTheNewText()
    {
        using var bench = new SpellerBench().Matrix(4, "T", "H", "E", "W", "A", "O", " ", "<BS>W").Start().Press("T", "<BS>W");
        Assert.That(bench.Offers().Where(word => word != ""), Is.Not.Empty.And.All.StartWith("W"));
    }

    [TestCase("utf-8", "\n")]
    [TestCase("utf-16", "\r\n")]
    [TestCase("latin1", "\r")]
    public void APhraseIsWrittenAndSpokenAsTextOnAnyPage(string encoding, string lineEnd)
    {
        using var folder = new TemporaryFolder();
        const string phrase = "Un café <END> please";
        string[] lines = [.. Enumerable.Range(1, 10).Select(n => $"Phrase {n}"), "", $"  {phrase} "];
        File.WriteAllText(folder["phrases.txt"], string.Join(lineEnd, lines), Encoding.GetEncoding(encoding));
        using var bench = new SpellerBench($"PhraseFile={folder["phrases.txt"]}").Start().Type("A").Press("Phrases", "Next page", phrase);
        Assert.That((bench["Running"], bench["SpellerMenu"], bench.Scene.Text), Is.EqualTo((1, 1, $"{phrase}\nA")));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { phrase }));
        Assert.That(bench.Press("Delete").Scene.Text, Is.EqualTo("A"));
    }

    [Test]
    public void ALabsMatrixWorksInAnyScript()
    {
        using var bench = new SpellerBench("LanguageModel=none", "TextResult=नि😀")
            .Matrix(4, "Д", "А", "水", "ש", "😀", " ", "", "<BS>", "<DW>", "<UNDO>", "ДА<SPEAK>", "<END>").Start();
        Assert.That(bench.Press("<BS>").Scene.Text, Is.EqualTo("नि"));
        Assert.That(bench.Press("<BS>", "水", "😀", "_", "Д", "А", "_").Scene.Text, Is.EqualTo("水😀 да "));
        Assert.That(bench.Press("Д").Offers(), Does.Contain("да"));
        Assert.That(bench.Press("<DW>").Scene.Text, Is.EqualTo("水😀 да "));
        Assert.That(bench.Scene.Keys[6].Kind, Is.EqualTo(KeyKind.Empty));
        bench.Press("<UNDO>", "ДА<SPEAK>", "<END>");
        Assert.That((bench["Running"], bench.Link.Changed["TextResult"]), Is.EqualTo((0, "水😀 да дда\n")));
    }

    [Test]
    public void SelectionsGoToTheDestinationAsP3SpellerSendsThem()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["phrases.txt"], "x<END>");
        using var receiver = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)) { Client = { ReceiveTimeout = 5000 } };
        using var bench = new SpellerBench($"DestinationAddress={receiver.Client.LocalEndPoint}", $"PhraseFile={folder["phrases.txt"]}");
        bench.Start().Type("THAN").Press("THANK", "Delete", "Phrases", "x<END>");
        IPEndPoint? from = null;
        string[] expected = ["T", "h", "a", "n", "k ", "<BS><BS>", "<PHRASES>", "<BS><BS><BS><BS>x‹END› Than"];
        Assert.That(
            expected.Select(_ => Encoding.UTF8.GetString(receiver.Receive(ref from))).ToArray(),
            Is.EqualTo(expected.Select(entry => $"P3Speller_Output {entry}\n")));
    }
}
