using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller.Writing;

/// <summary>The probability of each cell before any flash: the language's, with shares for commands and for mending.</summary>
internal sealed class CellPrior(WritingPolicy policy)
{
    /// <summary>Probabilities that sum to 1, and are 0 for blank cells alone.</summary>
    /// <param name="keys">The cells on show.</param>
    /// <param name="language">For each, the probability that its text comes next, if any text does.</param>
    /// <param name="text">The text so far.</param>
    /// <param name="last">The last selection; what it took back must have been chosen among the same keys.</param>
    public double[] Of(IReadOnlyList<KeyCap> keys, IReadOnlyList<double> language, Manuscript text, LastSelection last)
    {
        double[] commands = [.. keys.Select(key => key.Face.Kind == KeyKind.Command ? Share(key, text, last) : 0)];
        double[] writing = [.. keys.Select((key, cell) => language[cell] + (Closes(key, text) ? policy.EndingSentence : 0))];
        double[] prior = Mix(writing, commands, Math.Min(commands.Sum(), policy.MostForCommands));
        if (last.TakenBack is { } old)
        {
            // Either the deletion was itself the mistake, or one of the runners-up was wanted.
            double[] again = [.. old.Posterior.Select((p, cell) =>
                cell == old.Cell ? last.Doubt : (1 - last.Doubt) * p / Math.Max(old.Doubt, 1e-12))];
            prior = Mix(prior, again, policy.Recalled * old.Doubt / (old.Doubt + policy.ChangeOfMind));
        }

        return Mix(prior, [.. keys.Select(key => key.IsLive ? 1.0 : 0)], policy.Floor);
    }

    private static bool Closes(KeyCap key, Manuscript text) =>
        text.IsSoft && key.Text is [var mark] && Manuscript.ClosingMarks.Contains(mark);

    private double Share(KeyCap key, Manuscript text, LastSelection last) =>
        key.Deletes && text.Text == "" ? 0
        : key.Deletes ? (last.Deleted ? policy.DeletingMore : policy.ChangeOfMind + (last.Wrote ? last.Doubt : 0))
        : key.Does(KeyAction.Back) ? policy.GoingBack + (last.Moved ? last.Doubt : 0)
        : key.Does(KeyAction.MorePhrases) ? policy.GoingBack
        : key.Does(KeyAction.Speak) && text.IsSoft ? policy.EndingSentence
        : policy.Command;

    /// <summary>Each side is scaled to sum to 1 first, and one that is all zeros gives way to the other.</summary>
    private static double[] Mix(double[] one, double[] other, double share)
    {
        var (first, second) = (one.Sum(), other.Sum());
        share = first <= 0 ? 1 : second <= 0 ? 0 : share;
        return [.. one.Zip(other, (a, b) => (a > 0 ? (1 - share) * a / first : 0) + (b > 0 ? share * b / second : 0))];
    }
}
