using System.Text.Json;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Rig.Tests;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Replaying;

/// <summary>Recordings that would give a better figure than they deserve.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class FlatteryTests : IDisposable
{
    private const int Oz = 5;

    private readonly SmallLab lab = new();

    public void Dispose() => lab.Dispose();

    [Test]
    public void SessionsOfOneSubjectNameAreOnePerson()
    {
        lab.Record("data/Ann001/AnnS001R01.dat", "Ann", "GO");
        lab.Record("data/Ann002/AnnS002R01.dat", "ANN", "UP");
        Invocation.Of("replay", lab["data"], "--prior-from-others", "--InterpretMode=1").Refused(2, "SubjectName is \"Ann\"");

        lab.Record("data/Bob001/BobS001R01.dat", "Bob", "GOAT");
        var json = Replay("--LabelledCharacters=2");
        Assert.That(Each(json.GetProperty("people"), "name"), Is.EqualTo(["Ann", "Bob001"]));
        Assert.That(Each(json.GetProperty("people"), "spelled"), Is.EqualTo(["UP", "AT"]));
        Assert.That(Texts(json.GetProperty("warnings")), Has.None.Contains("SubjectName"));
        Assert.That(Train("--prior").GetProperty("people").GetInt32(), Is.EqualTo(2));
    }

    [Test]
    public void ANameIsOneHoweverItsAccentsAreStored()
    {
        lab.Record("data/monday/R1.dat", "Zo\u00EB", "G");
        lab.Record("data/tuesday/R1.dat", "ZOE\u0308", "O");
        Assert.That(Each(Replay().GetProperty("people"), "wanted"), Is.EqualTo(["GO"]));
    }

    [Test]
    public void OneFolderMayHoldTwoPeople()
    {
        lab.Record("data/R1.dat", "Ann", "G");
        lab.Record("data/R2.dat", "Anne", "O");
        Assert.That(Each(Replay().GetProperty("people"), "name"), Is.EqualTo(["Ann", "Anne"]));
        Assert.That(Each(Replay("--SubjectName=Ann").GetProperty("people"), "wanted"), Is.EqualTo(["GO"]));
    }

    [TestCase("Name", "first second", "first second")]
    [TestCase("Name", "Name001 Name002", "Name")]
    [TestCase("Ann", "monday tuesday", "Ann")]
    public void FoldersDecideOnlyWhereNobodyIsNamed(string subject, string folders, string people)
    {
        Array.ForEach(folders.Split(' '), folder => lab.Record($"data/{folder}/R1.dat", subject, "G"));
        Assert.That(Each(Replay().GetProperty("people"), "name"), Is.EqualTo(people.Split(' ')));
    }

    [Test]
    public void ACopyOfARunCountsOnce()
    {
        string first = lab.Record("data/ann/R1.dat", "Ann", "GOT"), second = lab.Record("data/ann/R2.dat", "Ann", "UP");
        string[] copies = [lab["data/ann/Copy of R2.dat"], lab["data/ann/R0.dat"], lab.Place("data/p7/R1.dat")];
        File.Copy(second, copies[0]);
        File.WriteAllBytes(copies[1], File.ReadAllBytes(first)[..(int)(0.8 * new FileInfo(first).Length)]);
        DataFile.Rewrite(
            first, copies[2], (state, _, old) => old(state), parameters: old => [.. old, Parameter.Scalar("Storage", "SubjectName", "P7")]);

        var json = Replay();
        Assert.That(Each(json.GetProperty("people"), "wanted"), Is.EqualTo(["GOTUP"]));
        Assert.That(Each(json.GetProperty("leftOut"), "file"), Is.EqualTo(copies));
        Assert.That(Each(json.GetProperty("leftOut"), "reason")[0], Does.Contain($"copy of {second}"));
    }

    [TestCase(0, 6, TestName = "An export in whole numbers of another unit")]
    [TestCase(0, 3, TestName = "An export of some channels")]
    [TestCase(1, 6, TestName = "An export of the later characters")]
    public void AnExportOfARunCountsOnce(int firstCharacter, int channels)
    {
        string original = lab.Record("data/R1.dat", "Ann", "GOT"), export = lab["data/R1-export.dat"];
        using (var reader = DatReader.Open(original))
        {
            ParameterSet kept = [.. reader.Header.Parameters.Where(IsNotOfChannels)];
            var header = reader.Header with { Channels = channels, Format = SampleFormat.Integer16, Parameters = kept };
            using var writer = new DatWriter(File.Create(export), header);
            var (signal, states) = (new Signal(channels, 1), new StateBlock(header.StateBytes, 1));
            for (reader.Seek(Recording.Scan(original).Characters[firstCharacter].Flashes[0].Onset - 8); reader.Read();)
            {
                for (int c = 0; c < channels; c++)
                {
                    signal[c][0] = (float)(100 + (10 * reader.Raw(Oz - c)));
                }

                reader.States.CopyTo(states[0]);
                writer.Write(signal, states);
            }
        }

        var json = Replay();
        Assert.That(Each(json.GetProperty("people"), "wanted"), Is.EqualTo(["GOT"]));
        Assert.That(Each(json.GetProperty("leftOut"), "reason"), Has.One.StartWith($"{export}: it is a copy of {original}"));

        static bool IsNotOfChannels(Parameter parameter) =>
            parameter.Name is not ("SourceCh" or "SourceChGain" or "SourceChOffset" or "ChannelNames" or "TransmitChList");
    }

    [Test]
    public void TheSameFlashesWithOtherEegAreNoCopy()
    {
        using var twin = new SmallLab();
        lab.Record("data/R1.dat", "Ann", "GO");
        File.Copy(twin.Record("R2.dat", "Ann", "GO", attention: 1, alter: null), lab["data/R2.dat"]);
        Assert.That(Each(Replay().GetProperty("people"), "wanted"), Is.EqualTo(["GOGO"]));
    }

    [Test]
    public void NoLearnerSpellsFromATrigger([Values(0, 1)] float noise)
    {
        lab.Record("data/R1.dat", "Ann", "GOWATERS", attention: 0, block => Mark(block, noise));
        var compared = Replay("--compare");
        Assert.That(Texts(compared.GetProperty("warnings")), Has.One.Contains("Channel Oz: a trigger"));
        Assert.That(
            compared.GetProperty("decoders").EnumerateArray().Select(each => each.GetProperty("accuracyWithoutStopping").GetDouble()),
            Has.Exactly(4).LessThan(0.5));

        var stock = Replay("--swlda-from", "4", "--Decoder=0");
        Assert.That(stock.GetProperty("mean").GetProperty("accuracy").GetDouble(), Is.LessThan(0.5));
        Assert.That(Texts(stock.GetProperty("warnings")), Has.One.Contains("a trigger").And.One.Contains("chance"));
    }

    [TestCase("--LabelledCharacters=2", "--Decoder=1")]
    [TestCase("--LabelledCharacters=2", "--Decoder=2")]
    [TestCase("--InterpretMode=1", "--Decoder=1")]
    public void ATriggerIsNotFoundAsAResponseWhereLabelsAreHidden(params string[] options)
    {
        lab.Record("data/R1.dat", "Ann", "GOWATERSIP", attention: 0, block => Mark(block, noise: 1));
        var json = Replay(options);
        Assert.That(json.GetProperty("mean").GetProperty("correct").GetInt32(), Is.AtMost(1));
        Assert.That(Texts(json.GetProperty("warnings")), Has.One.Contains("Channel Oz").And.One.Contains("a trigger"));
    }

    [Test]
    public void AStandInHasNoResponseFromATrigger()
    {
        lab.Record("data/R1.dat", "Ann", "GOAT", attention: 0, block => Mark(block, noise: 1));
        var json = Invocation.Of("demo", "--person", lab["data"], "--text", "WATER", "--NumberOfSequences=10", "--json").Succeeded().Json;
        Assert.That(json.GetProperty("correct").GetInt32(), Is.AtMost(1));
        Assert.That(Texts(json.GetProperty("warnings")), Has.One.Contains("Channel Oz: a trigger"));
    }

    [TestCase(1, 6, "Oz", TestName = "A digital line whose pulses come as late as a brain wave")]
    [TestCase(3, 0, "PO7, PO8, Oz", TestName = "Digital lines on half of the channels")]
    public void SwldaGivesADigitalLineNoWeight(int lines, int blocksLate, string names)
    {
        var marks = new Queue<float>(new float[blocksLate]);
        lab.Record("data/R1.dat", "Ann", "GOWATERS", attention: 0, block =>
        {
            marks.Enqueue(block["StimulusType"]);
            block.Signal.Values[^(lines * block.Signal.Elements)..].Fill(marks.Dequeue());
        });
        var stock = Replay("--swlda-from", "4", "--Decoder=0");
        Assert.That(stock.GetProperty("mean").GetProperty("accuracy").GetDouble(), Is.LessThan(0.5));
        Assert.That(Texts(stock.GetProperty("warnings")), Has.One.Contains($"most of the time: {names}."));
    }

    [Test]
    public void AChannelThatATriggerLeaksIntoIsLeftOutWithIt()
    {
        var noise = new Random(1);
        lab.Record("data/R1.dat", "Ann", "GOAT", attention: 2.5, block =>
        {
            Mark(block, noise: 1);
            foreach (ref float sample in block.Signal[Oz - 1])
            {
                sample = (20 * (noise.NextSingle() - 0.5f)) + (6 * block["StimulusType"]);
            }
        });
        Assert.That(Texts(Train("--swlda").GetProperty("warnings")), Has.One.Contains("Channels PO8, Oz: a trigger"));
    }

    [TestCase("--InterpretMode=1", "--CalibrationText=GO", "--DynamicStopping=1")]
    [TestCase("--LabelledCharacters=2", "--DynamicStopping=1")]
    [TestCase("--score-from", "4")]
    public void TheReportScoresTheLettersThatTheTableDoes(params string[] options)
    {
        lab.Record("data/R1.dat", "Ann", "GOWAT");
        lab.Record("data/R2.dat", "Ann", "ERS", attention: 0, alter: null);
        var mean = Replay([.. options, "--report", lab["ann.html"]]).GetProperty("mean");
        Assert.That(
            File.ReadAllText(lab["ann.html"]),
            Does.Contain($"{mean.GetProperty("correct")} of {mean.GetProperty("scored")} scored letters came out right"));
    }

    [Test]
    public void AStudysReportHasItsWarnings()
    {
        lab.Record("data/R1.dat", "Ann", "GO", attention: 2.5, block => Mark(block, noise: 1));
        lab.Record("data/R2.dat", "Bob", "GO");
        Replay("--report", lab["study.html"]);
        Assert.That(File.ReadAllText(lab["study.html"]), Does.Contain("Ann: Channel Oz: a trigger"));
    }

    [TestCase("--swlda")]
    [TestCase("--profile")]
    [TestCase("--prior")]
    public void TrainNamesATrigger(string output)
    {
        lab.Record("data/R1.dat", "Ann", "GOAT", attention: 2.5, block => Mark(block, noise: 1));
        Assert.That(Texts(Train(output).GetProperty("warnings")), Has.One.Items.And.One.Contains("Channel Oz: a trigger"));
        if (output == "--swlda")
        {
            Assert.That(PrmFile.Read(lab["out"])["Classifier"]!.Values.Where((_, cell) => cell % 4 == 0), Has.None.EqualTo($"{Oz + 1}"));
        }
    }

    [TestCase(0xFFF, TestName = "Every flash is a target")]
    [TestCase(0x001, TestName = "A row without a column")]
    [TestCase(0x0C3, TestName = "Two rows and two columns")]
    public void ImpossibleLabelsTeachNothing(int markedCodes)
    {
        lab.Record("data/R2.dat", "Ann", "GOAT");
        Train("--swlda");
        string clean = File.ReadAllText(lab["out"]);
        string bad = DataFile.Rewrite(lab.Record("good.dat", "Ann", "UP"), lab["data/R1.dat"], (state, _, old) =>
            state == "StimulusType" ? (uint)(markedCodes << 1 >> (int)old("StimulusCode")) & 1 : old(state));

        Assert.That(Texts(Train("--swlda").GetProperty("warnings")), Has.One.StartWith($"{bad}: StimulusType marks no single target in 2"));
        Assert.That(File.ReadAllText(lab["out"]), Is.EqualTo(clean));
        Assert.That(Replay("--Decoder=2").GetProperty("mean").GetProperty("scored").GetInt32(), Is.EqualTo(4));
        Assert.That(Invocation.Of("train", bad, "--swlda", lab["out"]), Has.Property("ExitCode").EqualTo(1));
    }

    private static void Mark(SimulatedBlock block, float noise)
    {
        foreach (ref float sample in block.Signal[Oz])
        {
            sample = (noise * sample) + (500 * block["StimulusType"]);
        }
    }

    private JsonElement Replay(params string[] options) => Invocation.Of(["replay", lab["data"], .. options, "--json"]).Succeeded().Json;

    private JsonElement Train(string output) => Invocation.Of("train", lab["data"], output, lab["out"], "--json").Succeeded().Json;
}
