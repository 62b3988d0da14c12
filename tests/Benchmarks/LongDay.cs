using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>One unbroken run over TCP, as fast as the module answers, with its profile, log and report on.</summary>
internal static class LongDay
{
    private const int Parts = 8;

    public static void Run(string module, double hours)
    {
        using var folder = new TemporaryFolder();
        using var link = Lab.Start(module);
        var process = link.Process!;
        var samples = new List<double>();
        double interval = hours * 3600 / (Parts * 20);
        var outcomes = Lab.Around(link, dynamicStopping: true, Lab.SavingTo(folder)).Run(Lab.Text((int)(hours * 1000)), new RunOptions
        {
            StopAfter = TimeSpan.FromHours(hours),
            Answered = block =>
            {
                if (block.Seconds >= (samples.Count + 1) * interval)
                {
                    process.Refresh();
                    samples.Add(process.WorkingSet64 / Lab.Megabyte);
                }
            },
        });
        process.Refresh();
        double peak = process.PeakWorkingSet64 / Lab.Megabyte;
        double[] levels = [.. samples.Chunk(20).Select(part => part.Quantile(0.5))];
        Console.WriteLine($"{outcomes.Count} characters, {outcomes.Count(outcome => outcome.IsCorrect)} right.");
        Targets.Check(samples.Count >= (Parts * 20) - 1, $"the run lasts {hours} hours", $"{samples.Count * interval / 3600:0.0}");
        Targets.Check(peak < 150, "working set under 150 MB", $"peak {peak:0} MB, the run's report included");
        Targets.Check(
            levels[^1] < 1.1 * levels[levels.Length / 4],
            "level: the last eighth within 10% of the third",
            $"{string.Join(", ", levels.Select(level => $"{level:0}"))} MB");
    }
}
