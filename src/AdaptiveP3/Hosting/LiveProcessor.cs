using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Hosting;
using BciModule.Native;
using BciModule.Reports;
using BciModule.Speller;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;

namespace AdaptiveP3.Hosting;

/// <summary>The speller's processor in <see cref="LiveRuns"/>, with a watch on the amplifier's rate and a report of each run.</summary>
internal sealed class LiveProcessor : ISignalProcessor, IDisposable
{
    private readonly SpellerProcessor speller = new() { KeepsStarts = true };
    private readonly LiveRuns runs = new(Program.Name);
    private readonly Func<bool, IClock> openClock;
    private LiveFilter? current;
    private string[] sources = [];

    /// <param name="openClock">Opens the audio clock if given true, and otherwise the system's.</param>
    public LiveProcessor(Func<bool, IClock>? openClock = null)
    {
        this.openClock = openClock ?? (audio => audio ? new AudioClock() : new SystemClock());
        speller.RunEnded += SaveReport;
    }

    public IReadOnlyList<Parameter> Parameters => speller.Parameters;

    public IReadOnlyList<StateDefinition> States => speller.States;

    public static void Serve(ModuleOptions options, CancellationToken stopping)
    {
        using var processor = new LiveProcessor();
        ModuleHost.Serve(Program.Name, processor, options, stopping);
    }

    public ISignalFilter? Configure(Preflight preflight, IOperator output)
    {
        bool useAudio = preflight.Whole("AudioClock", 0, 1, absent: 0) == 1;
        speller.ShowCap = CapPicture.Open(output, preflight.Whole("VisualizeCap", 0, 1, absent: 1) == 1);
        if (runs.Configure(preflight, output, speller.Configure) is not { } filter)
        {
            return null;
        }

        // Opening a sound card is too slow for a run's first block.
        current?.Dispose();
        var clock = openClock(useAudio);
        if (useAudio)
        {
            runs.Output.Log($"The amplifier's rate is measured against {clock.Description}.");
        }

        string[] setup = [.. RunSetup.Of(preflight.Parameters).Describe()];
        return current = new LiveFilter(filter, new RateWatch(preflight, clock, runs.Output), runs, () => KeepStart(setup));
    }

    public void Dispose()
    {
        current?.Dispose();
        runs.Dispose();
        speller.Dispose();
    }

    private void KeepStart(string[] setup)
    {
        var start = speller.NextStart;
        Array.ForEach(setup, runs.Output.Log);
        runs.SaveBeside(stem =>
        {
            sources = setup;
            if (start is not null)
            {
                string path = $"{stem}.profile";
                ProfileFile.Write(path, start);
                sources = [.. setup, $"The profile that this run starts from is kept as {path}, with SHA-256 {RunSetup.Digest(path)}."];
                runs.Output.Log(sources[^1]);
            }
        });
    }

    private void SaveReport(RunSummary run)
    {
        string title = $"{run.Subject}, {DateTime.Now:yyyy-MM-dd HH:mm}";
        string? warning = current?.RateWarning;
        runs.SaveReport(() => Report.OfLiveRun(title, run, warning, sources));
    }
}
