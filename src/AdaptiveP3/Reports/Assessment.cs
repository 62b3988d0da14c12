namespace AdaptiveP3.Reports;

/// <summary>Answers for one person: can they use the speller, how fast, and what should be changed?</summary>
internal static class Assessment
{
    private const double Sure = 0.9;

    public static Answer Of(Session session)
    {
        var (headline, detail) = session.Written.Count == 0
            ? Unwritten(session)
            : session.Scored.Count == 0 ? Unlabelled(session) : Labelled(session);
        (double Value, string Text, string Name)[] figures =
        [
            (session.Accuracy, Shown.Percent(session.Accuracy), "accuracy"),
            (session.Confidence, Shown.Percent(session.Confidence), "mean confidence"),
            (session.LettersPerMinute, Shown.Number(session.LettersPerMinute), "letters a minute"),
            (session.Sequences, Shown.Number(session.Sequences), "sequences a letter"),
            (session.BitsPerMinute, Shown.Number(session.BitsPerMinute), "bit/min"),
        ];
        return new Answer(
            headline,
            detail,
            [.. figures.Where(figure => double.IsFinite(figure.Value)).Select(figure => (figure.Text, figure.Name))],
            [.. Faults(session).Concat(Tuning(session)).DefaultIfEmpty("Nothing: keep these settings.")]);
    }

    /// <summary>Wilson's 95% interval for a proportion: (p + z²/2n ± z √(p(1 − p)/n + z²/4n²)) / (1 + z²/n).</summary>
    public static (double Low, double High) Interval(int right, int n)
    {
        const double z = 1.959964;
        double p = (double)right / n, k = z * z / n, half = Math.Sqrt((k * p * (1 - p)) + (k * k / 4));
        return (Math.Max(0, (p + (k / 2) - half) / (1 + k)), Math.Min(1, (p + (k / 2) + half) / (1 + k)));
    }

    private static (string, string) Unwritten(Session session) => (
        "Too early to tell: nothing was written.",
        session.Verdicts.Count > 0 ? "Only calibration letters were spelled." : "No letter was finished under a learning decoder.");

    private static (string, string) Unlabelled(Session session)
    {
        int sure = session.Written.Count(verdict => verdict is { Typed: not null, Confidence: >= Sure });
        return (
            session.Written.Count < Session.FewestLetters ? "Too few letters to tell."
                : sure >= Answer.UsableAccuracy * session.Written.Count ? "The decoder is sure of most letters."
                : "The decoder is often unsure.",
            $"It was at least {Sure:0%} sure in {sure} of {Shown.Count(session.Written.Count, "attempt")}. "
            + "What the person meant to write is unknown here, so read the text or ask them.");
    }

    private static (string, string) Labelled(Session session)
    {
        var (low, high) = Interval(session.Right, session.Scored.Count);
        return (
            session.Scored.Count < Session.FewestLetters ? "Too few letters to tell."
                : low >= Answer.UsableAccuracy ? "Yes, this person can use the speller."
                : session.Accuracy >= Answer.UsableAccuracy ? "Probably: this person spelled well, on few letters."
                : high >= Answer.UsableAccuracy ? "Not yet: too many letters were wrong."
                : "No, not with this set-up.",
            $"{session.Right} of {Shown.Count(session.Scored.Count, "scored letter")} came out right (95% interval {low:0%} to {high:0%}). "
            + $"Writing needs about {Answer.UsableAccuracy:0%}.");
    }

    private static IEnumerable<string> Faults(Session session)
    {
        foreach (var group in session.Channels.Where(channel => channel.Fault is not null).GroupBy(channel => channel.Fault))
        {
            yield return $"Check {string.Join(", ", group.Select(channel => channel.Name))}: {group.Key!.TrimEnd('.')}.";
        }

        if (session.InRealTime && session.Timing.Late > 0)
        {
            yield return $"{session.Timing.Late} of {session.Timing.Count} blocks were late. "
                + "Close other programs, or raise SampleBlockSize.";
        }

        if (session.Written.Count(verdict => verdict.Typed is null) is var empty && empty * 5 > session.Written.Count)
        {
            yield return $"Nothing was typed in {empty} of {Shown.Count(session.Written.Count, "attempt")}. "
                + "Unless the person was resting, check the cap and that they can see the matrix.";
        }
    }

    private static IEnumerable<string> Tuning(Session session)
    {
        if (session.Written.Count < Session.FewestLetters)
        {
            yield return "Copy-spell ten letters or more for a firm answer.";
            yield break;
        }

        var shares = session.ShareAfterPass();
        bool isFixed = session.Written.Max(verdict => verdict.Sequences) - session.Written.Min(verdict => verdict.Sequences) < 0.5;
        double quality = session.Scored.Count > 0 ? session.Accuracy : session.Confidence;
        int enough = 1 + shares.TakeWhile(share => share < Sure).Count();
        if (quality < Answer.UsableAccuracy)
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

        if (session.Scored.Count > 0 && session.Confidence > Interval(session.Right, session.Scored.Count).High)
        {
            yield return "The decoder was surer than it was right. Copy-spell a few letters, so that it learns from their labels.";
        }
    }
}
