using System.Text.RegularExpressions;

namespace AdaptiveP3.Tests;

/// <summary>The troubleshooting page puts a few words of each message in quotes.</summary>
public partial class TroubleshootingTests
{
    private static readonly string[] Phrases =
        [.. Quoted().Matches(File.ReadAllText(Repository.PathTo("docs/troubleshooting.md"))).Select(match => match.Groups[1].Value)];

    // With the parts of each long string joined.
    private static readonly string Code = Seam().Replace(
        string.Concat(Directory.GetFiles(Repository.PathTo("src"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)), "");

    [Test]
    public void EveryQuotedPhraseIsInTheCode() =>
        Assert.That(Phrases.Where(phrase => !Code.Contains(phrase, StringComparison.Ordinal)), Is.Empty);

    [Test]
    public void EveryWarningIsOnThePage()
    {
        string[] warnings = [.. Warning().Matches(Code).Select(match => match.Value).Where(call => Words().IsMatch(call))];
        Assert.That(warnings, Has.Length.GreaterThan(50));
        Assert.That(warnings.Where(call => !Array.Exists(Phrases, phrase => call.Contains(phrase, StringComparison.Ordinal))), Is.Empty);
    }

    [GeneratedRegex("\"([^\"\\n]+)\"")]
    private static partial Regex Quoted();

    [GeneratedRegex("\"\\s+\\+ \\$?\"")]
    private static partial Regex Seam();

    [GeneratedRegex(@"\b([Ww]arn|Warnings\.Add)\(\s*\$?"".*?;\r?\n", RegexOptions.Singleline)]
    private static partial Regex Warning();

    [GeneratedRegex("[a-z]+ [a-z]+ [a-z]+")]
    private static partial Regex Words();
}
