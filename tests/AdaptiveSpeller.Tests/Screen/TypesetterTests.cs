using AdaptiveSpeller.Screen.Painting;
using CsCheck;

namespace AdaptiveSpeller.Tests.Screen;

public class TypesetterTests
{
    // The expected orders follow from the rules of UAX 9. Runs are listed from left to right, each in the order of writing.
    [TestCase("abc def.", "abc def.")]
    [TestCase("abc אבג דהו def", "abc |אבג דהו| def")]
    [TestCase("אבג abc def דהו!", " דהו!|abc def|אבג ")]
    [TestCase("אבג 2.5 דהו", " דהו|2.5|אבג ")]
    [TestCase("abc אבג 12 דהו", "abc | דהו|12|אבג ")]
    [TestCase("abc абв", "abc |абв")]
    public void ALineIsCutByDirectionAndScriptAndOrderedFromLeftToRight(string line, string runs) => Assert.That(
        string.Join('|', TextRuns.Of(line, TextRuns.StartsFromRight(line), _ => 0).Select(run => run.Text)), Is.EqualTo(runs));

    [Test]
    public void ArabicLettersJoin()
    {
        using var type = new Typesetter(new FontStack("", Assert.Fail));
        Assert.That(type.Width(new("ببب", true)), Is.LessThan(0.7 * 3 * type.Width(new("ب", true))));
    }

    [Test]
    public void WrappingLosesNothingOverrunsNoLineAndSplitsNoCharacter()
    {
        using var type = new Typesetter(new FontStack("", _ => { }));
        var texts = Gen.OneOfConst("A", "WORD", " ", " ", "e\u0301", "שלום", "𝒜", "INCOMPREHENSIBILITIES")
            .Array[0, 30].Select(string.Concat);
        Gen.Select(texts, Gen.Float[2, 30]).Sample(
            (text, width) =>
            {
                var lines = type.Wrap(text, width);
                Assert.That(string.Concat(lines.Select(line => line.Text)), Is.EqualTo(text));
                Assert.That(lines.Select(line => type.Width(line with { Text = line.Text.TrimEnd() })), Has.All.LessThan(1.05 * width));
                Assert.That(lines.Where(line => line.Text is ['\u0301' or >= '\uDC00', ..]), Is.Empty);
            },
            seed: "0000000000a1",
            threads: 1);
    }

    [Test]
    public void ACharacterThatNoFontHasIsReportedOnce()
    {
        List<string> warnings = [];
        using var type = new Typesetter(new FontStack("", warnings.Add));
        type.Width(new("a\U0010FFF0", false));
        type.Width(new("\U0010FFF0\u200D", false));
        Assert.That(warnings, Has.One.Items.And.All.Contain("U+10FFF0"));
    }
}
