using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Evidence;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller;

/// <summary>A learning decoder from one Set Config to the next: its block path, and the thread that learns beside it.</summary>
internal sealed class LearningSession : IDisposable
{
    private readonly LearningThread learning;

    public LearningSession(LearningSettings settings, Subject subject, ProfileStore? store, IOperator output, Action<RunSummary> runEnded)
    {
        var cutter =
            new TrialCutter(subject.FrontEnd, settings.Input, settings.Paradigm, subject.Channels, settings.Adaptive.ResponseSeconds);
        var step = new LearningStep(settings, subject, cutter.Capacity, store, output, runEnded);
        learning = new LearningThread(step, cutter.CreateBuffer);
        var decoder = new TrialDecoder(subject, learning, cutter.Capacity, hasClassifier: settings.Classifier is not null)
        {
            GivenMargin = settings.Paradigm.MinimumEvidence + 1,
        };
        Filter = settings.Paradigm.Evidence is { } application
            ? new EvidenceFilter(settings, application, cutter, decoder, step.StopRun)
            : new P3SpellerFilter(settings, cutter, decoder, output, step.StopRun);
    }

    public ISignalFilter Filter { get; }

    public void Dispose() => learning.Dispose();
}
