using AdaptiveSpeller.Saving;

namespace AdaptiveSpeller.Tests.Saving;

public class SavingTests
{
    private TemporaryFolder folder = null!;

    [SetUp]
    public void MakeFolder() => folder = new();

    [TearDown]
    public void DeleteFolder() => folder.Dispose();

    // The first speller gets no chance to tidy up: what the second finds was saved during the run.
    [TestCase("")]
    [TestCase("Zuza is there")]
    public void TheTextAndTheWordsAreThereAfterAKill(string staleTextResult)
    {
        using var killed = Bench().Start().Type("ZUZA IS H");
        Await("Ann.txt", "Zuza is h");
        using var next = Bench($"TextResult={staleTextResult}").Start();
        Assert.That(next.Scene.Text, Is.EqualTo("Zuza is h"));
        Assert.That(next.Link.Resolved.First().Value, Is.EqualTo("Zuza is h"));
        Assert.That(next.Press("Delete").Type("Z").Offers(), Does.Contain("zuza"));
    }

    [TestCase("Speak", "No\nA")]
    [TestCase("Space", "No a")]
    public void ATextKeepsItsEndOverSetConfigAndARestart(string last, string expected)
    {
        using var bench = Bench().Start().Type("NO").Press(last);
        bench.Stop();
        Assert.That(bench.Start().Stop(), Is.EqualTo(expected[..^1]));
        using var next = Bench().Start();
        Assert.That(next.Type("A").Stop(), Is.EqualTo(expected));
    }

    [Test]
    public void ACarersChangesToTheTextAndTheWordsCountAtSetConfig()
    {
        using var bench = Bench().Start().Type("HELO");
        bench.Stop();
        File.WriteAllText(folder["Ann.txt"], "DEAR ALL\r\nHELLO ", System.Text.Encoding.UTF8);
        File.AppendAllText(folder["Ann.words.txt"], "\r\nZuzka\r\n");
        Assert.That(bench.Start().Type("Z").Press("ZUZKA").Stop(), Is.EqualTo("DEAR ALL\nHELLO Zuzka "));
    }

    [Test]
    public void WhatACarerWritesAfterSetConfigIsSetAsideAndNotWrittenOver()
    {
        using var bench = Bench().Start().Type("HELO ");
        Assert.That(() => new FileInfo(folder["Ann.learned.txt"]) is { Exists: true, Length: > 0 }, Is.True.After(20_000, 20));
        File.WriteAllText(folder["Ann.txt"], "HALO ");
        File.WriteAllText(folder["Ann.learned.txt"], "Zuzka");
        bench.Type("A ").Stop();
        string[] files = ["Ann.txt", "Ann.txt.set-aside-1", "Ann.learned.txt.set-aside-1"];
        Assert.That(files.Select(file => File.ReadAllText(folder[file])), Is.EqualTo(new[] { "Helo a ", "HALO ", "Zuzka" }));
        Assert.That(bench.Link.Warnings, Has.Exactly(2).Items.And.All.Contain("set-aside-1"));
    }

    [Test]
    public void ATextAndWordsInTheKeyboardsCodePageReadAsTheyWereMeant()
    {
        var cyrillic = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        File.WriteAllText(folder["Ann.txt"], "ДАЙ МНЕ В", cyrillic);
        File.WriteAllText(folder["Ann.words.txt"], "ВОДА", cyrillic);
        using var bench = Bench("LanguageModel=none").Matrix(5, "А", "В", "Д", "Е", "Й", "М", "Н", "О", " ", "<BS>").Start();
        Assert.That(bench.Press("ВОДА").Stop(), Is.EqualTo("ДАЙ МНЕ ВОДА "));
    }

    [Test]
    public void TheLittleRoomThatANearlyFullDiskGaveStillHoldsAText()
    {
        File.WriteAllBytes(folder["short.spare"], new byte[8]);
        var spare = new SpareFile(folder["short.spare"]);
        spare.Write("WATER");
        Assert.That(() => spare.Write("MORE WATER"), Throws.TypeOf<IOException>());
        spare.Reserve();
        Assert.That(new SpareFile(folder["short.spare"]).Read(), Is.EqualTo("WATER"));
    }

    [Test]
    public void ACopyLeavesThePersonsOwnTextAlone()
    {
        using var bench = Bench().Start().Type("MINE");
        bench.Stop();
        Assert.That(bench.Set("InterpretMode=2", "TextToSpell=ZQX").Start().Type("Z").Stop(), Is.EqualTo("Z"));
        Assert.That(bench.Set("InterpretMode=1").Start().Stop(), Is.EqualTo("Mine"));
        using var next = Bench("InterpretMode=2", "TextToSpell=ZQX").Start();
        Assert.That(next.Scene.Text, Is.EqualTo("Z"));
    }

    [Test]
    public void EachPersonHasTheirOwnTextAndNoNameLeavesTheFolder()
    {
        using var bench = Bench().Start().Type("A");
        bench.Stop();
        Assert.That(bench.Set("SubjectName=../Bob").Start().Type("B").Stop(), Is.EqualTo("B"));
        Assert.That(bench.Set("SubjectName=Ann", "TextResult=").Start().Stop(), Is.EqualTo("A"));
        Assert.That(Directory.GetFiles(folder.Root, "*Bob.txt").Select(File.ReadAllText), Is.EqualTo(new[] { "B" }));
    }

    [Test]
    public void ATextThatTheOperatorClearsIsKept()
    {
        using var bench = Bench().Start().Type("OLD");
        bench.Stop();
        Assert.That(bench.Set("TextResult=").Start().Stop(), Is.Empty);
        Assert.That(File.ReadAllLines(folder["Ann.earlier.txt"]), Is.EqualTo(new[] { "Old" }));
    }

    [Test]
    public void TheStartOfALongTextMovesToTheEarlierFile()
    {
        string text = string.Concat(Enumerable.Repeat("SOME WORDS ", 800));
        File.WriteAllText(folder["Ann.txt"], text, System.Text.Encoding.Unicode);
        using var bench = Bench().Start().Type("A");
        Assert.That(new[] { bench.Link.Resolved.First().Value, bench.Stop() }, Has.All.Length.LessThan(4001));
        Assert.That(File.ReadAllText(folder["Ann.earlier.txt"]) + File.ReadAllText(folder["Ann.txt"]), Is.EqualTo(text + "a"));
    }

    [Test]
    public void ADiskThatTakesNoNewFileWarnsOnceAndCostsNoText()
    {
        using var bench = Bench().Start().Type("A");
        bench.Stop();
        Directory.CreateDirectory(folder["Ann.txt.partial"]);
        Assert.That(bench.Start().Type("BC").Stop(), Is.EqualTo("Abc"));
        Assert.That(bench.Link.Warnings, Has.One.Items.And.One.Contain("It is safe in"));
        Assert.That(File.ReadAllText(folder["Ann.txt"]), Is.EqualTo("A"));

        using var next = Bench().Start();
        Assert.That(next.Scene.Text, Is.EqualTo("Abc"));
        Directory.Delete(folder["Ann.txt.partial"]);
        next.Type("D").Stop();
        Assert.That(File.ReadAllText(folder["Ann.txt"]), Is.EqualTo("Abcd"));
        Assert.That(File.ReadAllBytes(folder["Ann.spare"]).Distinct(), Is.EqualTo(new byte[] { 0 }));
    }

    [Test]
    public void AFolderThatCannotBeMadeWarnsAndTheTextOutlastsSetConfig()
    {
        File.WriteAllText(folder["file"], "");
        using var bench = new SpellerBench($"DataDirectory={folder["file/data"]}").Start().Type("A");
        bench.Stop();
        Assert.That(bench.Start().Scene.Text, Is.EqualTo("A"));
        Assert.That(bench.Link.Warnings, Has.Some.Contain("Writing goes on"));
    }

    [Test]
    public void AFileThatCannotBeReadIsNeverWrittenOver()
    {
        File.WriteAllText(folder["Ann.txt"], "PRECIOUS");
        using var bench = Bench();
        using (File.Open(folder["Ann.txt"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            bench.Start();
        }

        bench.Type("A").Stop();
        Assert.That((File.ReadAllText(folder["Ann.txt"]), File.ReadAllText(folder["Ann.txt.set-aside-1"])), Is.EqualTo(("A", "PRECIOUS")));
    }

    [Test]
    [Platform("Linux,MacOsX")]
    public void ALinkedTextIsWrittenWhereItLeads()
    {
        File.WriteAllText(folder["elsewhere"], "A");
        File.CreateSymbolicLink(folder["Ann.txt"], folder["elsewhere"]);
        using var bench = Bench().Start().Type("B");
        bench.Stop();
        Assert.That(File.ReadAllText(folder["elsewhere"]), Is.EqualTo("Ab"));
        Assert.That(new FileInfo(folder["Ann.txt"]).LinkTarget, Is.EqualTo(folder["elsewhere"]));
    }

    [Test]
    public void SaveTextCanBeTurnedOff()
    {
        using var bench = Bench("SaveText=0").Start().Type("A ");
        bench.Stop();
        Assert.That((bench.Start().Scene.Text, Directory.GetFileSystemEntries(folder.Root).Length), Is.EqualTo(("A ", 0)));
    }

    private SpellerBench Bench(params string[] settings) => new([$"DataDirectory={folder.Root}", .. settings]);

    private void Await(string file, string text) =>
        Assert.That(() => File.Exists(folder[file]) ? File.ReadAllText(folder[file]) : "", Is.EqualTo(text).After(20_000, 20));
}
