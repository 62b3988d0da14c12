using System.Diagnostics;
using BciModule.Bci2000.Files;
using BciModule.Rig.Links;
using BciModule.Speller;

namespace BciModule.Benchmarks;

/// <summary>Replays two files made by repeating a simulated run, one ten times as long as the other.</summary>
internal static class LargeReplay
{
    private const int RunCharacters = 20;

    public static void Run(string module, double gigabytes)
    {
        using var folder = new TemporaryFolder();
        using (var processor = new SpellerProcessor())
        using (var link = new DirectLink(processor))
        {
            Lab.Around(link, dynamicStopping: false).Run(Lab.Text(RunCharacters), new() { DataFile = folder["run.dat"] });
        }

        byte[] run = File.ReadAllBytes(folder["run.dat"]);
        using var reader = DatReader.Open(folder["run.dat"]);
        int body = (int)reader.Samples * reader.Header.SampleBytes, copies = (int)Math.Ceiling(gigabytes * 1e8 / body);
        var (tenth, _) = Replay(copies);
        var (whole, peak) = Replay(10 * copies);
        Targets.Check(peak < 150, "working set under 150 MB", $"peak {peak:0} MB");
        Targets.Check(whole < 11 * tenth, "ten times the data in under eleven times as long", $"{whole / tenth:0.0} times");

        (double Seconds, double Megabytes) Replay(int times)
        {
            using (var file = File.Create(folder["long.dat"]))
            {
                file.Write(run.AsSpan(..^body));
                for (int copy = 0; copy < times; copy++)
                {
                    file.Write(run.AsSpan(^body..));
                }
            }

            var (seconds, megabytes) = Measure(module, "replay", folder["long.dat"], "--LabelledCharacters=2");
            Console.WriteLine($"{times / 1e9 * body:0.00} GB, {times * RunCharacters} characters: {seconds:0.0} s, {megabytes:0} MB");
            return (seconds, megabytes);
        }
    }

    private static (double Seconds, double Megabytes) Measure(string executable, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(executable, arguments) { RedirectStandardOutput = true })!;
        process.BeginOutputReadLine();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                break;
            }
        }

        return process.ExitCode == 0 ? (watch.Elapsed.TotalSeconds, peak / Lab.Megabyte) : throw new IOException("The replay failed.");
    }
}
