using System.Text.RegularExpressions;
using AdaptiveP3.Checking;
using AdaptiveP3.Cli;
using BciModule.Bci2000.Parameters;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Tests;

public partial class DocumentationTests
{
    [Test]
    public void TheParameterReferenceEqualsTheCode() =>
        Assert.That(Rows("parameters.md", cells: 4), Is.EquivalentTo(SpellerParameters.All.Select(Row)));

    [Test]
    public void TheStateReferenceEqualsTheCode() => Assert.That(
        Rows("parameters.md", cells: 3).Select(row => string.Join('|', row.Split('|')[..3])),
        Is.EqualTo(SpellerParameters.States.Select(state => $"| `{state.Name}` | {state.Bits} ")));

    [Test]
    public void EveryOptionOfEveryVerbIsInTheManual()
    {
        string manual = string.Concat(Directory.GetFiles(Repository.PathTo("docs"), "*.md").Select(File.ReadAllText));
        var options = Verbs.Create().SelectMany(verb => verb.Options).Select(option => option.Name).Distinct();
        Assert.That(options.Where(name => name != SettingsOptions.SetName && !manual.Contains(name, StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void EveryShippedFileIsInTheFirstDay()
    {
        string page = File.ReadAllText(Repository.PathTo("docs/first-day.md"));
        var names = Directory.GetFiles(Repository.PathTo("bci2000-params"), "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        Assert.That(names.Where(name => !page.Contains($"`{name}`", StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void EveryStockSettingThatAdaptiveSpellerDoesNotUseIsInTheManual()
    {
        string page = File.ReadAllText(Repository.PathTo("docs/compatibility.md"));
        Assert.That(StockOnlySettings.Names.Where(name => !page.Contains($"`{name}`", StringComparison.Ordinal)), Is.Empty);
    }

    private static string Row(Parameter parameter)
    {
        string value = parameter.IsMatrix
            ? $"{parameter.Rows.Count} × {parameter.Columns.Count} matrix"
            : parameter.Value == "" ? "empty" : $"`{parameter.Value}`";
        string range = parameter.Low == "" ? "" : parameter.High == "" ? $"from {parameter.Low}" : $"{parameter.Low} to {parameter.High}";
        return $"| `{parameter.Name}` | {value} | {range} | {DialogTag().Replace(parameter.Comment, "")} |";
    }

    private static IEnumerable<string> Rows(string page, int cells) => File.ReadLines(Repository.PathTo($"docs/{page}"))
        .Where(line => line.StartsWith("| `", StringComparison.Ordinal) && line.Count(c => c == '|') == cells + 1);

    [GeneratedRegex(@" \((boolean|enumeration|inputfile|directory)\)")]
    private static partial Regex DialogTag();
}
