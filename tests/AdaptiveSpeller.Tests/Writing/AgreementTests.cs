using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using AdaptiveSpeller.Keys;
using CsCheck;

namespace AdaptiveSpeller.Tests.Writing;

public class AgreementTests
{
    [Test]
    public void DeleteAfterSpeakLeavesTheReceiverWithTheSameText()
    {
        using var receiver = new Receiver();
        using var bench = new KeyboardBench($"DestinationAddress={receiver.Address}").Type("HI").Press("Speak", "Delete");
        Assert.That((bench.Text, receiver.Take(bench.Selections)), Is.EqualTo(("Hi", "Hi")));
    }

    // Letters are half of all keys, so each press may choose among those that are not, to reach every command often.
    [Test]
    public void ScreenSavedTextStatesAndUdpAgreeAfterAnyKeys() =>
        Gen.Select(Gen.OneOfConst("english", "spanish", "french"), Gen.Bool, Gen.Select(Gen.Int[0, 999], Gen.Bool).Array[120]).Sample(
            (language, speaks, presses) =>
            {
                using var receiver = new Receiver();
                using var bench = new KeyboardBench(
                    $"SpellerLanguage={language}", $"SpeakSentences={(speaks ? 1 : 0)}", $"DestinationAddress={receiver.Address}").Saving();
                var archived = new StringBuilder();
                foreach (var (number, mayBeLetter) in presses)
                {
                    int[] cells = [.. bench.Keys.Index().Where(key => key.Item.IsLive && (mayBeLetter || !key.Item.IsLetter))
                        .Select(key => key.Index)];
                    Assert.That(bench.Session.Prior().Select(p => p > 0), Is.EqualTo(bench.Keys.Select(key => key.IsLive)));
                    archived.Append(bench.Select(cells[number % cells.Length]).Archived);
                    Assert.That($"{bench.Typed}", Is.EqualTo(archived + bench.Text));
                    Assert.That(receiver.Take(1), Is.EqualTo($"{archived}{bench.Text}".Replace('\n', ' ')));
                }

                bench.Stop();
                string saved = File.Exists(bench.Folder["Ann.txt"]) ? bench.Read("Ann.txt") : "";
                Assert.That(saved, Is.EqualTo(bench.Text).And.EqualTo(bench["TextResult"]));
            },
            seed: "0000000000001",
            iter: 12,
            threads: 1);

    [TestCase("english", "Thank you, I need 25 of them!\nI don't know.com\nA (b) . 1.5")]
    [TestCase("spanish", "¿Qué año es?\n¡Habló el pingüino!")]
    [TestCase("french", "Où est l'oreiller, s'il te plaît ?\nPeux-tu ?")]
    public void WhateverIsSelectedByMistakeTheWantedKeysLeadToTheText(string language, string goal)
    {
        using var bench =
            new KeyboardBench($"SpellerLanguage={language}", $"LanguageModel={language}", "InterpretMode=2", $"TextToSpell={goal}").Start();
        var random = new Random(1);
        for (int copy = 0; copy < 5; copy++, bench.Session.StartRun())
        {
            for (int round = 0; !bench.Session.IsCopied; round++)
            {
                var offer = bench.Session.Offer;
                Assert.That((round < 600, offer.Wanted.HasValue, offer.WantedLetter.HasValue), Is.EqualTo((true, true, true)), bench.Text);
                int[] live =
                    [.. offer.Keys.Index().Where(key => key.Item.IsLive && !key.Item.Does(KeyAction.Help)).Select(key => key.Index)];
                int luck = random.Next(6);
                bench.Select(luck == 0 ? live[random.Next(live.Length)] : (luck == 1 ? offer.WantedLetter : offer.Wanted)!.Value);
            }

            Assert.That(bench.Settings.Keystrokes.Of(bench.Text), Is.EqualTo(bench.Settings.Keystrokes.Of(goal)));
        }
    }

    /// <summary>Rebuilds a text from P3Speller's datagrams, as a lab's program would.</summary>
    private sealed class Receiver : IDisposable
    {
        private readonly UdpClient socket = new(new IPEndPoint(IPAddress.Loopback, 0)) { Client = { ReceiveTimeout = 5000 } };
        private string text = "";

        public EndPoint? Address => socket.Client.LocalEndPoint;

        public string Take(int datagrams)
        {
            for (IPEndPoint? from = null; datagrams > 0; datagrams--)
            {
                string entry = Encoding.UTF8.GetString(socket.Receive(ref from))["P3Speller_Output ".Length..^1];
                text = Regex.Matches(entry, "<[^<>]+>|.").Select(part => part.Value)
                    .Aggregate(text, (sofar, part) => part == "<BS>" ? sofar[..^1] : part.Length > 1 ? sofar : sofar + part);
            }

            return text;
        }

        public void Dispose() => socket.Dispose();
    }
}
