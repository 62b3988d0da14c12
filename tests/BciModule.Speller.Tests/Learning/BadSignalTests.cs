using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Learning;

[TestFixture("Decoder=1")]
[TestFixture("Decoder=2")]
[Parallelizable(ParallelScope.All)]
internal sealed class BadSignalTests(string decoder)
{
    private const string Text = "GOWATER";
    private const int P4 = 4;

    private static readonly Dictionary<string, Action<SimulatedBlock>> Faults = new()
    {
        ["flat"] = block => block.Signal[P4].Clear(),
        ["railed"] = block => block.Signal[P4].Fill(3276.7f),
        ["NaN"] = block => block.Signal[P4].Fill(float.NaN),
        ["infinite"] = block => block.Signal[P4].Fill(float.NegativeInfinity),
        ["duplicate"] = block => block.Signal[1].CopyTo(block.Signal[P4]),
    };

    [Test]
    public void ABadChannelIsNamedOnceAndCostsNoLetter([Values("flat", "railed", "NaN", "infinite", "duplicate")] string fault,
        [Values(0, 75)] int fromSecond)
    {
        using var bench = new Bench(decoder);
        string spelled = bench.Spell(Text, block => (block.Seconds >= fromSecond ? Faults[fault] : null)?.Invoke(block));
        Assert.That(spelled[2..], Is.EqualTo(Text[2..]));
        Assert.That(
            bench.Link.Warnings, Has.Exactly(1).Items.And.All.StartWith(fault == "duplicate" ? "Channels Cz, P4: " : "Channel P4: "));
    }

    [Test]
    public void AChannelThatComesBackIsNoProblem()
    {
        using var bench = new Bench(decoder);
        Assert.That(bench.Spell("GOWATERFALL", block => (block.Characters < 3 ? Faults["flat"] : null)?.Invoke(block))[2..],
            Is.EqualTo("WATERFALL"));
    }

    [Test]
    public void SingleBadSamplesCostNoLetter([Values(float.NaN, float.PositiveInfinity)] float value)
    {
        using var bench = new Bench(decoder);
        string spelled = bench.Spell(Text, block => block.Signal[P4][1] = block.Seconds % 7 == 0 ? value : block.Signal[P4][1]);
        Assert.That(spelled[2..], Is.EqualTo(Text[2..]));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("P4"));
    }

    [Test]
    public void ACharacterWithoutAnySignalIsNotLearnedFrom()
    {
        using var bench = new Bench(decoder);
        string spelled = bench.Spell(Text, block => (block.Characters == 3 ? block.Signal.Values : []).Clear());
        Assert.That(spelled[4..], Is.EqualTo(Text[4..]));
        Assert.That(bench.Runs[0].Verdicts[3].Confidence, Is.LessThan(0.1));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("Fz, Cz, P3, Pz, P4, PO7, PO8, Oz"));
    }

    [Test]
    public void TheRunsSummaryHasTheCapChecksFindings()
    {
        using var bench = new Bench(decoder, "SamplingRate=256Hz", "SampleBlockSize=8");
        bench.Spell("GO", block => Change(block, (value, channel, i) =>
            value + (channel == P4 ? 500 * (float)double.SinPi(100 * (block.Seconds + (i / 256.0))) : 0)));
        Assert.That(bench.Runs[0].Channels.Select(channel => (channel.Fault, channel.UsableShare)),
            Is.EqualTo(Enumerable.Range(0, 8).Select(c => c == P4 ? ("mains hum", 0.0) : (null, 1.0))));
    }

    [Test]
    public void CommonAverageReferenceIsNoFault()
    {
        using var bench = new Bench(decoder);
        string spelled = bench.Spell(Text, block =>
        {
            for (int i = 0; i < block.Signal.Elements; i++)
            {
                float mean = Enumerable.Range(0, 8).Average(c => block.Signal[c][i]);
                Enumerable.Range(0, 8).ToList().ForEach(c => block.Signal[c][i] -= mean);
            }
        });
        Assert.That(spelled[2..], Is.EqualTo(Text[2..]));
        Assert.That(bench.Link.Warnings, Is.Empty);
    }

    [TestCase("TransmitChList=Pz")]
    [TestCase("SourceCh=64")]
    public void AnyNumberOfChannelsSpells(string channels)
    {
        using var bench = new Bench(decoder, channels);
        bench.Person.Attention = 3;
        Assert.That(bench.Spell("GOUP")[2..], Is.EqualTo("UP"));
    }

    [TestCase(200_000, 0, 0)]
    [TestCase(0, 300, 50)]
    [TestCase(0, 300, 60)]
    public void OffsetAndHumChangeNoLetter(float offset, float hum, int mains)
    {
        using var bench = new Bench(decoder, "SamplingRate=256Hz", "SampleBlockSize=8");
        string spelled = bench.Spell(Text, block => Change(block, (value, channel, i) =>
            value + offset + (hum * (1 + (channel / 8f)) * (float)Math.Sin(2 * Math.PI * mains * (block.Seconds + (i / 256.0))))));
        Assert.That(spelled[2..], Is.EqualTo(Text[2..]));
    }

    [Test]
    public void HeavyBlinkingChangesNoLetter()
    {
        using var bench = new Bench(decoder);
        string spelled = bench.Spell(Text, block => Change(block, (value, channel, i) =>
            value + (250f / (1 + channel) * (float)Math.Exp(-Math.Pow((((block.Seconds + (i / 128.0)) % 2.7) - 1) / 0.08, 2)))));
        Assert.That(spelled[2..], Is.EqualTo(Text[2..]));
    }

    [Test]
    public void ScalingTheSignalChangesNeitherLettersNorConfidence([Values(1e-6f, 10, 1e6f)] float factor)
    {
        var (plain, scaled) = (Run(1), Run(factor));
        Assert.That(Bench.TextOf(scaled), Is.EqualTo(Bench.TextOf(plain)));
        Assert.That(scaled.Select(outcome => outcome.Confidence!.Value),
            Is.EqualTo(plain.Select(outcome => outcome.Confidence!.Value)).Within(0.005));

        IReadOnlyList<Rig.Spelling.Outcome> Run(float by)
        {
            using var bench = new Bench(decoder, "NumberOfSequences=4");
            bench.Person.Attention = 1;
            return bench.Run(Text, new RunOptions { Alter = block => Change(block, (value, _, _) => value * by) });
        }
    }

    [Test]
    public void ATriggerChannelIsNamedAndLeftOut([Values(0, 0.1f)] float noise)
    {
        using var bench = new Bench(decoder);
        void Trigger(SimulatedBlock block) =>
            Change(block, (value, channel, _) => channel == P4 ? (noise * value) + (100 * block["StimulusType"]) : value);
        bench.Spell("GO", Trigger);

        // Free spelling has no StimulusType, so a decoder that had leaned on the trigger would now be lost.
        Assert.That(bench.Set("InterpretMode=1").Spell("WATER", Trigger), Is.EqualTo("WATER"));
        Assert.That(bench.Link.Warnings, Has.Some.StartWith("Channel P4: ").And.All.Contains("trigger"));
    }

    [Test]
    public void SignalGeneratorsResponseOnEveryChannelIsNoTrigger()
    {
        using var bench = new Bench(decoder);
        bench.Person.Attention = 0;
        Assert.That(bench.Spell(Text, block => Change(block, (value, _, _) => value + (60 * block["StimulusType"])))[2..],
            Is.EqualTo(Text[2..]));
        Assert.That(bench.Link.Warnings, Is.Empty);
    }

    private static void Change(SimulatedBlock block, Func<float, int, int, float> change)
    {
        for (int channel = 0; channel < block.Signal.Channels; channel++)
        {
            for (int i = 0; i < block.Signal.Elements; i++)
            {
                block.Signal[channel][i] = change(block.Signal[channel][i], channel, i);
            }
        }
    }
}
