using BciModule.Decoding.Paper;
using BciModule.Studies.People;
using MathNet.Numerics.Statistics;

namespace BciModule.Studies;

/// <summary>Test accuracy (from 0 to 1: its mean and standard deviation over repetitions) against training sequences.</summary>
public sealed record SimulatedCurve(string Name, IReadOnlyList<(int Sequences, double Mean, double Deviation)> Points);

/// <summary>The result of the paper's simulation study.</summary>
/// <param name="Method">A sentence or two on the characters, the repetitions and the seed.</param>
/// <param name="Repetitions">The accuracies of each repetition.</param>
public sealed record SimulationStudy(string Method, IReadOnlyList<IReadOnlyList<SimulatedAccuracy>> Repetitions)
{
    /// <summary>The offline method's curve, and the online method's.</summary>
    public IReadOnlyList<SimulatedCurve> Curves => [Curve("offline", point => point.Offline), Curve("online", point => point.Online)];

    /// <summary>A subject with a recorded person's means and covariance; null if there is no signal with marked targets.</summary>
    public static SimulatedSubject? SubjectLike(ScannedPerson person, PaperOptions options)
    {
        person = SetUps.Commonest(person);
        return SimulatedSubject.Like(RecordedTrials.Labelled(person, RecordedTrials.Of(person, options.FrontEnd)), options);
    }

    /// <summary>Each repetition has its own seed, so the result does not depend on the number of cores.</summary>
    public static SimulationStudy Run(
        SimulatedSubject subject,
        StudySettings study,
        int repetitions,
        int seed,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var simulation = new Simulation(subject, study.Paper, study.Labelled);
        var seeds = new Random(seed);
        return new(
            $"{repetitions} repetitions (seed {seed}) of {Simulation.TrainingCharacters} training characters, {study.Labelled} of them "
            + $"labelled, and {Simulation.TestCharacters} test characters of {Simulation.Sequences} sequences. "
            + $"The class means lie {subject.Distance:0.00} standard deviations apart.",
            Cohort.Each([.. Enumerable.Range(0, repetitions).Select(_ => seeds.Next())], (own, _) => Repeat(own), progress));

        IReadOnlyList<SimulatedAccuracy> Repeat(int own)
        {
            cancellation.ThrowIfCancellationRequested();
            return simulation.Run(new Random(own));
        }
    }

    private SimulatedCurve Curve(string name, Func<SimulatedAccuracy, double> accuracy)
    {
        var bySize = Repetitions.SelectMany(run => run).GroupBy(point => point.Sequences, accuracy);
        return new(name, [.. bySize.Select(same => (same.Key, same.Average(), same.StandardDeviation()))]);
    }
}
