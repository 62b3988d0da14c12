namespace AdaptiveSpeller.Tests.Writing;

public class CopyTests
{
    [Test]
    public void ThePerfectWriterWantsTheWordThenTheLetterThenDelete()
    {
        using var bench = new SpellerBench("InterpretMode=2", "TextToSpell=i zig").Start();
        Assert.That(bench.Scene.Goal, Is.EqualTo("I ZIG"));
        Assert.That(bench["WantedTarget"], Is.EqualTo(37 + Array.IndexOf(bench.Offers(), "I")));
        bench.Look(bench["WantedTarget"]);
        Assert.That(bench["WantedTarget"], Is.EqualTo(26));
        Assert.That(bench.Press("Q")["WantedTarget"], Is.EqualTo(bench.CellOf("Delete")));
        Assert.That(bench.Press("123")["WantedTarget"], Is.EqualTo(bench.CellOf("Delete")));
        Assert.That(bench.Press("Delete")["WantedTarget"], Is.EqualTo(bench.CellOf("Back")));
    }

    [Test]
    public void WhateverIsSelectedByMistakeTheWantedCellsLeadToTheText(
        [Values("THANK YOU, I NEED 25 OF THEM!", "I DON'T KNOW.COM\nWHAT IS IT?\nYES", "A (B) . 1.5")] string text, [Range(1, 3)] int seed)
    {
        var random = new Random(seed);
        using var bench = new SpellerBench("InterpretMode=2", $"TextToSpell={text}", "CharacterPause=1s").Start();
        for (int round = 0; bench["Running"] == 1; round++)
        {
            Assert.That((round < 300, bench["WantedTarget"] > 0), Is.EqualTo((true, true)), bench.Scene.Text);
            bench.Look(random.Next(6) == 0 ? random.Next(bench.Scene.Keys.Count) + 1 : bench["WantedTarget"]);
        }

        Assert.That((bench.Link.Changed["TextResult"], bench.Typed.ToString()), Is.EqualTo((text, text)));
    }

    [TestCase("NO\nI WOULD LIKE TO SIT BY THE WINDOW WHEN THE SUN COMES ROUND TO THIS SIDE OF THE HOUSE, AND THEN TO SLEEP")]
    [TestCase("ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWXYZABCDEFGHIJKLMNOPQRSTUVWXYZ A")]
    public void TheSceneSaysWhereInTheGoalTheNextCharacterIs(string goal)
    {
        using var bench = new SpellerBench("InterpretMode=2", $"TextToSpell={goal}", "OfferedWords=0", "CharacterPause=1s").Start();
        for (; bench["Running"] == 1; bench.Look(bench["WantedTarget"]))
        {
            Assert.That(bench.Scene.Goal[bench.Scene.GoalDone], Is.EqualTo(goal[bench.Scene.Text.Length]), bench.Scene.Text);
        }
    }

    [Test]
    public void WithoutAKeyThatDeletesAMistakeStands()
    {
        using var bench = new SpellerBench("InterpretMode=2", "TextToSpell=BAD", "OfferedWords=0").Matrix(2, "A", "B", "C", "D").Start();
        Assert.That(bench.Link.Warnings, Has.One.Contain("<BS>"));
        Assert.That(bench.Press("C")["WantedTarget"], Is.EqualTo(1));
        bench.Press("A", "D");
        Assert.That((bench["Running"], bench.Link.Changed["TextResult"]), Is.EqualTo((0, "CAD")));
    }

    [Test]
    public void ACopyGoesOnAfterSetConfigAndBeginsAgainOnceFinished()
    {
        using var bench = new SpellerBench("InterpretMode=2", "TextToSpell=ZQX").Start().Type("Z");
        bench.Stop();
        Assert.That(bench.Start().Scene.Text, Is.EqualTo("Z"));
        bench.Type("QX");
        Assert.That((bench["Running"], bench.Stop()), Is.EqualTo((0, "ZQX")));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { "ZQX" }));
        Assert.That(bench.Start().Scene.Text, Is.Empty);
    }
}
