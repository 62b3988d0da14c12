namespace BciModule.Benchmarks;

/// <summary>Prints each figure beside whether it meets its target.</summary>
internal static class Targets
{
    public static bool AllMet { get; private set; } = true;

    public static void Check(bool met, string target, string measured)
    {
        AllMet &= met;
        Console.WriteLine($"{(met ? "met   " : "MISSED")} {target}: {measured}");
    }

    /// <summary>The smallest value that at least this share of the values does not exceed.</summary>
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[Math.Max(0, (int)Math.Ceiling(share * sorted.Length) - 1)];
    }
}
