using System.Text;
using BciModule.Bci2000.Files;

namespace BciModule.Bci2000.Tests.Files;

public sealed class PrmFileTests
{
    private const string Text = "Storage string SubjectName= José // naïve\n\n# a note\nSource floatlist SourceChGain= 2 0.1µV 1mV\n";

    [Test]
    public void EveryEncodingAndLineEndingGivesTheSameParameters(
        [Values("utf-8", "latin1", "utf-16", "utf-16BE", "utf-32")] string name,
        [Values] bool mark,
        [Values("\n", "\r\n", "\r")] string ending)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] preamble = mark || name == "utf-32" ? encoding.GetPreamble() : [];
        Assert.That(
            Read([.. preamble, .. encoding.GetBytes(Text.ReplaceLineEndings(ending))]),
            Is.EqualTo("Storage string SubjectName= Jos%C3%A9 % % % // naïve\r\n"
                + "Source floatlist SourceChGain= 2 0.1%C2%B5V 1mV % % % // \r\n"));
    }

    [Test]
    public void FilesPastedTogetherMayMixEncodingsAndEndInPadding() => Assert.That(
        Read([.. Encoding.Latin1.GetBytes("S string A= é\n"), .. "\uFEFFS string B= é\nS int C= 2\n\u001A\n"u8, .. new byte[99]]),
        Is.EqualTo("S string A= %C3%A9 % % % // \r\nS string B= %C3%A9 % % % // \r\nS int C= 2 % % % // \r\n"));

    [Test]
    public void NoBreakSpacesSeparateOnlyWhereThereAreNoOthers() => Assert.That(
        Read("S\u00A0int\u00A0A=\u00A01\nS string B= a\u00A0b"u8.ToArray()),
        Is.EqualTo("S int A= 1 % % % // \r\nS string B= a%C2%A0b % % % // \r\n"));

    [TestCase("", "it holds no parameters")]
    [TestCase("S int A= 1\r\n\r\nhello\r\n", "line 3: \"hello\" is no parameter")]
    public void ABadFileGivesOneLineThatNamesIt(string text, string words) => Assert.That(
        () => Read(Encoding.UTF8.GetBytes(text)),
        Throws.InstanceOf<BadInputException>().With.Message.Contains($"a.prm: {words}").And.Message.Not.Contains("\n"));

    [Test]
    public void AMissingFileAFolderAndAHugeFileAreNamed()
    {
        using var folder = new TemporaryFolder();
        using (var huge = File.Create(folder["huge.prm"]))
        {
            huge.SetLength(Limits.Bytes + 1);
        }

        Assert.That(() => PrmFile.Read(folder["no.prm"]), Throws.InstanceOf<BadInputException>().With.Message.Contains("no such file"));
        Assert.That(() => PrmFile.Read(folder.Root), Throws.InstanceOf<BadInputException>().With.Message.Contains("is a folder"));
        Assert.That(() => PrmFile.Read(folder["huge.prm"]), Throws.InstanceOf<BadInputException>().With.Message.Contains("the limit"));
    }

    private static string Read(byte[] bytes)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["a.prm"], bytes);
        return PrmFile.Format(PrmFile.Read(folder["a.prm"]));
    }
}
