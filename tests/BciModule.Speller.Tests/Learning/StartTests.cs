namespace BciModule.Speller.Tests.Learning;

[Parallelizable(ParallelScope.All)]
internal sealed class StartTests
{
    // The P300 at Pz, less the same channel at the onset.
    private const string Weights = "Classifier=6 4 Pz 300ms 1 1 Pz 330ms 1 1 Pz 360ms 1 1 Pz 0ms 1 -1 Pz 100ms 1 -1 Pz 600ms 1 -1";

    [Test]
    public void CalibrationTextIsTypedAsGivenAndNeverASuccess(
        [Values("Decoder=1", "Decoder=2")] string decoder, [Values("DynamicStopping=0", "dynamic")] string stopping)
    {
        using var bench = new Bench(decoder, stopping, "InterpretMode=1", "CalibrationText=go");
        Assert.That(bench.Spell("GOWET"), Is.EqualTo("GOWET"));
        Assert.That(bench.Runs[0].Verdicts.Select(verdict => verdict.IsCalibration), Is.EqualTo(new[] { true, true, false, false, false }));
        Assert.That(bench.Runs[0].Verdicts.Take(2).Select(verdict => verdict.Confidence), Is.All.Zero);
        Assert.That(bench.Link.Log[0], Does.Contain("look at G, then O"));
        Assert.That(bench.Spell("UP"), Is.EqualTo("UP"), "A person is calibrated once.");
    }

    [Test]
    public void AnInterruptedCalibrationGoesOnWithItsNextLetter()
    {
        using var bench = new Bench("InterpretMode=1", "CalibrationText=GO");
        Assert.That(bench.Spell("G") + bench.Spell("OUP"), Is.EqualTo("GOUP"));
    }

    [Test]
    public void TheLabsWeightsAnswerFirstAndTeachWithoutLabels()
    {
        using var bench = new Bench("InterpretMode=1", "NumberOfSequences=15");
        bench.Lab.Parameters.Add(
            Bci2000.Parameters.Parameter.Parse($"Filtering matrix {Weights.Replace("=", "= ", StringComparison.Ordinal)}"));
        bench.Person.Attention = 2.5;
        Assert.That(bench.Spell("WATER"), Is.EqualTo("WATER"));
        Assert.That(bench.Link.Log[0], Does.StartWith("Starting from the Classifier weights"));
        Assert.That(bench.Link.Warnings, Is.Empty);

        bench.Lab.Parameters.Set("Classifier", "1 4 Missing 1 1 1");
        Assert.That(bench.Spell("UP"), Is.EqualTo("UP"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).StartWith("The Classifier weights are not used"));
    }

    [Test]
    public void WithNothingToStartFromTheOperatorIsWarnedAndTheRemedyWorks()
    {
        using var bench = new Bench("InterpretMode=1");
        bench.Spell("WET");
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("nothing to start from"));
        Assert.That(bench.Set("CalibrationText=GO").Spell("GOWET"), Is.EqualTo("GOWET"));
    }

    [TestCase("SamplingRate=128Hz")]
    [TestCase("SamplingRate=250Hz", "SampleBlockSize=7", "ChannelNames=oz,PO8,PO7,C3,P4,PZ,Cz,Fz")]
    public void OtherPeopleStandInForLabels(params string[] settings)
    {
        using var folder = new TemporaryFolder();
        Bench[] others = [.. Enumerable.Range(2, 3).Select(seed => new Bench(seed, "NumberOfSequences=15").Calibrate())];
        SpellerProcessor.SavePrior([.. others.Select(other => other.Processor)], folder["lab.prior"]);
        Array.ForEach(others, other => other.Dispose());

        using var bench = new Bench([.. settings, "InterpretMode=1", $"PriorFile={folder["lab.prior"]}"]);
        Assert.That(bench.Spell("WATER"), Is.EqualTo("WATER"));
        Assert.That(bench.Link.Log[0], Does.Contain("PriorFile of 3 other people"));
        Assert.That(bench.Set("ChannelNames=A,B").Refusal(), Does.Contain("PriorFile").And.Contain("none of its channels"));
    }

    [Test]
    public void AnotherSubjectNameIsAnotherPerson()
    {
        using var bench = new Bench().Calibrate("SubjectName=Other", "CalibrationText=GO");
        Assert.That(bench.Spell("GOUP"), Is.EqualTo("GOUP"));
        Assert.That(bench.Runs[^1].Verdicts[0].IsCalibration);
    }

    [Test]
    public void WhatIsLearnedOutlastsAFailedSetConfigAndTheStockDecoder()
    {
        using var bench = new Bench().Calibrate("StopProbability=7");
        Assert.That(bench.Refusal(), Does.Contain("StopProbability"));
        bench.Set("StopProbability=0.9", "Decoder=0").Spell("A");
        Assert.That(bench.Set("Decoder=1", "SampleBlockSize=2").Spell("WET"), Is.EqualTo("WET"));
    }

    [Test]
    public void EveryFaultIsListedWithItsValueAndRemedy()
    {
        using var bench = new Bench(
            "Decoder=7", "ResponseWindow=9s", "LabelledCharacters=some", "InterpretMode=1", "CalibrationText=G?", "LanguageModel=klingon",
                "MaxSequences=0");
        Assert.That(
            bench.Refusal(),
            Does.Contain("Decoder is \"7\"").And.Contain("from 0 to 3").And.Contain("ResponseWindow is \"9s\"")
                .And.Contain("LabelledCharacters is \"some\"")
                .And.Contain("LanguageModel is \"klingon\"").And.Contain("MaxSequences is \"0\"").And.Contain("CalibrationText is \"G?\"")
                .And.Contain("Set it to auto, or").And.Contain("Set it to all, or"));
    }
}
