using BciModule.Decoding;
using BciModule.Decoding.SelfPaced;

namespace BciModule.Speller.Learning;

/// <summary>All that the block path needs from learning, fixed for the length of a trial.</summary>
/// <param name="Scorer">Null while nothing has been learned.</param>
/// <param name="IsTrusted">See <see cref="ILearner.IsTrusted"/>.</param>
/// <param name="HintShare">See <see cref="ILearner.HintShare"/>.</param>
/// <param name="LogPriors">See <see cref="ITextModel.Predict"/>.</param>
internal sealed record FittedDecoder(IScorer? Scorer, bool IsTrusted, double HintShare, double[][] LogPriors)
{
    public Pace Pace { get; init; } = Pace.Unknown;

    public Restlessness Restlessness { get; init; }

    /// <summary>See <see cref="Decoding.Adaptive.Lookout"/>.</summary>
    public bool SeesSomeone { get; init; }
}
