namespace BciModule.Speller.Tests.Learning;

/// <summary>A person with no response at all, beside a channel that gives the targets away.</summary>
[TestFixture("Decoder=1")]
[TestFixture("Decoder=2")]
[Parallelizable(ParallelScope.All)]
internal sealed class TriggerTests(string decoder)
{
    private const int Oz = 7;

    [TestCase(1000, 1, 0, TestName = "A pulse on top of EEG")]
    [TestCase(-150, 1, 0, TestName = "A small negative pulse")]
    [TestCase(5, 0, 0, TestName = "A digital line")]
    [TestCase(0.001f, 1e-6f, 0, TestName = "A line in another unit")]
    [TestCase(1000, 1, 2, TestName = "A pulse two blocks late")]
    public void ATriggerIsNamedAndSpellsNothing(float height, float noise, int delay)
    {
        using var bench = new Bench(decoder, "NumberOfSequences=6");
        bench.Person.Attention = 0;
        var marks = new Queue<float>(new float[delay]);
        string spelled = bench.Spell("GOWATER", block =>
        {
            marks.Enqueue(height * block["StimulusType"]);
            Mix(block.Signal[Oz], noise, marks.Dequeue());
        });
        Assert.That(bench.Link.Warnings, Has.Exactly(1).StartWith("Channel Oz: a trigger"));
        Assert.That(spelled[2..].Zip("WATER").Count(pair => pair.First == pair.Second), Is.AtMost(1));
    }

    [Test]
    public void TheQuietestChannelIsNoTriggerForHavingTheCommonResponse()
    {
        using var bench = new Bench(decoder);
        bench.Person.Attention = 0;
        string spelled = bench.Spell("GOUP", block =>
        {
            for (int channel = 0; channel < block.Signal.Channels; channel++)
            {
                Mix(block.Signal[channel], channel == Oz ? 0.03f : 1, 40 * block["StimulusType"]);
            }
        });
        Assert.That(bench.Link.Warnings, Has.None.Contains("a trigger"));
        Assert.That(spelled[2..], Is.EqualTo("UP"));
    }

    [Test]
    public void AStrongResponseOnOneChannelIsNoTrigger()
    {
        using var bench = new Bench(decoder, "ChannelNames=Pz,Fp1,Fp2", "NumberOfSequences=15");
        bench.Person.Attention = 30;
        bench.Spell("GOUP");
        Assert.That(bench.Link.Warnings, Has.None.Contains("a trigger"));
    }

    private static void Mix(Span<float> samples, float gain, float added)
    {
        foreach (ref float sample in samples)
        {
            sample = (gain * sample) + added;
        }
    }
}
