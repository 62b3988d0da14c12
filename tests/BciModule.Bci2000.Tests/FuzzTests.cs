using System.Text;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Tests.Files;
using BciModule.Bci2000.Tests.Modules;
using BciModule.Bci2000.Tests.Wire;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests;

/// <summary>Damages good input in seeded ways. A parser either reads the result or refuses it in one line.</summary>
public sealed class FuzzTests
{
    private const string Prm =
        "A:B%20C matrix M= { a b } 2 1 { list [x y] %E9 // } 3/4s % 0 1 2 // help\r\nS list L= 2 0.1muV (2^3)ms\nS int X= 1";

    private static readonly int Rounds = TestContext.Parameters.Get("FuzzRounds", 10_000);

    private static readonly byte[][] Fragments =
    [
        .. "{|}|[|]|%|//|=| |\0|\r|\n|-|!|*|:|(|0|-1|65535|2147483647|99999999999999|1e999|NaN| matrix | list |\u00ff\u00ff|\u00ff\u00fe"
            .Split('|').Select(Packet.Latin1),
    ];

    [Test]
    public void TheWire()
    {
        byte[] conversation = Packet.Written(output =>
        {
            output.WriteVersion();
            output.WriteParameters(PrmFile.Parse(TextFile.Lines(Encoding.UTF8.GetBytes(Prm)), 1));
            output.WriteStates([new("Running", 1, 0, 9)]);
            output.WriteProperties(SignalProperties.Eeg("EEG", new(["Cz", "Pz"]), 3, 256));
            output.WriteBlock(new StateBlock(2, 4), new Signal(2, 3));
            output.WriteSignal(new Signal(2, 3), "PLOT");
        });
        Fuzz(conversation, Rounds, bytes => Packet.ReadAll(bytes).ForEach(packet => MessageTests.Decode(packet.Message)));

        // Damage to the framing hides most payloads, so each is also damaged by itself.
        foreach (var packet in Packet.ReadAll(conversation).Where(packet => (int)packet.Kind >> 8 is >= 3 and <= 5))
        {
            Fuzz(packet.Payload, Rounds / 4, bytes => MessageTests.Decode(new Message(packet.Kind, bytes)));
        }
    }

    [Test]
    public void ParameterFiles() => Fuzz(Encoding.UTF8.GetBytes(Prm), Rounds, bytes =>
    {
        foreach (var parameter in PrmFile.Parse(TextFile.Lines(bytes), 1).Where(parameter => parameter.Cells.Count < 100))
        {
            Array.ForEach([.. parameter.Values], value => Quantity.Parse(value));
            Assert.That(Parameter.Parse($"{parameter}").Values, Is.EqualTo(parameter.Values));
        }
    });

    [Test]
    public void DataFiles([Values(SampleFormat.Integer16, SampleFormat.Real32)] SampleFormat format) =>
        Fuzz(DatFileTests.Written(format), Rounds / 2, bytes =>
        {
            using var reader = new DatReader(new MemoryStream(bytes));
            var stage = new SourceStage(reader.Header.Channels, reader.Header.Parameters);
            var block = stage.Output.CreateSignal();
            while (reader.Read())
            {
                stage.Transmit(reader, block, 0);
                Array.ForEach([.. reader.Header.States.Definitions], state => reader.Header.States[state.Name].Read(reader.States));
            }
        });

    private static void Fuzz(byte[] good, int rounds, Action<byte[]> read)
    {
        read(good);
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] bytes = Enumerable.Range(0, random.Next(1, 4)).Aggregate(good, (current, _) => Damage(current, random));
            try
            {
                read(bytes);
            }
            catch (BadInputException fault) when (!fault.Message.Any(char.IsControl))
            {
                refused++;
            }
            catch (Exception fault)
            {
                Assert.Fail($"Round {round}, {Convert.ToHexString(bytes)}: {fault}");
            }
        }

        Assert.That(refused, Is.InRange(1, rounds - 1), "Both outcomes should occur.");
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, at + random.Next(1, 6));
        byte[] fragment = Fragments[random.Next(Fragments.Length)];
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], .. fragment, .. bytes[at..]],
            4 or 5 => [.. bytes[..at], .. fragment, .. bytes.Skip(at + fragment.Length)],
            _ => [.. bytes[..at], (byte)random.Next(256), .. bytes.Skip(at + 1)],
        };
    }
}
