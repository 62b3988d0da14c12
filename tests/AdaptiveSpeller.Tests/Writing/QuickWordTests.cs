using AdaptiveSpeller.Keys;

namespace AdaptiveSpeller.Tests.Writing;

public class QuickWordTests
{
    [Test]
    public void YesNoAndHelpAreOnEveryMenuButTheFirstWhichLeadsToThem([Values("english", "spanish", "german", "french")] string language)
    {
        using var bench = new KeyboardBench($"SpellerLanguage={language}", "LanguageModel=english").Start();
        var menus = bench.Settings.Keyboard.Menus;
        Assert.That(
            menus.Skip(1).Select(menu => menu.Has(KeyAction.Yes) && menu.Has(KeyAction.No) && menu.Has(KeyAction.Help)), Is.All.True);
        Assert.That((menus[0].Keys.Count, menus[0].Keys[31].Does(KeyAction.Delete), menus[0].Words), Is.EqualTo((42, true, 36..42)));
        Assert.That(string.Concat(menus[0].Keys.Take(26).Select(key => key.Text)), Is.EqualTo("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
        string[] captions = [bench.Settings.Prompts["YesKey"], bench.Settings.Prompts["NoKey"]];
        bench.Press("A", bench.Settings.Prompts["PhrasesKey"], captions[0], bench.Settings.Prompts["MoreKey"], captions[1], "B");
        Assert.That((bench.Said, bench.Text), Is.EqualTo((captions, $"{captions[0]}\n{captions[1]}\nAb")));
    }

    [Test]
    public void ACallForHelpSoundsThroughMutingAndDeletingUntilAKeyIsPressed()
    {
        using var bench = new KeyboardBench { Presses = 3 }.Press("More", "Mute", "Phrases", "Help", "A", "Delete");
        Enumerable.Range(0, 61).ToList().ForEach(second => bench.Session.Help.Tick(second));
        Assert.That(bench.Said, Has.Length.EqualTo(13).And.All.EqualTo("I need help. Please come."));
        Assert.That(bench.Session.Annotate(new(1, 1, [])).Status, Does.StartWith("Calling"));
        bench.Presses++;
        Enumerable.Range(61, 60).ToList().ForEach(second => bench.Session.Help.Tick(second));
        Assert.That((bench.Said.Length, bench.Session.Help.IsSounding), Is.EqualTo((13, false)));
    }

    [Test]
    public void ThePersonOrTheOperatorEndsACallToo()
    {
        using var bench = new KeyboardBench();
        Assert.That(bench.Press("More", "Help", "Phrases", "Stop calling").Session.Help.IsSounding, Is.False);
        Assert.That(bench.Press("More", "Help").Stop().Session.Help.IsSounding, Is.False);
        Assert.That(bench.Log.Count(line => line.Contains("calling for help", StringComparison.Ordinal)), Is.EqualTo(2));
    }
}
