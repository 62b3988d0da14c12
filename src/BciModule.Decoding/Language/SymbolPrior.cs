using System.Numerics.Tensors;

namespace BciModule.Decoding.Language;

/// <summary>What a symbol does to the text.</summary>
/// <param name="Text">The text that it adds; empty for a command.</param>
/// <param name="Deletes">Whether it is a command that takes text back.</param>
public readonly record struct Key(string Text, bool Deletes = false);

/// <summary>Follows a person's text, says what they may write next, and revises what they meant by the letters before.</summary>
public sealed class SymbolPrior
{
    private const int LettersRevised = 6;
    private const double Forgetting = 0.97;

    // The language's share of the prior; the rest is a floor under every symbol. Which share fits is learned, so that the wrong
    // language, or a text full of names and numbers, costs little.
    private static readonly (double Share, double Prior)[] Trusts = [(0.92, 0.8), (0.6, 0.15), (0.2, 0.05)];

    private readonly Vocabulary vocabulary;
    private readonly double[] trustScores = new double[Trusts.Length];
    private readonly List<Choice> choices = [];
    private string text = "";

    /// <summary>A prior for an empty text.</summary>
    /// <param name="model">The language.</param>
    /// <param name="ownWords">What <see cref="OwnWords"/> gave last time.</param>
    public SymbolPrior(LanguageModel model, IReadOnlyDictionary<string, int> ownWords) =>
        vocabulary = new(model, model.Main.Words.Alphabet, ownWords);

    /// <summary>The language.</summary>
    public LanguageModel Model => vocabulary.Model;

    /// <summary>How often the person has written each word, for up to 5,000 words.</summary>
    public Dictionary<string, int> OwnWords => vocabulary.Own.All(longest: 1).ToDictionary();

    /// <summary>New log priors for the latest selections, oldest first, each in the light of all the others.</summary>
    public IReadOnlyList<double[]> RevisedPriors => [.. choices.Select(choice => choice.LogPrior)];

    /// <summary>False keeps the words and the trust in the language as they are.</summary>
    internal bool Learns { get; init; } = true;

    /// <summary>The person's words, with their pairs and triples.</summary>
    internal Dictionary<string, int> OwnPhrases => vocabulary.Own.All(Language.OwnWords.LongestPhrase).ToDictionary();

    /// <summary>How well each share of the language has fitted the latest letters.</summary>
    internal double[] TrustScores
    {
        get => [.. trustScores];
        init => value.AsSpan(0, Math.Min(value.Length, trustScores.Length)).CopyTo(trustScores);
    }

    /// <summary>Goes on from a text that did not come from selections.</summary>
    public void Continue(string newText)
    {
        if (newText != text)
        {
            text = newText;
            choices.Clear();
        }
    }

    /// <summary>
    /// The log probability that each key is selected next. None is below 8% of an even share, less what is due to deleting.
    /// </summary>
    public double[] Predict(IReadOnlyList<Key> keys)
    {
        double[] prior = WithFloor(Expect(keys));
        double wrong = choices is [.., { Position: not null } last] ? Math.Clamp(1 - last.Belief[last.Typed], 0.03, 0.5) : 0.03;
        int deleting = keys.Count(key => key.Deletes);
        return [.. prior.Select((p, s) => Math.Log(deleting == 0 ? p : ((1 - wrong) * p) + (keys[s].Deletes ? wrong / deleting : 0)))];
    }

    /// <summary>Notes a trial that a learner is about to be taught.</summary>
    /// <param name="keys">The keys that were on show.</param>
    /// <param name="lesson">The trial's prior and evidence.</param>
    /// <param name="typed">The key that was selected, if any.</param>
    /// <param name="newText">The text afterwards.</param>
    public void Observe(IReadOnlyList<Key> keys, Lesson lesson, int? typed, string newText)
    {
        if (Learns)
        {
            ScoreTrust(Expect(keys), lesson.LogLikelihood);
            vocabulary.Follow(text, newText);
        }

        int kept = text.AsSpan().CommonPrefixLength(newText);
        foreach (var deleted in choices.Where(choice => choice.Position >= kept))
        {
            // A letter that the person took back was probably not the one they wanted.
            deleted.Position = null;
            deleted.LogPrior = [.. deleted.LogPrior.Select((value, s) => s == deleted.Typed ? value + Math.Log(0.02) : value)];
        }

        if (!lesson.IsIdle)
        {
            bool isLetter = typed is { } key && keys[key].Text.Length == 1 && newText == text + keys[key].Text;
            int? position = isLetter ? text.Length : null;
            choices.Add(new Choice(keys, typed ?? 0, lesson.LogLikelihood) { Position = position, LogPrior = lesson.LogPrior });
            choices.RemoveRange(0, Math.Max(0, choices.Count - LettersRevised));
        }

        text = newText;
        choices.ForEach(Revise);
    }

    private static double[] Normalized(double[] weights) => weights.Sum() is > 0 and var sum
        ? Array.ConvertAll(weights, weight => weight / sum)
        : [.. weights.Select(_ => 1.0 / weights.Length)];

    private static string Replace(string text, int position, string letter) => text[..position] + letter + text[(position + 1)..];

    /// <summary>The language's prediction, averaged over what the last letter may have been meant to be.</summary>
    private double[] Expect(IReadOnlyList<Key> keys)
    {
        string believed = Believed();
        (string Text, double Probability)[] contexts = choices is [.., { Position: { } position } last]
            ? [.. last.Belief.Index().Where(s => s.Item > 0.02 && last.Keys[s.Index].Text.Length == 1)
                .Select(s => (Replace(believed, position, last.Keys[s.Index].Text), s.Item))]
            : [(believed, 1)];
        double[] expected = new double[keys.Count];
        foreach (var (context, probability) in contexts)
        {
            TensorPrimitives.MultiplyAdd<double>(Continuations(keys, context, ""), probability, expected, expected);
        }

        return Normalized(expected);
    }

    private double[] Continuations(IReadOnlyList<Key> keys, string before, string after) =>
        Normalized(vocabulary.Continuations(before, keys, after));

    private void Revise(Choice choice)
    {
        if (choice.Position is { } position && position + 1 < text.Length)
        {
            string believed = Believed();
            choice.LogPrior =
                Array.ConvertAll(WithFloor(Continuations(choice.Keys, believed[..position], believed[(position + 1)..])), Math.Log);
        }
    }

    /// <summary>The text with each recent letter replaced by the one most probably meant.</summary>
    private string Believed() => choices.Aggregate(text, (result, choice) =>
        choice.Position is { } position && choice.Keys[TensorPrimitives.IndexOfMax<double>(choice.Belief)].Text is [_] letter
            ? Replace(result, position, letter)
            : result);

    private double[] WithFloor(double[] expected)
    {
        double[] weights = [.. Trusts.Select((trust, i) => Math.Log(trust.Prior) + trustScores[i])];
        Posterior.Normalize(weights);
        return WithFloor(expected, Trusts.Zip(weights, (trust, weight) => trust.Share * weight).Sum());
    }

    private static double[] WithFloor(double[] expected, double share) =>
        Array.ConvertAll(expected, p => (share * p) + ((1 - share) / expected.Length));

    private void ScoreTrust(double[] expected, double[] logLikelihood)
    {
        for (int i = 0; i < Trusts.Length; i++)
        {
            double[] logPrior = Array.ConvertAll(WithFloor(expected, Trusts[i].Share), Math.Log);
            trustScores[i] = (Forgetting * trustScores[i]) + Posterior.Compute(logPrior, logLikelihood, logPrior);
        }
    }

    private sealed record Choice(IReadOnlyList<Key> Keys, int Typed, double[] LogLikelihood)
    {
        /// <summary>Where its one letter stands in the text; null for a command, a longer entry, or a letter since deleted.</summary>
        public int? Position { get; set; }

        public required double[] LogPrior { get; set; }

        public double[] Belief
        {
            get
            {
                double[] belief = new double[LogPrior.Length];
                Posterior.Compute(LogPrior, LogLikelihood, belief);
                return belief;
            }
        }
    }
}
