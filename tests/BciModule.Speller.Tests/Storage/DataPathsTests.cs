using BciModule.Speller.Storage;

namespace BciModule.Speller.Tests.Storage;

internal sealed class DataPathsTests
{
    [TestCase("K117", "K117")]
    [TestCase("Zoë 2", "Zoë 2")]
    [TestCase("../../etc", "%2E.%2F..%2Fetc")]
    [TestCase("C:\\x", "C%3A%5Cx")]
    [TestCase("<b>&\"", "%3Cb%3E%26%22")]
    [TestCase("nul", "%6Eul")]
    [TestCase("..", "%2E%2E")]
    [TestCase("%2E", "%252E")]
    [TestCase("", "%")]
    public void ASubjectNameIsTextAndNoPath(string subject, string name) => Assert.That(DataPaths.FileName(subject), Is.EqualTo(name));

    [Test]
    public void LongNamesAreShortenedAndStayDistinct()
    {
        var (a, b) = (DataPaths.FileName(new string('語', 300) + "a"), DataPaths.FileName(new string('語', 300) + "b"));
        Assert.That(a, Is.Not.EqualTo(b).And.Length.LessThan(60));
    }

    [Test]
    public void ARunsFilesLieBesideItsDataFromTheExecutablesFolder()
    {
        var values = new Dictionary<string,
            string>
        { ["DataDirectory"] = "..\\data", ["SubjectName"] = "K1", ["SubjectSession"] = "002", ["SubjectRun"] = "03" };
        Assert.That(
            DataPaths.RunStem(name => values.GetValueOrDefault(name, "")),
            Is.EqualTo(Path.GetFullPath("../data/K1002/K1S002R03", AppContext.BaseDirectory)));
        Assert.That(DataPaths.RunStem(_ => ""), Is.Null);
    }
}
