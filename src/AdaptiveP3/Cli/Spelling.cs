namespace AdaptiveP3.Cli;

/// <summary>Finds the known name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>
    /// The nearest name, ignoring case, within one slip for every four letters and at most <paramref name="slips"/>; or null.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> known, int slips = 4)
    {
        int allowed = Math.Clamp(word.Length / 4, 1, slips);
        return known.Where(name => Math.Abs(name.Length - word.Length) <= allowed)
            .Select(name => (Name: name, Distance: Distance(word.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .FirstOrDefault().Name;
    }

    /// <summary>A sentence, with a space before it, that offers the nearest name; empty if none is near.</summary>
    public static string Suggest(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } name ? $" Did you mean {name}?" : "";

    // Optimal string alignment: insertions, deletions, substitutions, and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
