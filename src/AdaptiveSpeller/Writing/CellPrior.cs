using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>The probability of each cell before any flash: the language's, with shares for commands and for mending.</summary>
internal sealed class CellPrior(WritingPolicy policy)
{
    /// <summary>Probabilities that sum to 1, and are 0 for blank cells alone.</summary>
    /// <param name="keys">The cells on show.</param>
    /// <param name="language">For each, the probability that its text comes next, if any text does.</param>
    /// <param name="text">The text so far.</param>
    /// <param name="last">The last selection; what it took back must have been chosen among the same keys.</param>
    public double[] Of(IReadOnlyList<KeyCap> keys, IReadOnlyList<double> language, Draft text, LastSelection last)
    {
        double[] commands = [.. keys.Select(key => key.Face.Kind == KeyKind.Command ? Share(key, text, last) : 0)];
        double[] writing = [.. keys.Select((key, cell) => language[cell] + Spacing(key, text))];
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

    /// <summary>
    /// The language's share for the accent key, after a letter that has accented forms. An offered word has its own already.
    /// </summary>
    public double OfAccent(Draft text) => text.IsSoft ? policy.Command : policy.Accent;

    // The language sees no difference between a space that is there, one that is soft, and a mark or digit that has none yet.
    private double Spacing(KeyCap key, Draft text) =>
        text.IsSoft ? (Orthography.Attaches(key.Text) ? policy.EndingSentence : 0)
        : key.Text == " " && text.Head is [.., var end] && (Marks.Closes(end) || char.IsDigit(end)) ? policy.SpaceAfterMark
        : 0;

    // Help never gains by where it stands, since nothing but the EEG may speak for it.
    private double Share(KeyCap key, Draft text, LastSelection last) =>
        key.Does(KeyAction.Help) ? policy.Command
        : key.OnlyMoves && key.Does(KeyAction.Back) ? policy.GoingBack + (last.Moved ? last.Doubt : 0)
        : key.Does(KeyAction.NextPage) ? policy.GoingBack
        : last.Moved && (key.Does(KeyAction.Yes) || key.Does(KeyAction.No)) ? policy.QuickWord
        : last.Moved && !key.Does(KeyAction.Delete) ? policy.Sought
        : key.Does(KeyAction.Delete) && text.Text == "" && !last.Wrote ? 0
        : key.Deletes ? (last.Deleted ? policy.DeletingMore : policy.ChangeOfMind + (last.Wrote ? last.Doubt : 0))
        : key.OnlyMoves ? (Prose.HasWords(text.Head.AsSpan(text.Said)) ? policy.Leaving : policy.LeavingBetweenSentences)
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
