namespace AdaptiveP3.Tests.Checking;

/// <summary>
/// Each case was loaded into BCI2000 3.6 with SignalGenerator and the stock modules, and <c>check</c> must give the verdict that its
/// Set Config gave. A bar divides a case's lines.
/// </summary>
public class AgreementTests
{
    private const string Source = "int SourceCh= 16|int SamplingRate= 256Hz|int SampleBlockSize= 8|int InterpretMode= 2|int Decoder= 0";
    private const string TwoChannels = "int SourceCh= 2|list SourceChGain= 2 1 1|list SourceChOffset= 2 0 0|";
    private const string TwoCells = "intlist NumMatrixRows= 1 1|intlist NumMatrixColumns= 1 2|matrix TargetDefinitions= 2 ";
    private const string Stimuli = "matrix Stimuli= { caption icon av } 4 a b c d % % % % % % % %|";
    private const string OwnRow = " } 4 a b c d % % % % % % % % ";

    [TestCase("list TransmitChList= 2 1 Nowhere", "\"Nowhere\" names none")]
    [TestCase("list TransmitChList= 1 !Ch2", "transmits every channel")]
    [TestCase("list TransmitChList= 2 1 8-1", "runs backwards")]
    [TestCase("list TransmitChList= 1 Ch%5B^1%5D", "with 8 channels")]
    [TestCase(TwoChannels + "int SpatialFilterType= 1|matrix SpatialFilter= 2 2 1 % % 1")]
    [TestCase("int SpatialFilterType= 2|matrix SpatialFilter= 2 3 1 0 1 2 40 1")]
    [TestCase("int SpatialFilterType= 3|intlist SpatialFilterCAROutput= 2 5 7|matrix Classifier= 1 4 7 1 1 1")]
    [TestCase("matrix Classifier= 0 4", "no rows")]
    [TestCase("matrix Classifier= 1 4 1 499ms 1 1")]
    [TestCase("matrix Classifier= 1 4 1.5 3 1 %")]
    [TestCase("string OnsetExpression= Signal(\"Ch2\",1)>10")]
    [TestCase("string OnsetExpression= bit(StimulusCode,0)&&log10(pi)>0;")]
    [TestCase("string OnsetExpression= StimulusCode.AsSigned()>0")]
    [TestCase("string EarlyOffsetExpression= StimulusCode==2")]
    [TestCase("float StimulusDuration= 125%20ms")]
    [TestCase("float StimulusDuration= 1/8s")]
    [TestCase("float StimulusDuration= %")]
    [TestCase("int InterpretMode= 1|string TextResult= hi")]
    [TestCase(TwoCells + "3 A YES 1 B NO 1|string TextToSpell= NOYES")]
    [TestCase(Stimuli + "intlist Sequence= 2 1 9")]
    [TestCase(Stimuli + "int InterpretMode= 1|float PreSequenceDuration= 1")]
    [TestCase(Stimuli + "int DisplayResults= 0|float PostSequenceDuration= 470ms")]
    [TestCase(Stimuli + "int InterpretMode= 0|float PostSequenceDuration= 0|float PreSequenceDuration= 0")]
    [TestCase(Stimuli + "intlist ToBeCopied= 1 9")]
    public void WhatBci2000AcceptedPasses(string lines, string words = "") =>
        Assert.That(Check(lines).Succeeded().Output, Does.Contain(words));

    [TestCase("list TransmitChList= 1 1-99", "TransmitChList")]
    [TestCase("list TransmitChList= 1 ch*", "letter case")]
    [TestCase("list TransmitChList= 0", "no channel")]
    [TestCase("list ChannelNames= 2 A1-A2 Cz|list TransmitChList= 2 A1-A2 Cz", "by its number, 1")]
    [TestCase("list SourceChGain= 2 1 1", "each of its 16 channels")]
    [TestCase("list SourceChOffset= 2 1 1", "each of its 16 channels")]
    [TestCase("floatlist SourceChTimeOffset= 2 0 0", "each of its 16 channels")]
    [TestCase(TwoChannels + "list SourceChGain= 2 0 1", "a gain of 0")]
    [TestCase(TwoChannels + "floatlist SourceChTimeOffset= 2 0 2", "from 0 to 1")]
    [TestCase("int SpatialFilterType= 2|matrix SpatialFilter= 2 3 1 0 1 2 40 1|matrix Classifier= 1 4 3 1 1 1", "no such channel")]
    [TestCase("matrix Classifier= 1 4 1 500ms 1 1", "the epoch ends")]
    [TestCase("string OnsetExpression= Signal(99)>10", "no channel \"99\"")]
    [TestCase("string EarlyOffsetExpression= Nothing>0", "\"Nothing\" is unknown")]
    [TestCase("int PhotoDiodePatch= 1|string PhotoDiodePatchExpression= Nothing", "\"Nothing\" is unknown")]
    [TestCase("float StimulusDuration= 125MS", "cannot read that")]
    [TestCase("float StimulusDuration= 0.125sec", "cannot read that")]
    [TestCase("string TextToSpell= GO|string TextResult= hi", "TextResult")]
    [TestCase("floatlist TargetWidth= 1 200", "from 0 to 100")]
    [TestCase(TwoCells + "1 A B", "a second column")]
    [TestCase(TwoCells + "3 A A 1 B <GOTO2> 1", "the last menu is 1")]
    [TestCase(TwoCells + "3 A YES 1 B NO 1|string TextToSpell= ON", "no cell enters \"O\"")]
    [TestCase(Stimuli + "intlist Sequence= 2 1 0", "counts its stimuli from 1")]
    [TestCase(Stimuli + "int SequenceType= 1|intlist Sequence= 2 1 -1", "how often")]
    [TestCase(Stimuli + "int SequenceType= 2|int ProgressBar= 1", "ProgressBar")]
    [TestCase(Stimuli + "float PreSequenceDuration= 1", "Raise it to 62.5ms")]
    [TestCase(Stimuli + "float PostSequenceDuration= 1|int EpochLength= 1", "to show the result")]
    [TestCase(Stimuli + "float PostSequenceDuration= 470ms", "EpochLength is \"500ms\" (only its default)")]
    [TestCase(Stimuli + "intlist ToBeCopied= 1 0", "ToBeCopied")]
    [TestCase(Stimuli + "matrix FocusOn= { caption icon av StimulusDuration } 1 a % % 2s", "Raise it to 4000ms")]
    [TestCase("matrix Stimuli= { caption icon av StimulusDuration" + OwnRow + "1s 1x 1s 1s", "stimulus 2")]
    [TestCase("matrix Stimuli= { caption icon av EarlyOffsetExpression" + OwnRow + "% Nothing % %", "stimulus 2")]
    public void WhatBci2000RefusedFailsInOneLine(string lines, string words)
    {
        var outcome = Check(lines);
        Assert.That(outcome.ExitCode, Is.EqualTo(1));
        Assert.That(
            outcome.Output.Split('\n').Where(line => line.StartsWith("Error: ", StringComparison.Ordinal)).Single(), Does.Contain(words));
    }

    private static Invocation Check(string lines)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(folder["a.prm"], $"{Source}|{lines}".Split('|').Select(line => $"Section {line}"));
        return Invocation.Of("check", folder["a.prm"]);
    }
}
