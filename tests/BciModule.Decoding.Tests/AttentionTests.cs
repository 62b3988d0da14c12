using CsCheck;

namespace BciModule.Decoding.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class AttentionTests
{
    private static readonly StoppingRule Rule = new(0.9, 15);

    [Test]
    public void SmoothingEqualsTheSumOverEveryPath() => Gen.Double[-6, 6].Array[1, 7].Sample(
        odds =>
        {
            double stays = new Attention(0.5).After(50).Probability, returns = new Attention(0.5).After(-50).Probability;
            double[] weights = [.. Enumerable.Range(0, 1 << odds.Length).Select(path => odds.Index().Aggregate(1.0, (weight, trial) =>
            {
                double prior = trial.Index == 0 ? Attention.AtStart.Probability : Attends(path, trial.Index - 1) ? stays : returns;
                return weight * (Attends(path, trial.Index) ? prior * Math.Exp(trial.Item) : 1 - prior);
            }))];
            var expected = odds.Select((_, trial) => weights.Where((_, path) => Attends(path, trial)).Sum() / weights.Sum());
            Assert.That(Attention.AtStart.Smooth(odds), Is.EqualTo(expected).Within(1e-9));

            static bool Attends(int path, int trial) => ((path >> trial) & 1) == 1;
        },
        seed: "0000000000001");

    [Test]
    public void NoEvidenceMakesItCertainOrNoNumber([Values(-1e300, -800, 800, 1e300)] double odds) =>
        Assert.That(Attention.AtStart.Smooth([odds, -odds, odds]).Append(Attention.AtStart.After(odds).Probability), Is.All.InRange(0, 1));

    [TestCase(6, Decision.Select)]
    [TestCase(-4, Decision.GiveUp)]
    public void TheSameFaintResponseIsTypedOnlyForSomeoneWhoHasBeenAttending(double earlierOdds, Decision expected)
    {
        var decider = new Decider(36);
        for (int i = 0; i < 3; i++)
        {
            Weigh(decider, earlierOdds, isTrusted: true);
            decider.Conclude(decider.Decide(Rule, 15, TrialRole.Free), hasLabel: false);
        }

        Weigh(decider, 0, isTrusted: true);
        Assert.That(decider.Decide(Rule, 15, TrialRole.Free), Is.EqualTo(expected));
    }

    [Test]
    public void UntilItIsReadyItUsesAllSequencesAndClaimsLittle()
    {
        var decider = new Decider(36);
        Weigh(decider, 30, isTrusted: false);
        Assert.That((decider.Decide(Rule, 14, TrialRole.Free), decider.Decide(Rule, 15, TrialRole.Free), decider.Confidence),
            Is.EqualTo((Decision.Continue, Decision.Select, 0.5)));
    }

    [Test]
    public void AnInferredPriorGivesThePosteriorThatItWasInferredFrom()
    {
        double[] likelihood = [1, 0.5, -2, 2], prior = new double[4], posterior = new double[4];
        Posterior.InferPrior(likelihood, 0, 0.8, prior);
        Posterior.Compute(prior, likelihood, posterior);
        Assert.That((posterior[0], prior.Sum(Math.Exp)), Is.EqualTo((0.8, 1.0)).Within(1e-12));
    }

    // All the evidence is for one symbol, and gives these log odds of a response.
    private static void Weigh(Decider decider, double logOdds, bool isTrusted) =>
        decider.Weigh(Posterior.Uniform(36), [logOdds + Math.Log(36), .. Enumerable.Repeat(-50.0, 35)], isTrusted);
}
