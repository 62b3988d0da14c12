using BciModule.Speller.Profiles;

namespace BciModule.Speller.Tests.Learning;

/// <summary>One calibration for every decoder, and test blocks that change nothing.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class StudyDesignTests
{
    [Test]
    public void ACalibrationUnderOneDecoderServesTheOthers([Values(1, 2, 3)] int first)
    {
        using var folder = new TemporaryFolder();
        string profile = $"ProfileFile={folder["a.profile"]}";
        using (var calibration = new Bench($"Decoder={first}", profile, "LabelledCharacters=all"))
        {
            calibration.Run("GOLD");
        }

        foreach (int decoder in new[] { 1, 2, 3 }.Except([first]))
        {
            using var bench = new Bench($"Decoder={decoder}", profile, "InterpretMode=1", "CalibrationText=GO", "Learning=0", "dynamic");
            var spelled = bench.Run("WET");
            Assert.That(Bench.TextOf(spelled), Is.EqualTo("WET"), $"Decoder={decoder}");
            Assert.That(spelled.Average(letter => letter.Sequences), Is.LessThan(6), "it stops by itself");
            Assert.That(bench.Link.Warnings, Is.Empty);
        }
    }

    [Test]
    public void ThePapersDecoderGetsTheVeryTrialsThatItWouldHaveCutItself()
    {
        var (own, handedOn) = (LabelledFrames("Decoder=2"), LabelledFrames("Decoder=3"));
        Assert.That(own, Has.Length.EqualTo(2));
        Assert.That(handedOn, Is.EqualTo(own).AsCollection);

        static string[] LabelledFrames(string first)
        {
            using var folder = new TemporaryFolder();
            using var bench = new Bench(first, "NumberOfSequences=3");
            bench.Calibrate("Decoder=2").Lab.SetConfig();
            bench.Processor.SaveProfile(folder["a.profile"]);
            var profile = ProfileFile.ReadProfile(folder["a.profile"]);
            Assert.That(profile.Calibration.Select(each => each.PaperFrames), Has.All.Null, "a label teaches each decoder once");
            return [.. profile.Paper!.Labelled.Select(each => $"{each.Label} {string.Join(' ', each.Trial.Frames.ToArray())}")];
        }
    }

    [Test]
    public void WithoutLearningNeitherTheProfileNorTheDecoderNorTheWordsChange([Values(1, 2, 3)] int decoder)
    {
        using var folder = new TemporaryFolder();
        using var bench = new Bench($"ProfileFile={folder["a.profile"]}", "LanguageModel=english", "LabelledCharacters=all");
        bench.Calibrate($"Decoder={decoder}", "Learning=0", "InterpretMode=2", "NumberOfSequences=4");
        byte[] before = File.ReadAllBytes(folder["a.profile"]);
        bench.Run("ZOE A");
        bench.Processor.SaveProfile(folder["memory.profile"]);
        Assert.That(File.ReadAllBytes(folder["a.profile"]).SequenceEqual(before), "the file");
        Assert.That(File.ReadAllBytes(folder["memory.profile"]).SequenceEqual(before), "what is in memory");
        Assert.That(bench.Runs[^1].Verdicts.Select(verdict => verdict.Taught), Has.All.False);
    }

    [Test]
    public void NothingKnownAndNoLearningIsWarnedOf()
    {
        using var bench = new Bench("Learning=0");
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Warnings, Has.One.Contain("Calibrate with Learning=1 first"));
    }

    [Test]
    public void SwldaStartsFromTheLabelsInAnOlderProfile()
    {
        var profile = ProfileFile.ReadProfile(Repository.PathTo("tests/BciModule.Speller.Tests/Profiles/Released/version-2.profile"));
        Assert.That(profile.Calibration, Is.Not.Empty);
        Assert.That(profile.Calibration.Select(each => (int?)each.Label),
            Is.EqualTo(profile.Adaptive!.Recent.Select(each => each.Label).Where(label => label is not null)));
        Assert.That(profile.Calibration.Select(each => each.AwaitsAdaptive), Has.All.False);
    }
}
