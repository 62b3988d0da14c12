using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Learning;

[Parallelizable(ParallelScope.All)]
internal sealed class DriftTests
{
    private const int Pz = 3;

    [Test]
    public void ItRecoversWithoutLabels([Values("later", "earlier", "gain", "noise", "amplifier")] string change)
    {
        using var bench = new Bench("NumberOfSequences=15").Calibrate("dynamic", "StopProbability=0.99");
        var before = bench.Run("THEQUICK");
        var random = new Random(1);
        bench.Person.Latency = TimeSpan.FromMilliseconds(change switch { "later" => 50, "earlier" => -50, _ => 0 });
        var after = bench.Lab.Run("BROWNFOXJUMPSOVERTHELAZYDOGAGAIN", new RunOptions
        {
            Alter = block =>
            {
                foreach (ref float value in change == "amplifier" ? block.Signal.Values : block.Signal[Pz])
                {
                    value = change switch
                    {
                        "gain" => 2 * value,
                        "amplifier" => 20 * value,
                        "noise" =>
                        value + (600 * (random.NextSingle() - 0.5f)),
                        _ => value
                    };
                }
            },
        });

        // The letters are right again soon. The speed returns as the EEG from before the change is forgotten.
        Assert.That(Bench.TextOf(after.Skip(8).Take(8)), Is.EqualTo("JUMPSOVE"));
        Assert.That(
            after.TakeLast(12).Average(outcome => outcome.Sequences), Is.LessThan(before.Average(outcome => outcome.Sequences) + 1));
    }
}
