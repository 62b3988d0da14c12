using BciModule.Decoding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.P3Speller;

/// <summary>
/// Puts a posterior into the form that the speller adds up: a score for each code, one code a block. A code's score is the log odds
/// of its best symbol against the best symbol of the runner-up among the rows, or the columns. The speller's evidence is then the
/// log odds of the best symbol over the second, even under a prior that does not split into rows and columns.
/// </summary>
/// <remarks>
/// Every code is sent early, so that the speller has a whole answer whatever comes late, while the winning row and column can wait
/// for the last EEG. They are then sent again, with the difference.
/// </remarks>
internal sealed class ResultQueue(int mostCodes)
{
    // Keeps an exact tie from being broken by the speller, which would then type another symbol than the one reported.
    public const double SmallestMargin = 10 * GaplessTiming.LeastEvidence;

    private const double LargestMargin = 1e4;

    private readonly double[] sent = new double[mostCodes + 1];
    private readonly (int Code, float Score)[] queue = new (int, float)[mostCodes + 2];
    private int count;
    private int next;

    /// <summary>How many codes light a symbol.</summary>
    public static int WinningCodes(Layout layout) => layout.Rows > 0 ? 2 : 1;

    public void Clear()
    {
        Array.Clear(sent);
        (count, next) = (0, 0);
    }

    /// <summary>Queues 0 for every code, which a speller that keeps its results through a tie stores without selecting.</summary>
    public void QueueTie(SpellerMenu menu)
    {
        for (int code = 1; code <= menu.ResultLayout.Codes; code++)
        {
            if (menu.Codes.Contains(code))
            {
                queue[count++] = (code, 0);
            }
        }

        QueueBlanks(menu);
    }

    /// <summary>Queues every code, the best symbol's first.</summary>
    public void QueueAll(SpellerMenu menu, ReadOnlySpan<double> logPosterior, int best)
    {
        var layout = menu.ResultLayout;
        QueueWinners(layout, logPosterior, best, marginCounts: true);
        for (int code = 1; code <= layout.Codes; code++)
        {
            if (!layout.Lights(code, best) && menu.Codes.Contains(code))
            {
                int winner = code <= layout.Rows ? layout.RowCode(best) : layout.ColumnCode(best);
                double score = BestWith(layout, logPosterior, code, lit: true) - BestWith(layout, logPosterior, winner, lit: false);
                queue[count++] = (code, (float)Math.Max(score, -LargestMargin));
            }
        }

        QueueBlanks(menu);
    }

    /// <summary>Queues the best symbol's codes, in place of any others that there is no time left for.</summary>
    /// <param name="layout">Which cells each code's result goes to.</param>
    /// <param name="logPosterior">Of each symbol, up to a constant.</param>
    /// <param name="best">The symbol to select.</param>
    /// <param name="marginCounts">
    /// Whether the speller looks at the size of the lead. If not, a code that leads already gets 0, which does no harm even if it is so
    /// late that it counts toward the next character.
    /// </param>
    public void QueueWinners(Layout layout, ReadOnlySpan<double> logPosterior, int best, bool marginCounts)
    {
        count = next;
        foreach (int code in (ReadOnlySpan<int>)[layout.RowCode(best), layout.ColumnCode(best)])
        {
            if (code > 0)
            {
                double lead = sent[code] - BestRival(layout, code);
                double margin =
                    Math.Clamp(logPosterior[best] - BestWith(layout, logPosterior, code, lit: false), SmallestMargin, LargestMargin);
                queue[count++] = (code, lead > 0 && !marginCounts ? 0 : (float)(margin - lead));
            }
        }
    }

    /// <summary>The result for this block; code 0 and score 0 if there is none.</summary>
    public (int Code, float Score) Take()
    {
        var result = next < count ? queue[next++] : default;
        if (result.Code < sent.Length)
        {
            sent[result.Code] += result.Score;
        }

        return result;
    }

    private static double BestWith(Layout layout, ReadOnlySpan<double> logPosterior, int code, bool lit)
    {
        double best = double.NegativeInfinity;
        for (int s = 0; s < logPosterior.Length; s++)
        {
            best = layout.Lights(code, s) == lit ? Math.Max(best, logPosterior[s]) : best;
        }

        return best;
    }

    private void QueueBlanks(SpellerMenu menu)
    {
        foreach (int code in menu.Blanks)
        {
            queue[count++] = (code, 0);
        }
    }

    // A code that has not been sent counts as 0.
    private double BestRival(Layout layout, int code)
    {
        double best = 0;
        var (first, last) = code <= layout.Rows ? (1, layout.Rows) : (layout.Rows + 1, layout.Codes);
        for (int other = first; other <= last; other++)
        {
            best = other == code ? best : Math.Max(best, sent[other]);
        }

        return best;
    }
}
