using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller;

/// <summary>A learning decoder from one Set Config to the next: its block path, and the thread that learns beside it.</summary>
internal sealed class LearningSession : IDisposable
{
    private readonly Tutor tutor;

    public LearningSession(LearningSettings settings, Person person, ProfileStore? store, IOperator output, Action<RunSummary> runEnded)
    {
        var cutter =
            new TrialCutter(person.FrontEnd, settings.Montage, settings.Paradigm, person.Channels, settings.Adaptive.ResponseSeconds);
        tutor = new Tutor(new Lessons(settings, person, cutter.Capacity, store, output, runEnded), cutter);
        Filter = new LearningFilter(settings, cutter, tutor, person);
    }

    public LearningFilter Filter { get; }

    public void Dispose() => tutor.Dispose();
}
