using System.Text;
using AdaptiveP3.Replaying;
using BciModule.Bci2000;
using BciModule.Rig.Spelling;

namespace AdaptiveP3.Tests.Replaying;

public sealed class TestTextTests
{
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ_";

    [TestCase(Latin, "Grüße, Cafe\u0301!", "GRUSSE CAFE")]
    [TestCase(Latin + "İŞ", "ışık iyi", "IŞIK İYİ")]
    [TestCase("ΚΑΦΕΣ", "καφές", "ΚΑΦΕΣ")]
    public void CaseAndAccentsBecomeThoseOfTheMatrix(string letters, string text, string expected)
    {
        var (written, warnings) = new TestText(text).For(0, Matrix(letters));
        Assert.That(written, Is.EqualTo(expected));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void AFileInACodePageIsReadByTheMatrixAndItsSkippedLettersAreCounted()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["a.txt"], CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes("zgaś 10\r\nświatło"));
        var (written, warnings) = new TestText(folder["a.txt"]).For(1, Matrix(Latin + "ŚŁ"));
        Assert.That(written, Is.EqualTo("ŚWIATŁO ZGAŚ"));
        Assert.That(warnings, Has.One.Contain("windows-1250"));
        Assert.That(warnings, Has.One.Contain("2 of its 13 letters and digits are not on the matrix (1 0)"));
    }

    [Test]
    public void ATextThatIsMostlyLostIsRefused() => Assert.That(
        () => new TestText("tea, пожалуйста").For(0, Matrix(Latin)),
        Throws.TypeOf<BadInputException>().With.Message.Contain("10 of its 13"));

    [Test]
    public void AFileThatIsNoTextIsNamed()
    {
        using var folder = new TemporaryFolder();
        byte[] noise = new byte[4000];
        new Random(1).NextBytes(noise);
        File.WriteAllBytes(folder["a.txt"], noise);
        Invocation.Of("demo", "--text", folder["a.txt"]).Refused(1, "a.txt", "not plain text");
    }

    [Test]
    public void TheDemoFoldsItsWordsAndKeepsItsCommands()
    {
        Assert.That(new TestText("hé<BS>ß?").ToWrite(Matrix(Latin)).Text, Is.EqualTo("HE<BS>SS?"));
        Assert.That(Invocation.Of("demo", "--text", "süß", "--NumberOfSequences=12").Succeeded().Output, Does.Contain("wanted   GO SUSS"));
    }

    private static Menu[] Matrix(string letters) => [new(1, letters.Length + 1, [.. letters.Select(letter => $"{letter}"), "<BS>"], [1])];
}
