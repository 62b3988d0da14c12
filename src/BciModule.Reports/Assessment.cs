using BciModule.Speller.Cap;
using BciModule.Speller.Results;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>Answers for one person: can they use the speller, how fast, and what should be changed?</summary>
internal static class Assessment
{
    private const double Sure = 0.9;

    public static Conclusion Of(PersonRuns person)
    {
        var (headline, detail) = person.Written.Count == 0
            ? Unwritten(person)
            : person.Scored.Count == 0 ? Unlabelled(person) : Labelled(person);
        (double Value, string Text, string Name)[] figures =
        [
            .. person.Rates.Select(rate => (rate.Value, Shown.Number(rate.Value), rate.Measure)),
            (person.Score.Accuracy, Shown.Percent(person.Score.Accuracy), "accuracy"),
            (person.Score.Confidence, Shown.Percent(person.Score.Confidence), "mean confidence"),
            (person.Score.Sequences, Shown.Number(person.Score.Sequences), "sequences a letter"),
        ];
        return new Conclusion(
            headline,
            detail,
            [.. figures.Where(figure => double.IsFinite(figure.Value)).Select(figure => (figure.Text, figure.Name))],
            [.. Faults(person).Concat(Responses(person)).Concat(Tuning(person)).DefaultIfEmpty("Nothing: keep these settings.")]);
    }

    /// <summary>Wilson's 95% interval for a proportion: (p + z²/2n ± z √(p(1 − p)/n + z²/4n²)) / (1 + z²/n).</summary>
    public static (double Low, double High) Interval(int right, int n)
    {
        const double z = 1.959964;
        double p = (double)right / n, k = z * z / n, half = Math.Sqrt((k * p * (1 - p)) + (k * k / 4));
        return (Math.Max(0, (p + (k / 2) - half) / (1 + k)), Math.Min(1, (p + (k / 2) + half) / (1 + k)));
    }

    private static (string, string) Unwritten(PersonRuns person) => (
        "Too early to tell: nothing was written.",
        person.NeverSelects ? "InterpretMode was 0, so the speller never selected. Set it to 1 or 2."
            : person.Verdicts.Count > 0 ? "Only calibration letters were spelled."
            : "No letter was finished under a learning decoder.");

    private static (string, string) Unlabelled(PersonRuns person)
    {
        int sure = person.Written.Count(verdict => verdict is { Typed: not null, Confidence: >= Sure });
        return (
            !double.IsFinite(person.Score.Confidence) && person.Written.Any(verdict => verdict.Typed is not null)
                ? "This was free spelling."
            : person.Written.Count < PersonRuns.FewestLetters ? "Too few letters to tell."
                : sure >= Score.UsableAccuracy * person.Written.Count ? "The decoder is sure of most letters."
                : "The decoder is often unsure.",
            (double.IsFinite(person.Score.Confidence)
                ? $"It was at least {Sure:0%} sure in {sure} of {Shown.Count(person.Written.Count, "attempt")}. "
                : "")
            + "What the person meant to write is unknown here, so read the text or ask them.");
    }

    private static (string, string) Labelled(PersonRuns person)
    {
        var (low, high) = Interval(person.Score.Correct, person.Scored.Count);
        return (
            person.Scored.Count < PersonRuns.FewestLetters ? "Too few letters to tell."
                : low >= Score.UsableAccuracy ? "Yes, this person can use the speller."
                : person.Score.Accuracy >= Score.UsableAccuracy ? "Probably: this person spelled well, on few letters."
                : high >= Score.UsableAccuracy ? "Not yet: too many letters were wrong."
                : "No, not with this set-up.",
            $"{person.Score.Correct} of {Shown.Count(person.Scored.Count, "scored letter")} came out right "
            + $"(95% interval {low:0%} to {high:0%}). "
            + $"Writing needs about {Score.UsableAccuracy:0%}.");
    }

    private static IEnumerable<string> Faults(PersonRuns person)
    {
        foreach (var group in person.Channels.Where(channel => channel.Fault is not null).GroupBy(channel => channel.Fault))
        {
            string? remedy = CapWords.RemedyFor(group.Key!, CapWatch.IsMost(group.Count(), person.Channels.Count));
            yield return $"Check {string.Join(", ", group.Select(channel => channel.Name))}: {group.Key!.TrimEnd('.')}."
                + (remedy is null ? "" : $" {remedy}.");
        }

        if (person.InRealTime && person.Timing.Late > 0)
        {
            yield return $"{person.Timing.Late} of {person.Timing.Count} blocks were late. "
                + "Close other programs, or raise SampleBlockSize.";
        }
    }

    private static IEnumerable<string> Responses(PersonRuns person)
    {
        if (Often(ResponseStrength.Unproven) is { } unproven && person.Written.Count >= PersonRuns.FewestLetters)
        {
            yield return $"The decoder was not ready in {unproven}: it had not shown that it decodes. Make sure that the person looks "
                + "at the calibration letters, and give it more of them.";
        }

        if (Often(ResponseStrength.Absent) is { } absent)
        {
            yield return $"The response was absent in {absent}. "
                + "Unless the person was resting, check the cap and that they can see the matrix.";
        }

        if (Often(ResponseStrength.Weak) is { } weak)
        {
            yield return $"The response was there, but weak, in {weak}. More sequences and a LanguageModel help most: raise "
                + (IsFixed(person) ? "NumberOfSequences, or with dynamic stopping MaxSequences." : "MaxSequences.");
        }

        string? Often(ResponseStrength response) =>
            person.Written.Count(verdict => verdict.Response == response) is var count && count * 5 > person.Written.Count
                ? $"{count} of {Shown.Count(person.Written.Count, "attempt")}"
                : null;
    }

    private static bool IsFixed(PersonRuns person) =>
        person.Written.Max(verdict => verdict.Sequences) - person.Written.Min(verdict => verdict.Sequences) < 0.5;

    private static IEnumerable<string> Tuning(PersonRuns person)
    {
        if (person.Written.Count < PersonRuns.FewestLetters)
        {
            yield return "Copy-spell ten letters or more for a firm answer.";
            yield break;
        }

        var shares = person.ShareAfterPass();
        bool isFixed = IsFixed(person);
        double quality = person.Scored.Count > 0 ? person.Score.Accuracy : person.Score.Confidence;
        int enough = 1 + shares.TakeWhile(share => share < Sure).Count();
        if (quality < Score.UsableAccuracy)
        {
            yield return "Check the electrodes' contact, remind the person to count the flashes of their letter, "
                + "and copy-spell a few more.";
        }

        if (quality < Sure - 0.05)
        {
            yield return isFixed
                ? "Raise NumberOfSequences for fewer mistakes."
                : "Raise StopProbability or MaxSequences for fewer mistakes.";
        }
        else if (isFixed && enough < shares.Count)
        {
            yield return $"Nine letters in ten were settled after {enough} of {shares.Count} sequences. "
                + "Turn on dynamic stopping to write faster.";
        }

        if (person.Scored.Count > 0 && person.Score.Confidence > Interval(person.Score.Correct, person.Scored.Count).High)
        {
            yield return "The decoder was surer than it was right. Copy-spell a few letters, so that it learns from their labels.";
        }
    }
}
