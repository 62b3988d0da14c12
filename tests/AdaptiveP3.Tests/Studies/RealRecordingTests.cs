namespace AdaptiveP3.Tests.Studies;

public sealed class RealRecordingTests
{
    [Test]
    public void TheOnlineMethodReachesThreeLettersInFourAtFiveSequences() => Assert.That(
        Accuracy(Repository.Shared("recordings"), "--Decoder=2", "--LabelledCharacters=2", "--NumberOfSequences=5"), Is.AtLeast(0.75));

    // P300Classifier's weights give 85.5% on the same characters.
    [Test]
    public void SwldaIsWithinFivePointsOfBci2000s()
    {
        var people = Enumerable.Range(1, 7).Select(number => Repository.Shared($"recordings/lini0{number}"));
        Assert.That(Accuracy([.. people, "--Decoder=0", "--swlda-from", "16", "--NumberOfSequences=3"]), Is.EqualTo(0.855).Within(0.05));
    }

    private static double Accuracy(params string[] arguments) =>
        Invocation.Of(["replay", .. arguments, "--json"]).Succeeded().Json.GetProperty("mean").GetProperty("accuracy").GetDouble();
}
