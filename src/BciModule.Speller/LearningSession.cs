using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;
using BciModule.Speller.Cap;
using BciModule.Speller.Deciding;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller;

/// <summary>The decoder's core, as the filter that follows an application gets it.</summary>
internal sealed record FilterParts(
    double BlockSeconds, TrialCutter Cutter, TrialDecoder Decoder, ITextModel? Text, IOperator Operator, Action<BlockTiming> RunEnded);

/// <summary>A learning decoder from one Set Config to the next: its block path, and the thread that learns beside it.</summary>
internal sealed class LearningSession : IDisposable
{
    private readonly LearningThread learning;

    public LearningSession(
        LearningSettings settings, Subject subject, ProfileStore? store, CapWatch? cap, IOperator output, Action<RunSummary> runEnded)
    {
        var cutter =
            new TrialCutter(subject.FrontEnds, settings.Input, settings.Paradigm, subject.Channels, settings.Adaptive.ResponseSeconds);
        var step = new LearningStep(settings, subject, cutter.Capacity, settings.Learns ? store : null, cap, output, runEnded);
        learning = new LearningThread(step, cutter.CreateBuffer);
        Filter = settings.Paradigm.CreateFilter(
            new(settings.Input.BlockSeconds, cutter, new(learning, cutter.Capacity), subject.Text, output, step.StopRun));
    }

    public ISignalFilter Filter { get; }

    public void Dispose() => learning.Dispose();
}
