using System.Text;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Tests.Files;

public sealed class DatFileTests
{
    private const string Plain = "HeaderLen= ##### SourceCh= 2 StatevectorLen= 1";
    private const string Sections = "\n[ State Vector Definition ]\nCode 7 0 0 1\n[ Parameter Definition ]\nS int SamplingRate= 160\n\n";

    [TestCase(Plain, "FEFF 2C01")]
    [TestCase("HeaderLen=  ##### SourceCh= 2  StateVectorLength= 1 ", "FEFF 2C01")]
    [TestCase("BCI2000V= 1.1 " + Plain + " DataFormat= int16", "FEFF 2C01")]
    [TestCase("BCI2000V= 1.1 " + Plain + " DataFormat= int32", "FEFFFFFF 2C010000")]
    [TestCase("BCI2000V= 1.1 " + Plain + " DataFormat= FLOAT32", "000000C0 00009643")]
    public void ReadsBytesWrittenByHand(string firstLine, string values)
    {
        foreach (string ending in new[] { "\r\n", "\n", "\r" })
        {
            using var reader = Open((firstLine + Sections).ReplaceLineEndings(ending), $"{values} 0B {new string('0', 240)}");
            reader.Read();
            Assert.That((reader.Raw(0), reader.Raw(1), reader.Header.States["Code"].Read(reader.States)), Is.EqualTo((-2, 300, 5)));
            Assert.That(reader.Header.Parameters.Text("SamplingRate"), Is.EqualTo("160"));
        }
    }

    [Test]
    public void AFileCutInMidSampleGivesWhatIsWhole()
    {
        using var reader = Open(Plain + Sections, "0100 0200 00 0300 0400 00 0500 06");
        Assert.That((reader.Samples, reader.DroppedBytes), Is.EqualTo((2, 3)));
        reader.Seek(1);
        Assert.That((reader.Read(), reader.Raw(1), reader.Read()), Is.EqualTo((true, 4, false)));
    }

    [TestCase(SampleFormat.Integer16, "HeaderLen=", new double[] { -3, 32767 })]
    [TestCase(SampleFormat.Integer32, "BCI2000V= 1.1", new double[] { -3, 1e6 })]
    [TestCase(SampleFormat.Real32, "BCI2000V= 1.1", new double[] { -2.75, 1e6 })]
    public void ReadsBackWhatItWrites(SampleFormat format, string start, double[] expected)
    {
        byte[] bytes = Written(format);
        Assert.That(Encoding.Latin1.GetString(bytes), Does.StartWith(start));
        using var reader = new DatReader(new MemoryStream(bytes));
        Assert.That((reader.Samples, reader.DroppedBytes, reader.Header.Parameters["SubjectName"]!.Comment), Is.EqualTo((3, 0, "é")));
        reader.Seek(2);
        reader.Read();
        Assert.That(new[] { reader.Raw(0), reader.Raw(1) }, Is.EqualTo(expected));
        Assert.That(reader.Header.States["Code"].Read(reader.States), Is.EqualTo(1234));
    }

    [TestCase("", "no BCI2000 recording")]
    [TestCase("RIFF....WAVE", "no BCI2000 recording")]
    [TestCase("HeaderLen= 99999 SourceCh= 2 StatevectorLen= 1" + Sections, "the file ends after")]
    [TestCase("HeaderLen= 9999999999 SourceCh= 2 StatevectorLen= 1" + Sections, "the limit")]
    [TestCase("HeaderLen= 133 SourceCh= 2 StatevectorLen= 1" + Sections, "falls inside a line")]
    [TestCase("HeaderLen= ##### SourceCh= 0 StatevectorLen= 1" + Sections, "SourceCh is 0")]
    [TestCase("HeaderLen= ##### SourceCh= two StatevectorLen= 1" + Sections, "SourceCh is \"two\"")]
    [TestCase(Plain + " DataFormat= float64" + Sections, "DataFormat is \"float64\"")]
    [TestCase(Plain + "\n[ State Vector Definition ]\nCode 16 0 0 0\n[ Parameter Definition ]\n", "its states need 2 bytes")]
    [TestCase(Plain + "\n[ State Vector Definition ]\n", "no [ Parameter Definition ]")]
    public void ABadHeaderIsExplained(string header, string words) =>
        Assert.That(() => Open(header, ""), Throws.InstanceOf<BadInputException>().With.Message.Contains(words));

    [TestCase("bci2000-sample/eeg3_1.dat", 8, 256, 8)]
    [TestCase("wadsworth/wadsworthS001R01.dat", 16, 240, 6)]
    [TestCase("lini01/lini01S001R01.dat", 10, 256, 8)]
    public void OpensRealRecordings(string file, int channels, double rate, int block)
    {
        using var reader = DatReader.Open(Repository.Shared($"recordings/{file}"));
        var stage = new SourceStage(reader.Header.Channels, reader.Header.Parameters);
        Assert.That(
            (stage.Output.Channels.Count, stage.SamplingRate, stage.Output.Elements.Count, reader.DroppedBytes),
            Is.EqualTo((channels, rate, block, 0)));
    }

    internal static DatReader Open(string header, string hex) => new(new MemoryStream([
        .. Encoding.Latin1.GetBytes(header.Replace("#####", $"{header.Length,5}", StringComparison.Ordinal)),
        .. Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal))]));

    internal static byte[] Written(SampleFormat format)
    {
        var layout = StateLayout.Place([new("Running", 1), new("Code", 16)]);
        var states = new StateBlock(layout.VectorLength, 4);
        states.Set(layout["Code"], 1234, fromSample: 2);
        var signal = new Signal(2, 3);
        (signal[0][2], signal[1][2]) = (-2.75f, 1e6f);
        string[] lines =
        [
            "S string SubjectName= A // é", "S int SamplingRate= 256Hz", "S int SampleBlockSize= 3", "S int AlignChannels= 1",
            "S list ChannelNames= 2 Cz Pz", "S list TransmitChList= 3 ?z 1:2 !Cz", "S list SourceChGain= 2 0.1muV 1/3",
        ];
        using var stream = new MemoryStream();
        using (var writer = new DatWriter(stream, new(2, format, layout.VectorLength, layout, [.. lines.Select(Parameter.Parse)])))
        {
            writer.Write(signal, states);
        }

        return stream.ToArray();
    }
}
