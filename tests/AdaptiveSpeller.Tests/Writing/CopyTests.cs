namespace AdaptiveSpeller.Tests.Writing;

public class CopyTests
{
    [Test]
    public void ThePerfectWriterWantsTheWordThenTheLetterThenDelete()
    {
        using var bench = new SpellerBench("InterpretMode=2", "TextToSpell=i zig").Start();
        Assert.That(bench.Scene.Goal, Is.EqualTo("i zig"));
        Assert.That(bench["WantedTarget"], Is.EqualTo(37 + Array.IndexOf(bench.Offers(), "I")));
        bench.Look(bench["WantedTarget"]);
        Assert.That(bench["WantedTarget"], Is.EqualTo(26));
        Assert.That(bench.Press("Q")["WantedTarget"], Is.EqualTo(bench.CellOf("Delete")));
        Assert.That(bench.Press("More")["WantedTarget"], Is.EqualTo(bench.CellOf("Delete")));
        Assert.That(bench.Press("Delete")["WantedTarget"], Is.EqualTo(bench.CellOf("Back")));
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
        Assert.That((bench["Running"], bench.Link.Changed["TextResult"]), Is.EqualTo((0, "Cad")));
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
