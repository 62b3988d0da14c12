using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Rig.Links;

namespace BciModule.Rig.Tests;

/// <summary>Whatever is wrong with a recording, it is played or refused by name, and nothing else is thrown.</summary>
public sealed class DamagedFileTests
{
    private static readonly string[] Modes = ["", "LabelledCharacters=1 NumberOfSequences=1", "LabelledCharacters=1 DynamicStopping=1"];

    private TemporaryFolder folder = null!;

    private string Whole => folder["whole.dat"];

    private string Damaged => folder["damaged.dat"];

    [OneTimeSetUp]
    public void Record()
    {
        folder = new();
        using var link = new DirectLink(new Oracle());
        Labs.Small(link, "SamplingRate=32Hz SampleBlockSize=1 PreSequenceDuration=4").Run("ABC", new() { DataFile = Whole });
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [Test]
    public void SurvivesStrayBytesAndAnyLength()
    {
        var random = new Random(1);
        byte[] whole = File.ReadAllBytes(Whole);
        int header = whole.AsSpan().IndexOf("\r\n\r\n"u8) + 4, played = 0;
        for (int round = 0; round < 300; round++)
        {
            byte[] bytes = whole[..(round % 2 == 0 ? whole.Length : random.Next(header + 1, whole.Length))];
            for (int stray = random.Next(12); stray > 0; stray--)
            {
                bytes[random.Next(header, bytes.Length)] ^= (byte)(1 << random.Next(8));
            }

            File.WriteAllBytes(Damaged, bytes);
            played += IsPlayed(Modes[round % Modes.Length]) ? 1 : 0;
        }

        Assert.That(played, Is.GreaterThan(100));
    }

    [Test]
    public void SurvivesAnyValueOfAnyParameter()
    {
        using var reader = DatReader.Open(Whole);
        string[] more = ["LabelledCharacters", "MaxSequences", "DynamicStopping", "EpochsToAverage", "OnsetExpression", "TransmitCh"];
        string[] values = ["", "0", "-1", "1", "0.5", "1e9", "3000s", "x"];
        int played = 0;
        foreach (string name in reader.Header.Parameters.Select(parameter => parameter.Name).Concat(more))
        {
            foreach (var (index, value) in values.Index())
            {
                DataFile.Rewrite(
                    Whole, Damaged, (state, _, old) => old(state), parameters: old => [.. old, .. Labs.Settings($"{name}={value}")]);
                played += IsPlayed(Modes[index % Modes.Length]) ? 1 : 0;
            }
        }

        Assert.That(played, Is.GreaterThan(100));
    }

    private bool IsPlayed(string settings)
    {
        using var link = new DirectLink(new Oracle());
        try
        {
            return Labs.Play(link, settings, Damaged).Count > 0;
        }
        catch (BadInputException fault)
        {
            Assert.That(fault.Message, Does.StartWith(Damaged).And.Not.Contain("\n"));
            return false;
        }
    }
}
