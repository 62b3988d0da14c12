namespace AdaptiveP3.Checking;

/// <summary>What <c>check</c> found.</summary>
/// <param name="Errors">What would fail Set Config.</param>
/// <param name="Warnings">What would pass, but is probably not meant.</param>
/// <param name="Notes">What was assumed, and what was not checked.</param>
internal sealed record Findings(List<string> Errors, List<string> Warnings, List<string> Notes)
{
    public bool Ok => Errors.Count == 0;
}
