using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Following;

[Parallelizable(ParallelScope.All)]
internal sealed class TimingTests
{
    private static readonly SignalProperties Eeg = SignalProperties.Eeg("EEG", new(8), 8, 256);

    [Test]
    public void DynamicStoppingAloneSetsTheSpellerOverTcpAndTurningItOffGivesTheLabsValuesBack()
    {
        using var bench = new Bench("InterpretMode=1", "CalibrationText=GO", "MinimumEvidence=3", "EpochsToAverage=10", "dynamic");
        using var link = new TcpLink(bench.Processor);
        var lab = new SimulatedLab(link, bench.Person) { Parameters = bench.Lab.Parameters };
        lab.SetConfig();
        var stopped = lab.Run("GOWATER");
        Assert.That(Bench.TextOf(stopped), Is.EqualTo("GOWATER"));
        Assert.That(stopped.Skip(2).Average(outcome => outcome.Sequences), Is.LessThan(10));
        Assert.That(lab.MissingResults, Is.Zero);
        Assert.That(link.Log, Has.One.Contains("NumberOfSequences=1 (was 10), PreSequenceDuration=1 (was 2s)"));

        bench.Set("DynamicStopping=0");
        lab.SetConfig();
        Assert.That(lab.Run("UP").Select(outcome => outcome.Sequences), Is.All.EqualTo(10));
        Assert.That(link.Resolved.Select(parameter => parameter.Name), Is.SubsetOf(new[] { "TextResult" }));
    }

    [Test]
    public void ALabThatStillLoadsTheTimingItselfMissesNoCodeEither()
    {
        using var bench = new Bench().Calibrate();
        bench.Lab.Parameters.Load(LabParameters.DynamicStopping());
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(bench.Lab.MissingResults, Is.Zero);
    }

    // With one sequence and a faint response, the best symbol often changes after the first results have gone.
    [TestCase("NumberOfSequences=1")]
    [TestCase("NumberOfSequences=1", "EpochLength=0")]
    [TestCase("NumberOfSequences=2", "ISIMinDuration=31.25ms", "ISIMaxDuration=250ms", "EpochLength=250ms")]
    [TestCase("NumberOfSequences=1", "MinimumEvidence=0.5")]
    public void AFixedCountSendsEveryCodeAndTheSpellerSelectsTheVerdict(params string[] settings)
    {
        using var bench = new Bench().Calibrate(settings);
        bench.Person.Attention = 0.5;
        string typed = bench.Spell("THEQUICKBROWNFOX");
        Assert.That(bench.Lab.MissingResults, Is.Zero);
        Assert.That(bench.Runs[^1].Verdicts.Select(verdict => verdict.Overruled), Is.All.Null);
        Assert.That(string.Concat(bench.Runs[^1].Verdicts.Select(verdict => verdict.Typed)), Is.EqualTo(typed));
    }

    [Test]
    public void TheFirstCharacterHasItsRestToo()
    {
        using var bench = new Bench("dynamic", "PreRunDuration=1", "CharacterPause=2s");
        var onsets = new List<double>();
        bench.Run("A", new() { MostPasses = 1, Alter = block => onsets.AddRange(block["StimulusBegin"] == 1 ? [block.Seconds] : []) });
        Assert.That(onsets[0], Is.InRange(2, 2.2));
    }

    [Test]
    public void WithoutAutoConfigEverySettingThatDoesNotFitIsNamed()
    {
        using var bench = new Bench("dynamic", "MinimumEvidence=3");
        var preflight = new Preflight(WithDefaults(bench.Lab.Parameters), StatesWith(), Eeg) { AutoConfig = false };
        SpellerProcessor.Check(preflight);
        Assert.That(
            preflight.Errors.Select(error => error.Split(' ')[0]),
            Is.EquivalentTo("NumberOfSequences EpochLength PreSequenceDuration PostSequenceDuration MinimumEvidence".Split(' ')));
        Assert.That(preflight.Resolved, Is.Empty);
    }

    [Test]
    public void ASpellerThatWasNotToldToKeepResultsGetsOnlyTheVerdictWithABlockToSpare()
    {
        using var bench = new Bench().Calibrate("StopProbability=0.999");
        bench.Lab.Parameters.Load(LabParameters.DynamicStopping());
        using var link = new DirectLink(new WithoutAutoConfig(bench.Processor));
        var lab = new SimulatedLab(new LateLink(link) { Blocks = 1 }, bench.Person) { Parameters = bench.Lab.Parameters };
        lab.SetConfig();
        Assert.That(Bench.TextOf(lab.Run("WET")), Is.EqualTo("WET"));
        Assert.That(lab.MissingResults, Is.EqualTo(30));
    }

    [Test]
    public void WhatStimulusPresentationWouldRefuseIsNamed()
    {
        using var bench = new Bench("dynamic");
        bench.Lab.Parameters = LabParameters.WithStimuli(bench.Lab.Parameters, "Yes", "No", "Pass", "End");
        Assert.That(
            bench.Set("SequenceType=1").Refusal(),
            Does.Contain("InterpretMode is \"2\"").And.Contain("needs a PreSequenceDuration").And.Contain("DisplayResults is \"1\"")
                .And.Contain("needs a PostSequenceDuration").And.Contain("SequenceType is \"1\""));
    }

    [Test]
    public void StimuliMayHaveDurationsOfTheirOwnAndASequenceMayHaveBlanks()
    {
        var parameters = WithDefaults(LabParameters.WithStimuli(LabParameters.Paper(), "Yes", "No"));
        parameters.Add(Parameter.Parse("Application matrix Stimuli= { caption ISIMinDuration ISIMaxDuration } 2 Yes No 2 1s 2 %"));
        parameters.Add(Parameter.Parse("Application intlist Sequence= 4 1 9 2 9"));
        parameters.Set("SequenceType", "0");
        var preflight = new Preflight(parameters, StatesWith(), Eeg);
        var paradigm = P3SpellerParadigm.From(preflight);
        Assert.That(preflight.Errors, Is.Empty);
        Assert.That((paradigm.Interval, paradigm.Menus[0].FlashesInPass), Is.EqualTo(((3, 33), 4)));

        var queue = new ResultQueue(paradigm.Menus[0].Results);
        queue.QueueAll(paradigm.Menus[0], [0, 3], best: 1);
        Assert.That(Enumerable.Range(0, 4).Select(_ => queue.Take()), Is.EqualTo(new[] { (2, 3f), (1, 0f), (9, 0f), (0, 0f) }));
    }

    [TestCase("", 8)]
    [TestCase("0", 8)]
    [TestCase("StimulusBegin==0", 5)]
    public void AVerdictIsInTimeForAFlashThatEndsEarly(string expression, int shortest)
    {
        var parameters = WithDefaults([.. LabParameters.Paper(), Parameter.Scalar("Application", "EarlyOffsetExpression", expression)]);
        parameters.Set("StimulusDuration", "125ms");
        Assert.That(FlashInterval.Read(new Preflight(parameters, StatesWith(), Eeg)), Is.EqualTo((shortest, 8)));
    }

    [TestCase("20ms", 1)]
    [TestCase("31.25ms", 0)]
    public void AFlashThatIsShorterThanABlockIsAWarning(string duration, int warnings)
    {
        var preflight = new Preflight(WithDefaults(LabParameters.Paper()), StatesWith(), Eeg);
        preflight.Parameters.Set("StimulusDuration", duration);
        SpellerProcessor.Check(preflight);
        Assert.That(preflight.Warnings, Has.Exactly(warnings).Contains("no flash will be shown"));
    }

    // With no epoch to wait for, the decision falls in the very block that shows the pass to be over.
    [TestCase("SequenceType=0", "1 3 4 2 3 1 2 4 2 1 4 3 4 2 3 1 3 2 1 4")]
    [TestCase("SequenceType=1", "5 5 5 5 0")]
    public void ASequenceOfTheLabsOwnIsOneDecisionAmongTheStimuliThatItShows(string type, string sequence)
    {
        using var bench = new Bench("EpochLength=0").Calibrate();
        bench.Lab.Parameters = LabParameters.WithStimuli(bench.Lab.Parameters, "A", "B", "C", "D", "E", "F");
        bench.Set(type, $"Sequence={sequence}", "NumberOfSequences=5000").Person.Attention = 0;
        string typed = bench.Spell("ABCDABCDABCD");
        Assert.That(typed, Does.Match("^[A-D]{12}$"));
        Assert.That(string.Concat(bench.Runs[^1].Verdicts.Select(verdict => verdict.Overruled ?? verdict.Typed)), Is.EqualTo(typed));
        Assert.That(bench.Lab.MissingResults, Is.Zero);
    }

    [TestCase("Targ00", null, "does not know how it decides")]
    [TestCase("LitCells1", null, "does not know how it decides")]
    [TestCase("Unused", "TargetDefinitions", "knows neither this application's symbols nor how it decides")]
    public void LiveAnApplicationWhoseWayOfDecidingIsUnknownFailsSetConfig(string state, string? lacking, string message)
    {
        using var processor = new SpellerProcessor();
        using var link = new TcpLink(processor);
        var parameters = WithDefaults(LabParameters.Paper().Where(parameter => parameter.Name != lacking));
        Assert.That(
            () => link.Configure(parameters, StatesWith(state), Eeg), Throws.TypeOf<BadInputException>().With.Message.Contains(message));
    }

    private static ParameterSet WithDefaults(IEnumerable<Parameter> lab) => [.. SpellerParameters.All, .. lab];

    private static StateLayout StatesWith(params string[] more) => StateLayout.Place(
    [
        .. "Running StimulusCode StimulusType StimulusBegin PhaseInSequence PauseApplication".Split(' ').Concat(more)
            .Select(name => new StateDefinition(name, 16)),
        .. SpellerParameters.States,
    ]);

    private sealed class WithoutAutoConfig(ISignalProcessor inner) : ISignalProcessor
    {
        public IReadOnlyList<Parameter> Parameters => inner.Parameters;

        public IReadOnlyList<StateDefinition> States => inner.States;

        public ISignalFilter? Configure(Preflight preflight, IOperator output) =>
            inner.Configure(new Preflight(preflight.Parameters, preflight.States, preflight.Input) { AutoConfig = false }, output);
    }
}
