using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Tests.Parameters;

internal sealed class TypingSlipTests
{
    [TestCase("float StimulusDuration= 125 ms", "counts blocks. Write it without a space, as in 125ms")]
    [TestCase("float PreSequenceDuration= 2 seconds 2s 0 % // pause", "as in 2s.")]
    [TestCase("int SamplingRate= 256 hz // rate", "is dropped. Write it without a space, as in 256Hz")]
    [TestCase("floatlist SourceChGain= 1 0.1 muV", "as in 0.1muV")]
    [TestCase("string SubjectName= Test Person", "\"Person\" is dropped")]
    [TestCase("string SubjectName= Patient 7 // alias", "\"7\" is dropped")]
    [TestCase("string TextToSpell= I AM A CAT", "\"AM A CAT\" is dropped")]
    [TestCase("string TextToSpell= HELLO WORLD % % % // text", "\"WORLD\" is dropped")]
    [TestCase(@"string DataDirectory= C:\My Data ..\data % % // folder", "\"Data\" is dropped")]
    [TestCase("string OnsetExpression= StimulusCode > 0", "\"> 0\" is dropped")]
    [TestCase("list TransmitChList= 1 2 3 4", "longer than its count of 1, so it is \"2\"")]
    [TestCase("list TransmitChList= 1 2 3 4 5", "from \"3\" on")]
    [TestCase("list TransmitChList= 1 2 3 4 5 6 7 8 // mine", "longer than its count")]
    [TestCase("list TransmitChList= 4 1 2 3 4 5 1 1 128 // saved, then extended", "from \"5\" on")]
    [TestCase("list ChannelNames= 3 Fz Cz Pz P3 P4 Oz", "from \"P3\" on")]
    [TestCase("intlist Sequence= 1 1 1 1 1", "longer than its count")]
    [TestCase("matrix Classifier= 1 4 1 4 1 1 2 6 1 1", "longer than its size of 1 × 4")]
    [TestCase("list TransmitChList= 9 10 11 // no count", "7 fewer values than its count of 9")]
    public void WhatIsDroppedInSilenceIsNamed(string line, string words) => Assert.That(Read(line).Slip, Does.Contain(words));

    [TestCase("int NumberOfSequences= 15")]
    [TestCase("int NumberOfSequences= 15 15 1")]
    [TestCase("float StimulusDuration= 125ms 40ms 0 % // duration")]
    [TestCase("int SourceCh= auto auto % %")]
    [TestCase("string SubjectName= K1 Name % % // alias")]
    [TestCase("string SubjectName= K1 Name a z // as before release 2")]
    [TestCase("string SubjectName= Test%20Person")]
    [TestCase("string Comment= Two%20words any three words // a default and a range")]
    [TestCase("string TextColor= 0x000000 0x00505050 0x0 0xFFFFFF")]
    [TestCase("variant Colour= red red red red")]
    [TestCase("list TransmitChList= 4 1 2 3 4 1 1 128")]
    [TestCase("list TransmitChList= 1 * % % %")]
    [TestCase("intlist NumMatrixRows= 1 6 6 0 %")]
    [TestCase("intlist Empty= 0 % % % %")]
    [TestCase("matrix Classifier= 1 4 1 4 1 1 0 0 0 // old")]
    public void ADefaultAndARangeAreNoSlip(string line) => Assert.That(Read(line).Slip, Is.Null);

    [Test]
    public void ASlipGoesWithItsValueUntilAnotherReplacesIt()
    {
        ParameterSet system = [Parameter.Parse("A float Gap= 1 1 0 % // help")];
        system.Load([Read("float Gap= 125 ms")]);
        Assert.That(system["Gap"]!.Slip, Is.Not.Null);
        system.Set("Gap", "125ms");
        Assert.That(system["Gap"]!.Slip, Is.Null);
    }

    private static Parameter Read(string line)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.prm"], $"Section {line}");
        return PrmFile.Read(folder["a.prm"]).Single();
    }
}
