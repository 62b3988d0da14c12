namespace AdaptiveP3.Tests.Replaying;

public class LateOnsetTests
{
    [TestCase(
        "--OnsetExpression=(StimulusCode>0)&&(StimulusBegin==0)",
        "--StimulusDuration=93.75ms",
        "--ISIMinDuration=62.5ms",
        "--ISIMaxDuration=62.5ms")]
    [TestCase("--OnsetExpression=(StimulusCode==0)&&(PhaseInSequence==2)")]
    public void TheDemoSpellsWithAnOnsetAfterTheSpellersOwn(params string[] settings) =>
        Assert.That(Invocation.Of(["demo", "--text", "HELLO", .. settings]).Succeeded().Output, Does.Contain("spelled  GO HELLO"));
}
