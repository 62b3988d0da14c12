namespace BciModule.Decoding.Measures;

/// <summary>How much a speller communicates, from its accuracy p, its number of symbols N and its time c for a character.</summary>
public static class Throughput
{
    /// <summary>
    /// The information transfer rate (Wolpaw et al. 1998): (log₂N + p log₂p + (1−p) log₂((1−p)/(N−1))) / c, in bits a minute.
    /// It is 0 at or below chance, where the formula would rise again.
    /// </summary>
    public static double BitsPerMinute(int symbols, double accuracy, double secondsPerCharacter)
    {
        if (symbols < 2 || !(accuracy > 1.0 / symbols))
        {
            return 0;
        }

        double errors = accuracy < 1 ? (1 - accuracy) * Math.Log2((1 - accuracy) / (symbols - 1)) : 0;
        return PerMinute(Math.Log2(symbols) + accuracy * Math.Log2(accuracy) + errors, secondsPerCharacter);
    }

    /// <summary>
    /// BCI utility (Dal Seno et al. 2010): (2p−1) log₂(N−1) / c, in bits a minute, when every error costs a backspace.
    /// It is 0 for p ≤ 0.5, where a text is never finished.
    /// </summary>
    public static double UtilityPerMinute(int symbols, double accuracy, double secondsPerCharacter) =>
        symbols >= 2 && accuracy > 0.5 ? PerMinute((2 * accuracy - 1) * Math.Log2(symbols - 1), secondsPerCharacter) : 0;

    /// <summary>
    /// Characters of finished text a minute: (right − wrong) / time, since each wrong selection costs one more to delete it. An attempt
    /// that selects nothing costs only its time. It is 0 where a text is never finished.
    /// </summary>
    public static double CharactersPerMinute(int right, int wrong, double seconds) => PerMinute(Math.Max(0, right - wrong), seconds);

    private static double PerMinute(double amount, double seconds) => seconds > 0 ? amount * 60 / seconds : 0;
}
