using BciModule.Decoding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>
/// Puts a posterior into the form that the speller adds up: a score for each code, one code a block. A code's score is the log odds
/// of its best symbol against the best symbol of the runner-up among the rows, or the columns. The speller's evidence is then the
/// log odds of the best symbol over the second, even under a prior that does not split into rows and columns.
/// </summary>
/// <remarks>
/// The likely losers are sent early, so that the winning row and column can wait for the last EEG. Should the winner change
/// meanwhile, its codes are sent again with the difference.
/// </remarks>
internal sealed class ResultQueue(int mostCodes)
{
    private const double LargestMargin = 1e4;

    // Keeps an exact tie from being broken by the speller, which would then type another symbol than the one reported.
    private const double SmallestMargin = 1e-4;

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

    public void QueueLosers(SpellerMenu menu, ReadOnlySpan<double> logPosterior, int best)
    {
        var layout = menu.ResultLayout;
        for (int code = 1; code <= layout.Codes; code++)
        {
            if (!layout.Lights(code, best) && menu.Codes.Contains(code))
            {
                int winner = code <= layout.Rows ? layout.RowCode(best) : layout.ColumnCode(best);
                double score = BestWith(layout, logPosterior, code, lit: true) - BestWith(layout, logPosterior, winner, lit: false);
                queue[count++] = (code, (float)Math.Max(score, -LargestMargin));
            }
        }
    }

    /// <summary>Queues the best symbol's codes, in place of any losers that there is no time left for.</summary>
    public void QueueWinners(Layout layout, ReadOnlySpan<double> logPosterior, int best)
    {
        count = next;
        foreach (int code in (ReadOnlySpan<int>)[layout.RowCode(best), layout.ColumnCode(best)])
        {
            if (code > 0)
            {
                // No loser scores above 0.
                double margin =
                    Math.Clamp(logPosterior[best] - BestWith(layout, logPosterior, code, lit: false), SmallestMargin, LargestMargin);
                queue[count++] = (code, (float)(margin - sent[code]));
            }
        }
    }

    /// <summary>The result for this block; code 0 and score 0 if there is none.</summary>
    public (int Code, float Score) Take()
    {
        var result = next < count ? queue[next++] : default;
        sent[result.Code] += result.Score;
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
}
