namespace BciModule.Decoding;

/// <summary>A label is strong evidence, not a fact: people look at the wrong letter, or at none.</summary>
internal static class Labels
{
    /// <summary>How often a person who attends at all attends to the symbol that they were asked for.</summary>
    public const double Heeded = 0.98;

    /// <summary>The log prior over symbols, in the light of a label if there is one.</summary>
    public static double[] Prior(double[] logPrior, int? label) => label is { } asked ? Prior(logPrior.Length, asked, Heeded) : logPrior;

    public static double[] Prior(int symbols, int label, double heeded) =>
        [.. Enumerable.Range(0, symbols).Select(s => Math.Log(((1 - heeded) / symbols) + (s == label ? heeded : 0)))];
}
