using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;

namespace BciModule.Decoding.Stepwise;

/// <summary>swLDA as a decoder. It is fitted afresh to the latest labelled trials at each label, and no other trial changes it.</summary>
internal sealed class StepwiseLearner : ILearner
{
    // Krusienski et al. (2006) calibrate on 36 characters. With many channels fewer are kept, which bounds the profile and the refit.
    private const int FewestTrials = 2, MostTrials = 40, MostValues = 640_000;

    private readonly AdaptiveOptions options;
    private LabelledTrial[] labelled;
    private StepwiseModel? model;

    /// <param name="options">The response window, and the channels that the signal lacks.</param>
    /// <param name="labelled">Trials from <see cref="AdaptiveOptions.FrontEnd"/>, oldest first.</param>
    /// <param name="proof">What <see cref="Proof"/> last was.</param>
    public StepwiseLearner(AdaptiveOptions options, LabelledTrial[] labelled, double proof)
    {
        (this.options, this.labelled, Proof) = (options, labelled, proof);
        Refit();
    }

    /// <summary>The log odds that it decodes, up to what it takes to be trusted.</summary>
    public double Proof { get; private set; }

    public bool IsTrusted => model is not null && labelled.Length >= FewestTrials && Readiness.IsProven(Proof);

    public double HintShare => model is null ? 1 : 0;

    /// <summary>How many of the last of these trials it is fitted to.</summary>
    public static int Kept(IEnumerable<Trial> trials)
    {
        long values = 0;
        return trials.Reverse().Take(MostTrials).TakeWhile((trial, i) => (values += trial.Frames.Length) <= MostValues || i < FewestTrials)
            .Count();
    }

    public void Learn(Lesson lesson)
    {
        Proof = model is null ? Proof : Readiness.After(Proof, lesson)!.Value;
        if (lesson.Label is { } label)
        {
            LabelledTrial[] all = [.. labelled, new(lesson.Trial, label)];
            labelled = all[^Kept(all.Select(each => each.Trial))..];
            Refit();
        }
    }

    public IScorer? CreateScorer(TrialCapacity capacity) => model is null ? null : new StepwiseScorer(model, capacity);

    private void Refit()
    {
        model = StepwiseModel.Fit(labelled, options.ResponseSeconds, options.AbsentChannels);
        Proof = Readiness.Raised(Proof, model?.LogOddsOfGap ?? Proof)!.Value;
    }
}
