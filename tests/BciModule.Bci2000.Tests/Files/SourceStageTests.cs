using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Tests.Modules;

namespace BciModule.Bci2000.Tests.Files;

public sealed class SourceStageTests
{
    [Test]
    public void TheRecordingBecomesWhatTheRealSourceSent()
    {
        using var reader = DatReader.Open(Repository.Shared("captures/run.dat"));
        var stage = new SourceStage(reader.Header.Channels, reader.Header.Parameters);
        var block = stage.Output.CreateSignal();
        var code = reader.Header.States["StimulusCode"];
        foreach (var (index, live) in Capture.ToBlocks(Capture.Read("source-to-module"), 16, 8).SkipLast(1).Index())
        {
            for (int sample = 0; sample < 8 && reader.Read(); sample++)
            {
                stage.Transmit(reader, block, sample);
                Assert.That(code.Read(reader.States), Is.EqualTo(live.States.Get(code, sample)));
            }

            // One step of the file's integers. The first sample is aligned with one from before the recording.
            Assert.That(block.Values.ToArray(), index == 0 ? Is.Not.Empty : Is.EqualTo(live.Signal.Values.ToArray()).Within(0.0331));
        }

        Assert.That((reader.Samples, reader.Read()), Is.EqualTo((2048, false)));
    }

    // The raw samples are (10, 20, 30), then (110, 220, 330).
    [TestCase("", "Ch1 Ch2 Ch3", new[] { 3.63, 7.26, 10.89 })]
    [TestCase("SourceChGain= 3 0.1muV 2mV 3;SourceChOffset= 2 10 -30", "Ch1 Ch2 Ch3", new double[] { 10, 500_000, 990 })]
    [TestCase("SourceChGain= 3 1 2 3;TransmitChList= 2 3 cz;ChannelNames= 2 Cz %", "Ch3 Cz", new double[] { 990, 110 })]
    [TestCase("SourceChGain= 3 1 2 3;SourceChOffset= 3 0 0 30;TransmitChList= 1 3", "Ch3", new double[] { 900 })]
    [TestCase("SourceChGain= 3 1 1 1;AlignChannels= 1 1;TransmitChList= 1 2:3", "Ch2 Ch3", new[] { 153.333, 130 })]
    [TestCase("SourceChGain= 3 1 1 1;AlignChannels= 1 1;SourceChTimeOffset= 3 0.5 0 1", "Ch1 Ch2 Ch3", new double[] { 60, 220, 30 })]
    [TestCase("SourceChGain= 1 auto;ChannelNames= 1 auto;TransmitChList= 1 !2", "Ch1 Ch3", new[] { 3.63, 10.89 })]
    public void CalibratesAlignsAndSelectsBySourceChannel(string settings, string names, double[] microvolts)
    {
        using var reader = DatFileTests.Open(
            "HeaderLen= ##### SourceCh= 3 StatevectorLen= 1\n[ State Vector Definition ]\n[ Parameter Definition ]\n",
            "0A00 1400 1E00 00 6E00 DC00 4A01 00");
        var stage = Stage(settings);
        var block = stage.Output.CreateSignal();
        while (reader.Read())
        {
            stage.Transmit(reader, block, 0);
        }

        Assert.That(string.Join(' ', stage.Output.Channels.Labels!), Is.EqualTo(names));
        Assert.That(block.Values.ToArray(), Is.EqualTo(microvolts).Within(0.001));
    }

    [TestCase("SamplingRate= 1 0Hz", "SamplingRate holds \"0Hz\"")]
    [TestCase("SourceChGain= 2 1 1s", "SourceChGain holds \"1s\"")]
    [TestCase("TransmitChList= 1 4", "TransmitChList: \"4\" names none of the 3 channels")]
    public void NamesABadParameter(string settings, string words) =>
        Assert.That(() => Stage(settings), Throws.InstanceOf<BadInputException>().With.Message.Contains(words));

    [Test]
    public void AnEntryThatNamesNoChannelIsPassedOverAndNamed()
    {
        var stage = Stage("TransmitChList= 3 3 Oz 4");
        Assert.That(stage.Sources, Is.EqualTo([2]));
        Assert.That(stage.Warnings.Single(), Does.Contain("\"Oz\" names none of the 3 channels").And.Contain("1 more"));
    }

    [TestCase("P[^z]", "4 5")]
    [TestCase("pz 1 Fz", "3 1 1")]
    [TestCase("2:4", "2 3 4")]
    [TestCase("1-2 P3-P4", "1 2 4 5")]
    [TestCase("5: :2", "5 6 1 2")]
    [TestCase("A1-A2", "6")]
    [TestCase("*", "1 2 3 4 5 6")]
    [TestCase("?z", "1 2 3")]
    [TestCase("P[34]", "4 5")]
    [TestCase("!P*", "1 2 6")]
    [TestCase("P* !Pz", "4 5")]
    public void ResolvesChannelLists(string list, string numbers) => Assert.That(
        string.Join(' ', ChannelList.Resolve(list.Split(' '), new(["Fz", "Cz", "Pz", "P3", "P4", "A1-A2"])).Select(i => i + 1)),
        Is.EqualTo(numbers));

    private static SourceStage Stage(string settings) => new(3, [.. $"SamplingRate= 1 256;SampleBlockSize= 1 1;{settings}"
        .Split(';', StringSplitOptions.RemoveEmptyEntries).Select(line => Parameter.Parse($"Source list {line}"))]);
}
