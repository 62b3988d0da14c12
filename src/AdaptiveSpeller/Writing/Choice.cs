using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>How a selection was decided, so that its evidence still counts if the person takes it back.</summary>
/// <param name="Number">The selection's.</param>
/// <param name="Menu">The menu on show.</param>
/// <param name="Text">The text on show.</param>
/// <param name="Words">The word in each of its places for words.</param>
/// <param name="Posterior">Each cell's probability, brought up to date when the last responses are in.</param>
/// <param name="Cell">The selected cell.</param>
internal sealed record Choice(int Number, int Menu, Draft Text, IReadOnlyList<WordOffer?> Words, double[] Posterior, int Cell)
{
    /// <summary>The probability that it was wrong.</summary>
    public double Doubt => 1 - Posterior[Cell];
}

/// <summary>What the last selection says about the next.</summary>
/// <param name="Choice">How it was decided; null at the start.</param>
/// <param name="Wrote">Whether it changed the text other than by deleting, so that Delete would mend it.</param>
/// <param name="Moved">Whether it led to another menu, so that Back would.</param>
/// <param name="Deleted">Whether it deleted.</param>
/// <param name="TakenBack">The selection that it took back.</param>
internal readonly record struct LastSelection(Choice? Choice, bool Wrote, bool Moved, bool Deleted, Choice? TakenBack)
{
    public double Doubt => Choice?.Doubt ?? 0;
}
