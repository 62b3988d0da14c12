using System.Diagnostics;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;
using BciModule.Speller;

namespace BciModule.Benchmarks;

/// <summary>Replays two files made by repeating a simulated run, one ten times as long as the other.</summary>
internal static class LargeReplay
{
    private const int RunCharacters = 10;

    /// <param name="module">The executable.</param>
    /// <param name="gigabytes">The size of the larger file.</param>
    /// <param name="stored">Channels in the files. The first 16 are transmitted, and the rest hold zeros.</param>
    public static void Run(string module, double gigabytes, int stored)
    {
        using var folder = new TemporaryFolder();
        using (var processor = new SpellerProcessor())
        using (var link = new DirectLink(processor))
        {
            Lab.Around(link, dynamicStopping: false).Run(Lab.Text(RunCharacters), new() { DataFile = folder["run.dat"] });
        }

        var (run, body) = Widen(folder["run.dat"], stored);
        int copies = (int)Math.Ceiling(gigabytes * 1e8 / body);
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

    private static (byte[] File, int BodyLength) Widen(string path, int stored)
    {
        using var reader = DatReader.Open(path);
        var header = reader.Header with { Channels = stored };
        header.Parameters.Set("SourceCh", $"{stored}");
        header.Parameters.Set("TransmitChList", $"1:{reader.Header.Channels}");
        var (sample, states) = (new Signal(stored, 1), new StateBlock(header.StateBytes, 1));
        using var file = new MemoryStream();
        using (var writer = new DatWriter(file, header))
        {
            while (reader.Read())
            {
                for (int channel = 0; channel < reader.Header.Channels; channel++)
                {
                    sample[channel][0] = (float)reader.Raw(channel);
                }

                reader.States.CopyTo(states.Bytes);
                writer.Write(sample, states);
            }
        }

        return (file.ToArray(), (int)reader.Samples * header.SampleBytes);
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
