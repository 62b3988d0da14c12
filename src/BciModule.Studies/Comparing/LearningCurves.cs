using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
using BciModule.Studies.People;
using BciModule.Studies.Swlda;

namespace BciModule.Studies.Comparing;

/// <summary>One person's part of the real-data study: each decoder is frozen after every update and tested on the held-out runs.</summary>
/// <param name="person">The recordings.</param>
/// <param name="heldOut">Their division.</param>
/// <param name="settings">The constants.</param>
internal sealed class LearningCurves(ScannedPerson person, HeldOut heldOut, StudySettings settings)
{
    private Trial[]? paperTrials;

    /// <summary>The decoders, by their names on the command line and in the results.</summary>
    public static IReadOnlyList<(string Name, Func<LearningCurves, List<CurvePoint>> Curve)> Decoders { get; } =
    [
        ("paper-online", curves => curves.PaperOnline()),
        ("paper-offline", curves => curves.PaperOffline()),
        ("adaptive", curves => curves.Adaptive()),
        ("swlda", curves => curves.Swlda()),
    ];

    // The characters up to and including the last one whose label may teach.
    private int Calibration =>
        Enumerable.Range(0, heldOut.Training).Where(i => heldOut.Wanted(i) is not null).Take(settings.Labelled).Last() + 1;

    private IEnumerable<int> TrainingSizes => Enumerable.Range(Calibration, heldOut.Training - Calibration + 1);

    private Trial[] PaperTrials => paperTrials ??= RecordedTrials.Of(person, settings.Paper.FrontEnd);

    // A pass is scored on the EEG that exists when the next pass begins, as it would be live.
    private static EvidenceAfter? Scoring(Trial trial, IScorer? scorer)
    {
        scorer?.Restart();
        return scorer is null ? null : (flashes, scores) =>
        {
            int frames = flashes < trial.Flashes.Length ? Math.Min((int)trial.Flashes.Span[flashes].Time, trial.Length) : trial.Length;
            var shown = trial.Flashes[..Math.Min(flashes, trial.Flashes.Length)];
            scorer.Score(trial with { Frames = trial.Frames[..(frames * trial.Channels)], Flashes = shown }, scores);
        };
    }

    private List<CurvePoint> PaperOnline()
    {
        var learner = StartPaper();
        List<CurvePoint> curve = [Test(Calibration, 0, learner.Memory.Model)];
        foreach (int i in TrainingSizes.SkipLast(1))
        {
            learner.Learn(LessonOf(learner, PaperTrials, i), (model, flashes) => curve.Add(Test(i, flashes, model)));
        }

        return curve;
    }

    private List<CurvePoint> PaperOffline()
    {
        var learner = StartPaper();
        return [.. TrainingSizes.Select(count => Test(count, 0, learner.FitOffline(PaperTrials[..count])))];
    }

    private List<CurvePoint> Adaptive()
    {
        var trials = RecordedTrials.Of(person, AdaptiveOptions.FrontEnd);
        var learner = new AdaptiveLearner(new AdaptiveOptions(), trials[0].Channels, memory: null);
        List<CurvePoint> curve = [];
        for (int i = 0; i < heldOut.Training; i++)
        {
            learner.Learn(LessonOf(learner, trials, i));
            if (i + 1 >= Calibration)
            {
                curve.Add(Test(i + 1, 0, trials, learner.CreateScorer));
            }
        }

        return curve;
    }

    // The conventional calibration, in which every training character has its label.
    private List<CurvePoint> Swlda()
    {
        var characters = new SwldaEpochs(person).Read(person.Characters);
        return [.. TrainingSizes.Select(count =>
        {
            person.Options.Cancellation.ThrowIfCancellationRequested();
            var evidence = SwldaTraining.Evidence(characters[..count]);
            return heldOut.Test(count, 0, i => evidence is null ? null : Summing(i, [.. characters[i].Select(evidence)]));
        })];

        EvidenceAfter Summing(int character, double[] byFlash) => (flashes, scores) =>
        {
            var menu = heldOut.MenuOf(character);
            for (int symbol = 0; symbol < scores.Length; symbol++)
            {
                scores[symbol] = byFlash.Take(flashes).Where((_, flash) => menu.Lights(characters[character][flash].Flash, symbol)).Sum();
            }
        };
    }

    private PaperLearner StartPaper()
    {
        var labelled = RecordedTrials.Labelled(person, PaperTrials[..heldOut.Training]);
        return PaperLearner.Calibrated([.. labelled.Take(settings.Labelled)], settings.XdawnOnAll ? labelled : null, settings.Paper);
    }

    private Lesson LessonOf(ILearner learner, Trial[] trials, int character)
    {
        var trial = trials[character];
        double[] scores = new double[trial.Layout.Symbols];
        learner.CreateScorer(TrialCapacity.Of(trial))?.Score(trial, scores);
        return new(trial, Posterior.Uniform(scores.Length), scores) { Label = character < Calibration ? heldOut.Wanted(character) : null };
    }

    private CurvePoint Test(int characters, int flashes, PaperModel? model) =>
        Test(characters, flashes, PaperTrials, capacity => model?.CreateScorer(capacity, settings.Paper));

    private CurvePoint Test(int characters, int flashes, Trial[] trials, Func<TrialCapacity, IScorer?> freeze)
    {
        person.Options.Cancellation.ThrowIfCancellationRequested();
        var scorer = freeze(
            new(trials.Max(trial => trial.Length), trials.Max(trial => trial.Flashes.Length), trials.Max(trial => trial.Layout.Symbols)));
        return heldOut.Test(characters, flashes, i => Scoring(trials[i], scorer));
    }
}
