namespace AdaptiveP3.Tests.Checking;

public class CheckTests
{
    [Test]
    public void EveryFaultIsListedWithItsValue()
    {
        var outcome = Check("int Decoder= 7", "float StopProbability= 90", "int DynamicStopping= 1", "list TransmitChList= 1 Nowhere");
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
        Assert.That(
            outcome.Output,
            Does.Contain("Decoder is \"7\"")
                .And.Contain("StopProbability is \"90\"").And.Contain("Nowhere").And.Contain("Set Config would fail."));
    }

    [TestCase("float PreRunDuration= 0", "PreRunDuration")]
    [TestCase("int EpochLength= 3s", "EpochLength")]
    [TestCase("int NumberOfSequences= 0", "NumberOfSequences")]
    [TestCase("string TextToSpell= Go", "no cell enters \"o\"")]
    [TestCase("int SourceCh= 99999999", "SourceCh")]
    [TestCase("int SamplingRate= fast", "SamplingRate")]
    [TestCase("int FirstActiveMenu= 2", "FirstActiveMenu")]
    [TestCase("intlist NumMatrixRows= 1 5", "NumMatrixRows")]
    public void WhatAnotherModuleWouldRefuseFailsToo(string line, string words)
    {
        var outcome = Check("int InterpretMode= 2", line);
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
        Assert.That(outcome.Output.Split('\n'), Has.Some.StartWith("Error: ").And.Some.Contain(words));
    }

    [TestCase("int /AutoConfig= 0", 1)]
    [TestCase("int /AutoConfig= 1", 0)]
    public void DynamicStoppingAloneNeedsAutoConfig(string line, int exitCode)
    {
        var outcome = Check("int DynamicStopping= 1", line);
        Assert.That(outcome.ExitCode, Is.EqualTo(exitCode));
        Assert.That(outcome.Output.Contains("without AutoConfig", StringComparison.Ordinal), Is.EqualTo(exitCode == 1));
    }

    [TestCase("float StopProbabilty= 90", "StopProbabilty looks misspelt, so the Operator drops it. Did you mean StopProbability?")]
    [TestCase("int decoder= 7", "decoder is in the wrong letter case, so the Operator drops it. Write Decoder.")]
    [TestCase("int Whitening= 1", "the module has no Whitening.")]
    [TestCase("float ISIMaxDuration= 100ms", "ISIMaxDuration will last 93.75 ms")]
    [TestCase("string OnsetExpression= DigitalInput1>0", "The source is assumed to publish DigitalInput1.")]
    [TestCase("list TransmitChList= 1 1:32", "with 32 channels")]
    [TestCase("int NumberOfSequences= 10", "only defaults: TransmitChList=*, StimulusDuration=40ms")]
    [TestCase("int Decoder= 0", "Classifier is only the default")]
    [TestCase("int Decoder= 1\n# mine", "line 2 is a comment, and the Operator loads no file that has one")]
    public void WhatPassesButIsHardlyMeantIsNamed(string line, string words) =>
        Assert.That(Check(line).Succeeded().Output, Does.Contain(words));

    [Test]
    public void EachTypedSlipIsOneWarning()
    {
        var outcome =
            Check("float StimulusDuration= 125 ms", "string SubjectName= Test Person", "list TransmitChList= 1 2 3 4").Succeeded();
        Assert.That(
            outcome.Output.Split('\n').Where(line => line.StartsWith("Warning: ", StringComparison.Ordinal)),
            Has.Exactly(3).Items.And.One.Contains("as in 125ms").And.One.Contains("\"Person\" is dropped")
                .And.One.Contains("its count of 1"));
    }

    [Test]
    public void WeightsOfAnotherRateDoNotFit([Values(0, 1)] int dynamic) => Assert.That(
        Check(
            "int SamplingRate= 128Hz", "int SampleBlockSize= 4", "int EpochLength= 800ms", "int InterpretMode= 1",
            "matrix Classifier= 1 4 1 120 1 1", $"int DynamicStopping= {dynamic}").Succeeded().Output,
        Does.Contain("Warning: The Classifier weights do not fit the signal"));

    [Test]
    public void StimulusPresentationsRefusalOfDynamicStoppingIsExplainedWithoutValuesThatTheModuleSet()
    {
        var outcome =
            Check("matrix Stimuli= { caption } 2 Yes No", "int SequenceType= 2", "int InterpretMode= 2", "int DynamicStopping= 1");
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
        Assert.That(
            outcome.Output, Does.Contain("StimulusPresentation would refuse to copy").And.Not.Contain("Error: PreSequenceDuration"));
    }

    [Test]
    public void AdaptiveSpellerIsKnownByItsOwnParametersAndAnswersForItself()
    {
        Assert.That(
            Check("int FlashPattern= 1", "int NumberOfSequences= 0").Succeeded().Output, Does.Contain("Checked for AdaptiveSpeller"));
        var outcome = Check("int OfferedWords= 99", "int Decoder= 0", "int WindowWidth= -5", "int FlashPatern= 1");
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
        Assert.That(
            outcome.Output,
            Does.Contain("Error: OfferedWords is \"99\"").And.Contain("Error: Decoder is \"0\"").And.Contain("Error: WindowWidth is \"-5\"")
                .And.Contain("Did you mean FlashPattern?"));
    }

    [Test]
    public void EachStockSettingThatAdaptiveSpellerDoesNotUseIsAWarningIfItAsksForAnything()
    {
        string[] idle = ["int TextWindowEnabled= 0", "floatlist TargetWidth= 1 5.0", "string ConnectorOutputAddress= 127.0.0.1:20321"];
        string[] asking =
        [
            "int AudioStimuliOn= 1", "int DisplayResults= 0", "string KeystrokeStateName= SelectedRow", "int NumberOfSequences= 10",
            "intlist NumMatrixRows= 1 1", "intlist NumMatrixColumns= 1 2",
            "matrix TargetDefinitions= 2 6 A A 1 % a.wav % B B 1 % 'b' b.png",
        ];
        string output = Check(["int OfferedWords= 0", .. idle, .. asking]).Succeeded().Output;
        var unused = output.Split('\n').Where(line => line.StartsWith("Warning: AdaptiveSpeller does not use ", StringComparison.Ordinal));
        Assert.That(unused.Select(line => line.Split(" use ", 2)[1].Split('.')[0]), Is.EquivalentTo(
        [
            "AudioStimuliOn", "DisplayResults", "KeystrokeStateName", "NumberOfSequences",
            "the sound files of TargetDefinitions", "the Intensified Icon column of TargetDefinitions",
        ]));
        Assert.That(Check([.. idle, .. asking]).Output, Does.Contain("Checked for P3Speller").And.Not.Contain("does not use"));
    }

    [TestCase("AdaptiveSpeller")]
    [TestCase("StimulusPresentation")]
    [TestCase("P3Speller")]
    public void ANamedApplicationOutranksTheFiles(string name)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.prm"], "F int OfferedWords= 4");
        Assert.That(Invocation.Of("check", folder["a.prm"], "--application", name).Succeeded().Output, Does.Contain($"Checked for {name}"));
    }

    [Test]
    public void LaterFilesAndTheCommandLineWin()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["bad.prm"], "F int Decoder= 7");
        File.WriteAllText(folder["good.prm"], "F int Decoder= 2");
        Assert.That(
            Invocation.Of("check", folder["bad.prm"], folder["good.prm"], "--json").Succeeded().Json.GetProperty("ok").GetBoolean());
        var errors = Invocation.Of("check", folder["good.prm"], folder["bad.prm"], "--json").Json.GetProperty("errors");
        Assert.That(errors.GetArrayLength(), Is.EqualTo(1));
        Invocation.Of("check", folder["bad.prm"], "--Decoder=1").Succeeded();
        Invocation.Of("check", folder["good.prm"], folder["absent.prm"]).Refused(1, "absent.prm");
    }

    [Test]
    public void TheSignalAndTheApplicationFollowFromTheFiles() => Assert.That(
        Check("int SourceCh= auto",
            "list ChannelNames= 3 Fz Cz Pz", "list TransmitChList= 2 Cz Pz", "int SamplingRate= 512Hz", "matrix Stimuli= 1 4 a b c d")
            .Succeeded().Output,
        Does.Contain("Checked for StimulusPresentation, with 2 channels at 512 Hz in blocks of 8."));

    private static Invocation Check(params string[] lines)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(folder["a.prm"], lines.Select(line => $"Filtering {line}"));
        return Invocation.Of("check", folder["a.prm"]);
    }
}
