using System.Buffers;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace BciModule.Benchmarks;

/// <summary>The wire's share of the block path, without the system calls: 16 × 8 values in, two out, and 53-byte state vectors.</summary>
[MemoryDiagnoser]
public class Codec : IDisposable
{
    private readonly StateBlock states = new(53, 9);
    private readonly Signal input = new(16, 8);
    private readonly Signal output = new(2, 1);
    private readonly ArrayBufferWriter<byte> outgoing = new();
    private readonly MemoryStream incoming;
    private readonly MessageReader reader;

    public Codec()
    {
        outgoing.WriteBlock(states, input);
        reader = new MessageReader(incoming = new MemoryStream(outgoing.WrittenSpan.ToArray()));
    }

    [Benchmark]
    public int ReadAndAnswer()
    {
        incoming.Position = 0;
        reader.TryRead(out var message);
        message.ToStates(states);
        reader.TryRead(out message);
        message.CopyTo(input);
        outgoing.ResetWrittenCount();
        outgoing.WriteBlock(states, output);
        return outgoing.WrittenCount;
    }

    public void Dispose()
    {
        reader.Dispose();
        incoming.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static void Run() =>
        BenchmarkRunner.Run<Codec>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
}
