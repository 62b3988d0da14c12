using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using BciModule.Speller.Results;

namespace BciModule.Speller.Tests;

/// <summary>The module in a small simulated lab, with a person attentive enough that every letter should be right.</summary>
internal sealed class Bench : IDisposable
{
    public const string Channels = "Fz,Cz,P3,Pz,P4,PO7,PO8,Oz";

    public Bench(params string[] settings)
        : this(1, settings)
    {
    }

    public Bench(int seed, params string[] settings)
    {
        Person = new SimulatedPerson(seed) { Attention = 1.8 };
        Link = new DirectLink(Processor);
        Lab = new SimulatedLab(Link, Person, seed);
        Processor.RunEnded += Runs.Add;
        Set($"ChannelNames={Channels}", "SamplingRate=128Hz", "SampleBlockSize=4", "NumberOfSequences=10", "LabelledCharacters=2");
        Set(settings);
    }

    public SpellerProcessor Processor { get; } = new();

    public SimulatedPerson Person { get; }

    public DirectLink Link { get; }

    public SimulatedLab Lab { get; }

    public List<RunSummary> Runs { get; } = [];

    public static string TextOf(IEnumerable<Outcome> outcomes) => string.Concat(outcomes.Select(outcome => outcome.Spelled ?? "-"));

    /// <summary>Takes <c>Name=Value</c>, and <c>dynamic</c> for <c>DynamicStopping=1</c>.</summary>
    public Bench Set(params string[] settings)
    {
        foreach (string[] pair in settings.Select(setting => setting.Split('=', 2)))
        {
            if (pair is [var name, var value])
            {
                Lab.Parameters.Set(name, value);
            }
            else
            {
                Lab.Parameters.Set("DynamicStopping", "1");
            }
        }

        return this;
    }

    /// <summary>Set Config, then one run.</summary>
    public IReadOnlyList<Outcome> Run(string text, RunOptions? options = null)
    {
        Lab.SetConfig();
        return Lab.Run(text, options);
    }

    public string Spell(string text, Action<SimulatedBlock>? alter = null) => TextOf(Run(text, new RunOptions { Alter = alter }));

    /// <summary>Copy-spells two labelled letters, and switches to free spelling.</summary>
    public Bench Calibrate(params string[] thenSet)
    {
        Run("GO");
        return Set("InterpretMode=1").Set(thenSet);
    }

    public string Refusal() => Assert.Throws<BadInputException>(Lab.SetConfig)!.Message;

    public void Dispose()
    {
        Link.Dispose();
        Processor.Dispose();
    }
}
