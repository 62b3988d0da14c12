using System.Diagnostics;
using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>AdaptiveSpeller's time for a flash, and its memory over a day.</summary>
internal static class SpellerSpeed
{
    private const int Parts = 8;

    public static void Choose(int flashes)
    {
        foreach (var layout in new Layout[] { new(7, 6), new(16, 16) })
        {
            var (chooser, random) = (new FlashChooser(layout.Symbols, seed: 1), new Random(1));
            chooser.Begin(layout, CellSet.Of([.. Enumerable.Range(0, layout.Symbols)]), FlashPattern.Chosen);
            double[] posterior = new double[layout.Symbols], logs = new double[layout.Symbols], even = Posterior.Uniform(layout.Symbols);
            double[] times = new double[flashes];
            for (int flash = 0; flash < flashes; flash++)
            {
                foreach (ref double log in logs.AsSpan())
                {
                    log = 8 * random.NextDouble();
                }

                long start = Stopwatch.GetTimestamp();
                Posterior.Compute(even, logs, posterior);
                chooser.Next(flash * 0.1875, posterior);
                times[flash] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            }

            Targets.Check(times.Quantile(0.99) < 1, $"choosing a flash among {layout.Symbols} cells, 99% under 1 ms",
                $"median {times.Quantile(0.5):0.000} ms, 99% {times.Quantile(0.99):0.000} ms");
        }
    }

    /// <summary>One unbroken run, with the text and the profile saved. The process holds both modules and the simulated person.</summary>
    public static void Day(double hours)
    {
        using var folder = new TemporaryFolder();
        using var process = Process.GetCurrentProcess();
        using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
        lab.Parameters.Set("DataDirectory", folder.Root);
        lab.Parameters.Set("ProfileFile", "auto");
        lab.Copy(Lab.Text((int)Math.Min(hours * 6000, ApplicationSettings.LongestGoal)));
        lab.Ring.SetConfig();
        var writer = lab.Seat(WriterKind.Brisk, seed: 1);
        var samples = new List<double>();
        var took = lab.Ring.Run(new()
        {
            StopAfter = TimeSpan.FromHours(hours),
            Answered = block =>
            {
                writer.See(block);
                if (block.Seconds >= samples.Count * hours * 3600 / (Parts * 20))
                {
                    process.Refresh();
                    samples.Add(process.WorkingSet64 / Lab.Megabyte);
                }
            },
        });
        double[] levels = [.. samples.Chunk(20).Take(Parts).Select(part => part.Quantile(0.5))];
        Targets.Check(took.TotalHours >= hours * 0.999, $"the run lasts {hours} hours", $"{lab.Speller.Text.Length} characters written");
        double peak = process.PeakWorkingSet64 / Lab.Megabyte;
        Targets.Check(peak < 250, "working set under 250 MB", $"peak {peak:0} MB");
        Targets.Check(
            levels[^1] < 1.1 * levels[levels.Length / 4],
            "level: the last eighth within 10% of the third",
            $"{string.Join(", ", levels.Select(level => $"{level:0}"))} MB");
    }
}
