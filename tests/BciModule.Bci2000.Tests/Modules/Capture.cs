using System.Net.Sockets;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>One run of real BCI2000 3.6, as the stock module's links carried it.</summary>
internal static class Capture
{
    public const int Blocks = 257;

    public static StateLayout States => new(Read("operator-to-module").Where(IsState).Select(packet => packet.Message.ToState()));

    public static byte[] Bytes(string link) => File.ReadAllBytes(Repository.Shared($"captures/{link}.bin"));

    public static List<Packet> Read(string link) => Packet.ReadAll(Bytes(link));

    public static bool IsState(Packet packet) => packet.Kind is MessageKind.State or MessageKind.StateWithKind;

    public static List<(StateBlock States, Signal Signal)> ToBlocks(IEnumerable<Packet> packets, int channels, int elements) =>
    [
        .. packets.Chunk(2).Select(pair =>
        {
            var signal = new Signal(channels, elements);
            pair[1].Message.CopyTo(signal);
            return (pair[0].Message.ToStates(null), signal);
        }),
    ];

    /// <summary>The Operator's side, with only the next module's address changed.</summary>
    public static byte[] OperatorBytes(FakeLab lab, string link = "operator-to-module") =>
    [
        .. Read(link).SelectMany(packet =>
            packet.Kind == MessageKind.Parameter && Parameter.Parse(packet.Text) is { Name: "NextModuleAddress" } address
                ? Packet.Of(packet.Kind, $"{address.WithText($"{lab.ApplicationAddress}")}\r\n").Bytes
                : packet.Bytes),
    ];

    /// <summary>Plays the whole conversation without waiting for any answer, hangs up, and returns what the application got.</summary>
    public static List<Packet> PlayAtOnce(FakeLab lab)
    {
        var blocks = Bytes("source-to-module");
        var source = lab.Source;
        var sending = Task.Run(() =>
        {
            source.Send(blocks);
            source.Socket.Shutdown(SocketShutdown.Send);
        });
        lab.Operator.Send(OperatorBytes(lab));
        lab.Operator.Socket.Shutdown(SocketShutdown.Send);
        List<Packet> answers = [.. Enumerable.Range(0, 2 * Blocks).Select(_ => lab.Application.Read())];
        sending.Wait();
        return answers;
    }
}
