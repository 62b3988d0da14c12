using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Following;

[Parallelizable(ParallelScope.All)]
internal sealed class ScreenTextTests
{
    private const string Prompt = "Look at G, then O: ";

    [Test]
    public void ANewPersonIsToldWhatToLookAtUntilTheyHave()
    {
        using var bench = Open();
        Assert.That(Write(bench, "G"), Is.EqualTo($"{Prompt}G"));
        Assert.That(Write(bench, "OHI"), Is.EqualTo($"{Prompt}GOHI"));
        Assert.That(Write(bench, "M"), Is.EqualTo("GOHIM"));
        Assert.That(bench.Link.Log.Where(line => line.Contains("look at", StringComparison.Ordinal)).Last(), Does.Contain("look at O."));
    }

    [TestCase("A", "Look at A: ")]
    [TestCase("my cat", "Look at M, Y, space, C, A, then T: ")]
    public void ThePromptNamesTheCells(string calibration, string prompt)
    {
        using var bench = Open($"CalibrationText={calibration}");
        Assert.That(Write(bench, ""), Is.EqualTo(prompt));
        Assert.That(Write(bench.Set("CalibrationText=GO"), ""), Is.EqualTo(Prompt));
    }

    [Test]
    public void ALabsOwnTextIsLeftAloneForEachPerson([Values("I SAY ", "Look at the screen: ")] string own)
    {
        using var bench = Open($"TextResult={own}");
        Assert.That(Write(bench, "GOHI"), Is.EqualTo($"{own}GOHI"));
        Assert.That(Write(bench.Set("SubjectName=Second"), "GO"), Is.EqualTo($"{own}GO"));
        Assert.That(Write(bench.Set("SubjectName=Third", "TextResult=GREETINGS "), ""), Is.EqualTo("GREETINGS "));
    }

    [TestCase(Prompt, "CalibrationText=GO")]
    [TestCase("", "CalibrationText=")]
    [TestCase("", "InterpretMode=2")]
    [TestCase("", "Decoder=0")]
    public void TheNextPersonNeverSeesTheLastOnesText(string shown, string setting)
    {
        using var bench = Open();
        Write(bench, "GOMY");
        Write(bench, "SIN");
        bench.Set("SubjectName=Second", setting).Lab.SetConfig();
        Assert.That(Write(bench, ""), Is.EqualTo(shown), "The Operator still holds the text at a second Set Config.");
        Assert.That(bench.Link.Log, Has.Some.Contains("what another person wrote"));
    }

    [TestCase("<DW>", "Look at G, then O:")]
    [TestCase("<DW><DW><DW>", "Look at G,")]
    [TestCase("<DW><DW><DW><DW><DW>", "Look")]
    public void APersonWhoDeletesIntoThePromptStillOwnsTheirText(string deletion, string left)
    {
        using var bench = Open("StopProbability=0.999", "dynamic");
        string[] letters = [.. "ABCDEFGHIJKLMNOPQRSTUVW".Select(letter => $"{letter}")];
        bench.Lab.Parameters.Load(LabParameters.Matrices((4, 6, [.. letters, "<DW>"])));
        bench.Run($"GO{deletion}LO");
        Assert.That(bench.Lab.Text, Is.EqualTo($"{left}LO"));
        bench.Set("SubjectName=Second").Lab.SetConfig();
        Assert.That(bench.Link.Resolved.Single(parameter => parameter.Name == "TextResult").Value, Is.EqualTo(Prompt));
        Assert.That(Write(bench.Set("SubjectName=Simulated", "CalibrationText="), ""), Is.EqualTo("LO"));
    }

    [Test]
    public void WhatTheStockChainWroteIsThePersonsToo([Values("Decoder=0", "Decoder=1")] string next)
    {
        using var bench = Open("Decoder=0", "NumberOfSequences=1", "CalibrationText=", "TextResult=I SAY ");
        string text = Write(bench, "ABC");
        Assert.That((text.Length, Write(bench, "")), Is.EqualTo((9, text)));
        Assert.That(Write(bench.Set("SubjectName=Second", next), ""), Is.EqualTo("I SAY "));
        Assert.That(Write(bench.Set("SubjectName=Third", "TextResult=GREETINGS "), ""), Is.EqualTo("GREETINGS "));
    }

    [Test]
    public void TextWrittenAfterTheLabClearedItOrMendedByHandIsStillThePersons()
    {
        using var bench = Open();
        Write(bench, "GOHELLO");
        Write(bench.Set("TextResult="), "SECRET");
        Assert.That(Write(bench.Set("SubjectName=Second", "TextResult=SEKRET"), ""), Is.EqualTo(Prompt));
    }

    [Test]
    public void APersonGetsTheirTextBackIfNobodyElseHasWritten()
    {
        using var bench = Open();
        Write(bench, "GOHI");
        bench.Set("SubjectName=Slip").Lab.SetConfig();
        Assert.That(Write(bench.Set("SubjectName=Simulated", "CalibrationText="), ""), Is.EqualTo("GOHI"));
    }

    [Test]
    public void AParameterFileSavedAfterSomebodysRunShowsNoneOfIt()
    {
        using var bench = Open($"TextResult={Prompt}GOMYSIN");
        Assert.That(Write(bench, ""), Is.EqualTo(Prompt));
    }

    [Test]
    public void TheLogRoundsConfidenceDownAsTheReportDoes()
    {
        using var bench = new Bench().Calibrate("NumberOfSequences=2");
        bench.Run("WATER");
        Assert.That(
            bench.Link.Log.Where(line => line.StartsWith("Selected", StringComparison.Ordinal))
                .TakeLast(5).Select(line => line.Split(", ")[1]),
            Is.EqualTo(bench.Runs[^1].Verdicts.Select(verdict => $"confidence {(int)(100 * verdict.Confidence)}%")));
    }

    [TestCase("Starting with copy spelling", "InterpretMode=2")]
    [TestCase("Starting with a calibration", "InterpretMode=1")]
    [TestCase("InterpretMode is 0", "InterpretMode=0")]
    [TestCase("The decoder has nothing to start from", "CalibrationText=")]
    public void SetConfigNamesOneWayToStart(string way, string setting)
    {
        using var bench = Open(setting);
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Log.Concat(bench.Link.Warnings).Single(), Does.StartWith(way).And.Not.Contain("Classifier"));
    }

    private static Bench Open(params string[] settings) => new(["InterpretMode=1", "CalibrationText=GO", .. settings]);

    private static string Write(Bench bench, string text)
    {
        bench.Run(text, new RunOptions { StopAfter = text == "" ? TimeSpan.FromSeconds(0.1) : TimeSpan.MaxValue });
        return bench.Lab.Text;
    }
}
