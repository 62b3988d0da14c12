namespace BciModule.Reports;

/// <summary>Numbers as a report shows them. One that could not be measured is a dash.</summary>
internal static class Shown
{
    private const string Missing = "–";

    public static string Percent(double share) => double.IsFinite(share) ? $"{share:0.#%}" : Missing;

    public static string Number(double value) => double.IsFinite(value) ? $"{value:0.0}" : Missing;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
