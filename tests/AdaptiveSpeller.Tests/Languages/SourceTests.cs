using System.IO.Compression;
using System.Text;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Tests.Writing;

namespace AdaptiveSpeller.Tests.Languages;

/// <summary>What a person already has: lists, messages, counts and boards.</summary>
public class SourceTests
{
    private const string Names = "Dr. Adeyemi\r\nBaclofen 20mg\r\nWard 14\r\nRavi, Bill; Oonagh\r\nDick";

    private const string Board = """
        { "format": "open-board-0.1", "id": "b", "grid": { "rows": 1, "columns": 2, "order": [["b", null, 1]] },
          "buttons": [
            { "id": 1, "label": "Drink", "vocalization": "May I have a drink?" }, { "id": "b", "label": "Sit me up" },
            { "id": "c", "label": "Food", "load_board": { "id": "food" } }, { "id": "d", "label": "Clear", "action": ":clear" },
            { "id": "e", "label": "Old", "hidden": true }, { "id": "f", "label": "s", "vocalization": "+s" }
          ] }
        """;

    private static readonly string[] Rare = ["wabe", "wacke", "wadi", "waft", "wagtail", "waif", "wain", "waive"];

    [TestCase("AD", "Adeyemi")]
    [TestCase("WAR", "Ward 14")]
    [TestCase("THE WARD ", "14")]
    [TestCase("BACLOFEN ", "20mg")]
    [TestCase("ASK DR. ", "Adeyemi")]
    [TestCase("ASK BI", "Bill")]
    [TestCase("ASK OO", "Oonagh")]
    [TestCase("ASK DIC", "Dick")]
    public void ACarersEntriesAreOfferedAsTypedAndTheirFileIsNeverChanged(string typed, string offered)
    {
        using var bench = new KeyboardBench().Saving().With("Ann.words.txt", Names, Encoding.Unicode);
        byte[] before = File.ReadAllBytes(bench.Folder["Ann.words.txt"]);
        Assert.That(bench.Type(typed).Press(offered).Stop().Text, Does.EndWith($"{offered} "));
        Assert.That(File.ReadAllBytes(bench.Folder["Ann.words.txt"]), Is.EqualTo(before));
    }

    [Test]
    public void NoLineOfALongListIsLost([Values(" 1", "")] string count)
    {
        string[] words =
            [.. Enumerable.Range(0, 50_000).Select(n => $"QX{string.Concat($"{n:00000}".Select(digit => "ABDEGIKMOU"[digit - '0']))}")];
        string list = string.Concat(words.Select(word => $"{word}{count}\n")) + "Zuzka\n";
        using var bench = new KeyboardBench().Saving().With("Ann.words.txt", list).Word("Zuzka").Word(words[0]).Type(words[^1][..^1])
            .Stop();
        Assert.That(bench.Offers, Has.Length.EqualTo(6).And.All.StartWith(words[^1][..^1]).IgnoreCase);
        Assert.That(bench.Read("Ann.words.txt"), Is.EqualTo(list));
    }

    [Test]
    public void AWordWhoseLineWasDeletedIsGoneFromThePairs([Values("Ann.words.txt", "Ann.learned.txt")] string file)
    {
        using var bench = new KeyboardBench().Saving().With(file, "I 9\nWANT 9\nZORB 9\nWANT ZORB 9\nWANT WATRE 9\nI WANT WATRE 9\n");
        Assert.That(bench.Type("I WANT ").Offers, Does.Contain("zorb").And.Not.Contain("watre"));
    }

    [Test]
    public void TheFilesOfTheFirstReleaseOpenWhole()
    {
        using var bench = new KeyboardBench().Saving();
        string[] released = Directory.GetFiles(Repository.PathTo("tests/AdaptiveSpeller.Tests/Saving/Released/1.0"));
        Array.ForEach(released, file => File.Copy(file, bench.Folder[Path.GetFileName(file)]));
        Assert.That(bench.Text, Is.EqualTo("THANK YOU\nCALL ZUZKA O'HARE. I DON'T KNOW. CALL "));
        Assert.That(bench.Press("zuzka").Offers, Does.Contain("o'hare"));
        Assert.That(bench.Press("More", "Say again").Labels(KeyKind.Phrase), Does.Contain("AN OLDER LETTER."));
        Assert.That(bench.Stop().Set("InterpretMode=2", "TextToSpell=Good morning to you").Start().Text, Is.EqualTo("GOOD MOR"));
        Assert.That(bench.Stop().Read("Ann.words.txt"), Is.EqualTo(File.ReadAllText(released.Single(file => file.Contains("words")))));
    }

    [Test]
    public void OwnTextAddsToTheLanguageAndATinyModelGetsAWarning()
    {
        const string messages = "Please ask Marisela to bring the slide sheet.\nMarisela comes on Sundays.";
        using var added = new KeyboardBench("OwnText=@own.txt").With("own.txt", messages).Copy("What time is it");
        using var plain = new KeyboardBench().Copy("What time is it");
        Assert.That((added.Selections <= plain.Selections + 1, added.Warnings.Count), Is.EqualTo((true, 0)));
        Assert.That(added.Set("InterpretMode=1").Start().Type("PLEASE ASK M").Offers, Does.Contain("Marisela"));
        Assert.That(added.Set("LanguageModel=@own.txt", "OwnText=").Start().Warnings, Has.One.Contain("OwnText"));
    }

    [TestCase("12/31/24, 9:05\u202FPM - Kim Quill: {0}\n12/31/24, 9:06\u202FPM - Kim Quill: <Media omitted>\n"
        + "1/1/25, 9:07 AM - Kim Quill left")]
    [TestCase("[31.12.24, 21:05:11] Kim Quill: {0}\n\u200E[31.12.24, 21:06:00] Kim Quill: \u200EBild weggelassen")]
    [TestCase("31/12/2024 à 21:05 - Kim Quill: {0}\n31/12/2024 à 21:06 - Kim Quill: IMG-1.jpg (fichier joint)")]
    [TestCase("2024-12-31 21:05 Kim Quill: {0} https://quill.example/x\n2024-12-31 21:06 Kim Quill: This message was deleted")]
    [TestCase("[21:05] <Kim> {0}")]
    [TestCase("\"31/12/2024\";\" 21:05 - Kim Quill: {0}\"")]
    [TestCase("{{ \"messages\": [{{ \"from\": \"Kim Quill\", \"date\": \"today\", \"text\": \"{0}\" }}] }}")]
    public void OfAChatOnlyTheMessagesAreLearned(string export)
    {
        using var bench = new KeyboardBench("LanguageModel=@chat.txt", "OfferedWords=12")
            .With("chat.txt", string.Format(null, export, "see you tonight"));
        Assert.That(bench.Offers.Where(offer => !offer.Contains(' ')), Is.EquivalentTo(["See", "You", "Tonight"]));
    }

    [TestCase("{0} {1}", "900000")]
    [TestCase("{0} {1}", "900,000")]
    [TestCase("{0}\t{1}\t7", "900 000")]
    [TestCase("\"{0}\",\"{1}\"", "900,000")]
    [TestCase("3;{0};{1}", "900.000")]
    [TestCase("   {1} {0}", "900000")]
    [TestCase("{0},{1}", "9.5e5")]
    [TestCase("{0},{1}", "９００００")]
    public void AFrequencyListKeepsItsCounts(string line, string count)
    {
        string[] lines =
            ["word,count", .. Rare.Select(word => string.Format(null, line, word, 2)), string.Format(null, line, "water", count)];
        using var bench = new KeyboardBench("LanguageModel=@counts.txt").With("counts.txt", string.Join('\n', lines)).Type("WA");
        Assert.That(bench.Keys.Select(key => key.Word).Where(word => word?.Spelling == "WATER").Single()!.Probability, Is.GreaterThan(0.9));
    }

    [Test]
    public void AListsTotalIsNoWordAndALineWithoutACountIsNamed()
    {
        using var bench = new KeyboardBench("LanguageModel=@c.csv").With("c.csv", "aa,4\nbb,3\ncc,n/a\ndd,2\nee,1\nTotal,10");
        Assert.That(bench.Offers, Is.EqualTo(["Aa", "Bb", "Dd", "Ee"]));
        Assert.That(bench.Warnings, Has.One.Contain("the first is line 3"));
    }

    [Test]
    public void AnArpaFileGivesItsOwnProbabilities()
    {
        // Each row sums to 1: after "a", b has 0.6, and the others share 0.4 as they do alone, which is 0.5 times as much.
        const string arpa = """
            \data\
            \1-grams:
            -99 <s> 0
            -0.69897 </s>
            -0.39794 aa -0.30103
            -0.69897 bb 0
            -0.69897 cc
            \2-grams:
            -0.22185 aa bb -0.30103
            \3-grams:
            -0.22185 aa bb cc
            \end\
            """;
        using var bench = new KeyboardBench("LanguageModel=@m.arpa", "Learning=0").With("m.arpa", arpa).Type("SO. ");
        Assert.That(Chance("AA"), Is.EqualTo(0.4 / 0.8).Within(0.02));
        bench.Press("Aa").Stop().Start();
        Assert.That(Chance("BB"), Is.EqualTo(0.6 / 0.9).Within(0.03));
        bench.Press("bb").Stop().Start();
        Assert.That(Chance("CC"), Is.EqualTo(0.6 / 0.9).Within(0.03));
        Assert.That(bench.With("m.arpa", arpa.Replace("-0.69897 cc", "cc")).Start, Throws.Exception.With.Message.Contains("line 7"));

        double Chance(string word) => bench.Keys.Select(key => key.Word)
            .Where(offer => offer?.Spelling.Split(' ')[0] == word).Sum(offer => offer!.Probability * (offer.Spelling == word ? 1 : 0.85));
    }

    [Test]
    public void ABoardGivesItsLabelsAndSaysItsVocalisations([Values("board.obf", "set.obz")] string file)
    {
        using var bench = new KeyboardBench($"PhraseFile=@{file}").With("boards/board.obf", Board).With("board.obf", Board);
        ZipFile.CreateFromDirectory(bench.Folder["boards"], bench.Folder["set.obz"]);
        Assert.That(bench.Press("Phrases").Labels(KeyKind.Phrase), Is.EqualTo(["Sit me up", "Drink"]));
        Assert.That(bench.Press("Drink").Said, Is.EqualTo(["May I have a drink?"]));
    }

    [TestCase("<?xml version=\"1.0\"?>\n<phrases><p>Yes</p></phrases>", "XML")]
    [TestCase("<grid>\n  <cell>Yes</cell>\n</grid>", "XML")]
    [TestCase("[\"Yes\", \"No\"]", "no buttons")]
    [TestCase("{ \"buttons\": [\n{ \"label\": ", "broken in line 2")]
    public void OtherMarkupIsRefusedAsPhrases(string text, string reason)
    {
        using var bench = new KeyboardBench("PhraseFile=@p.txt").With("p.txt", text);
        Assert.That(bench.Start, Throws.Exception.With.Message.StartsWith("PhraseFile").And.Message.Contains(reason));
    }

    [TestCase(true, true)]
    [TestCase(true, false)]
    [TestCase(false, true)]
    public void AnotherPersonsHeaderDoesNotBringTheirText(bool isStamped, bool hasTheirFiles)
    {
        using var bench = new KeyboardBench().Saving().With("Bob.txt", "Bob's own").Type("ANN'S SECRET").Stop();
        File.Move(bench.Folder["Ann.txt"], bench.Folder[hasTheirFiles ? "Ann.txt" : "gone"]);
        bench.Restart(["SubjectName=Bob", .. isStamped ? [] : (string[])["TextOwner="]]);
        Assert.That(bench.Text, Is.EqualTo("Bob's own"));
        Assert.That(bench.Stop().Set("TextResult=A new one").Start().Text, Is.EqualTo("A new one"));
    }
}
