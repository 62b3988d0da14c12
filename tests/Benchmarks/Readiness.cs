using System.Diagnostics;

namespace BciModule.Benchmarks;

/// <summary>Times the module from the start of its process until it has published its parameters and states.</summary>
internal static class Readiness
{
    public static void Run(string module, int starts)
    {
        var times = Enumerable.Range(0, starts).Select(_ =>
        {
            var watch = Stopwatch.StartNew();
            using var link = Lab.Start(module);
            double ready = watch.Elapsed.TotalMilliseconds;
            Lab.Around(link, dynamicStopping: true, ("LanguageModel", "english"));
            return (Ready: ready, SetConfig: watch.Elapsed.TotalMilliseconds - ready);
        }).ToList();
        double longest = times.Max(time => time.Ready);
        Targets.Check(
            longest < 500,
            "ready for the Operator within 500 ms",
            $"median {times.Select(time => time.Ready).Quantile(0.5):0} ms, longest {longest:0} ms of {starts} starts; "
            + $"Set Config with English then takes {times.Select(time => time.SetConfig).Quantile(0.5):0} ms");
    }
}
