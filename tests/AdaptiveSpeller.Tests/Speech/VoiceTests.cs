using System.Runtime.Versioning;
using AdaptiveSpeller.Speech;
using AdaptiveSpeller.Tests.Screen;

namespace AdaptiveSpeller.Tests.Speech;

[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class VoiceTests
{
    private const string Espeak = "/usr/bin/espeak-ng";

    [TestCase("-w /tmp/x; $(touch y) \"it's\" <b>Привет</b> 你好", "-w /tmp/x; $(touch y) \"it's\" <b>Привет</b> 你好")]
    [TestCase("Tell NASA", "Tell NASA")]
    [TestCase("a [[[slnc 9000]] \u000150S\nb", "a [ [ [slnc 9000] ]  50S b")]
    public void TextReachesTheProgramAsTextOnItsInput(string text, string expected)
    {
        using var folder = new TemporaryFolder();
        string program = Script(folder, "echo \"$@\" > \"$0.options\"; cat > \"$0.text\"");
        Assert.That(Speak(Synthesizers.Espeak(program), ["SpeechRate=120"], text), Is.Empty);
        Assert.That(File.ReadAllText($"{program}.text"), Is.EqualTo($"{expected}\n"));
        Assert.That(File.ReadAllText($"{program}.options"), Is.EqualTo("-s 120 -b 1 --stdin\n"));
    }

    [Test]
    public void TextsAreSaidInOrderWithTheChosenVoice()
    {
        using var folder = new TemporaryFolder();
        string program = Script(folder, "read -r text; [ -z \"$text\" ] || echo \"$*: $text\" >> \"$0.text\"");
        Assert.That(Speak(Synthesizers.Say(program), ["SpeechVoice=Anna"], "one", " ", "two"), Is.Empty);
        Assert.That(File.ReadAllLines($"{program}.text"), Is.EqualTo(["-v Anna -r 160 -f -: one", "-v Anna -r 160 -f -: two"]));
    }

    [TestCase(null, "is not installed")]
    [TestCase("exit 3", "exit code 3")]
    [TestCase("echo 'error: No such device' >&2", "No such device")]
    public void AVoiceThatFailsIsReportedOnce(string? script, string words)
    {
        using var folder = new TemporaryFolder();
        string program = script is null ? folder["absent"] : Script(folder, script);
        Assert.That(
            Speak(Synthesizers.Espeak(program), [], "one", "two"), Has.One.Items.And.All.Contain("no voice").And.All.Contain(words));
    }

    [Test]
    public void EspeakSpeaksLongerForMoreWordsAndItsUsualVoiceStandsInForAMissingOne()
    {
        if (!File.Exists(Espeak) && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
        {
            Assert.Ignore("Needs espeak-ng, which is not installed.");
        }

        using var folder = new TemporaryFolder();
        var espeak = Synthesizers.Espeak(Script(folder, $"exec {Espeak} -w \"$0.wav\" \"$@\""));
        Assert.That(Speak(espeak, [], "WATER"), Is.Empty);
        long oneWord = new FileInfo(folder["voice.wav"]).Length;
        Assert.That(
            Speak(espeak, ["SpeechVoice=zzz"], "I WOULD LIKE SOME WATER, PLEASE"), Has.One.Items.And.All.Contain("no voice \"zzz\""));
        Assert.That(new FileInfo(folder["voice.wav"]).Length, Is.GreaterThan(2 * oneWord));
    }

    [TestCase("spanish", "-v es")]
    [TestCase("french", "-v Thomas")]
    public void ALanguageTakesTheFirstOfItsVoicesThatExists(string language, string option)
    {
        using var folder = new TemporaryFolder();
        string program = Script(folder, "[ \"$2\" != fr ] && echo \"$@\" > \"$0.options\"");
        Assert.That(Speak(Synthesizers.Espeak(program), [$"SpellerLanguage={language}"], "a"), Is.Empty);
        Assert.That(File.ReadAllText($"{program}.options"), Does.StartWith(option));
    }

    [Test]
    public void StoppingCutsAnUtteranceShortAndDropsThoseThatWait()
    {
        using var folder = new TemporaryFolder();
        string program = Script(folder, "read -r text; echo \"$text\" >> \"$0.text\"; [ \"$text\" != long ] || exec sleep 600");
        var bench = new DeviceBench();
        using (var voice = new SystemVoice(Synthesizers.Espeak(program)))
        {
            voice.Configure(bench.Preflight, bench);
            Array.ForEach(["long", "waiting"], voice.Say);
            VirtualDisplay.Await(() => File.Exists($"{program}.text") && File.ReadAllText($"{program}.text") != "", "the voice");
            voice.Stop();
            voice.Say("next");
            VirtualDisplay.Await(() => File.ReadAllLines($"{program}.text").Length > 1, "the next text");
        }

        Assert.That(File.ReadAllLines($"{program}.text"), Is.EqualTo(["long", "next"]));
        Assert.That(bench.Warnings, Is.Empty);
    }

    private static string Script(TemporaryFolder folder, string commands)
    {
        File.WriteAllText(folder["voice"], $"#!/bin/sh\n{commands}\n");
        File.SetUnixFileMode(folder["voice"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return folder["voice"];
    }

    // Each text gets a Set Config of its own, so a warning that came with every one would show.
    private static string[] Speak(ISynthesizer synthesizer, string[] settings, params string[] texts)
    {
        var bench = new DeviceBench(settings);
        using (var voice = new SystemVoice(synthesizer))
        {
            foreach (string text in texts)
            {
                voice.Configure(bench.Preflight, bench);
                voice.Say(text);
            }
        }

        return [.. bench.Preflight.Warnings, .. bench.Warnings];
    }
}
