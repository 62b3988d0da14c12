using System.Diagnostics;
using System.Numerics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;
using BciModule.Speller;

namespace BciModule.Benchmarks;

/// <summary>Times every block of a session. Blocks differ and depend on those before, so repeating one call would say little.</summary>
internal static class BlockPath
{
    public static void Run(int characters)
    {
        Console.WriteLine($"Vectors hold {Vector<float>.Count} floats; hardware acceleration is {Vector.IsHardwareAccelerated}.");
        Measure("adaptive, 15 sequences", characters, dynamicStopping: false);
        Measure("adaptive, dynamic stopping, English", characters, dynamicStopping: true, ("LanguageModel", "english"));
        Measure("paper, 15 sequences", characters, dynamicStopping: false, ("Decoder", "2"));
        Measure("stock chain", characters, dynamicStopping: false, ("Decoder", "0"), ("EpochsToAverage", "15"));
    }

    private static void Measure(string name, int characters, bool dynamicStopping, params (string, string)[] settings)
    {
        using var processor = new SpellerProcessor();
        var probe = new Probe(processor);
        using var link = new DirectLink(probe);
        var lab = Lab.Around(link, dynamicStopping, settings);
        lab.Run(Lab.Text(5));
        probe.Blocks.Clear();
        lab.Run(Lab.Text(characters));

        double[] times = [.. probe.Blocks.Select(block => block.Microseconds)];
        long bytes = probe.Blocks.Sum(block => block.Bytes);
        Targets.Check(
            times.Quantile(0.5) < 20 && bytes == 0,
            $"{name}, median under 20 µs and no allocation",
            $"median {times.Quantile(0.5):0.0} µs, 99th percentile {times.Quantile(0.99):0.0} µs, "
            + $"{bytes} bytes in {probe.Blocks.Count(block => block.Bytes > 0)} of {times.Length} blocks");
    }

    private sealed class Probe(ISignalProcessor processor) : ISignalProcessor, ISignalFilter
    {
        private ISignalFilter? filter;

        public List<(double Microseconds, long Bytes)> Blocks { get; } = [];

        public IReadOnlyList<Parameter> Parameters => processor.Parameters;

        public IReadOnlyList<StateDefinition> States => processor.States;

        public SignalProperties Output => filter!.Output;

        public ISignalFilter? Configure(Preflight preflight, IOperator output) =>
            (filter = processor.Configure(preflight, output)) is null ? null : this;

        public void StartRun() => filter!.StartRun();

        public void Process(Signal input, StateBlock states, Signal output)
        {
            long allocated = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
            filter!.Process(input, states, output);
            double microseconds = (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency;
            Blocks.Add((microseconds, GC.GetAllocatedBytesForCurrentThread() - allocated));
        }

        public void StopRun(BlockTiming timing) => filter!.StopRun(timing);
    }
}
