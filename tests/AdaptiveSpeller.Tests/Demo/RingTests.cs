using System.Text.Json;
using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Speller;
using BciModule.Speller.Results;
using BciModule.Studies.Scores;

namespace AdaptiveSpeller.Tests.Demo;

/// <summary>Both modules and a simulated person.</summary>
public class RingTests
{
    private static readonly string[] Choices = ["LitCells1", "LitCells2", "SelectedTarget", "SelectedConfidence", "TypedCharacter"];

    // The person looks at the same cells each time. So if the wanted text had any other way in, the runs would part.
    [Test]
    public void TheWantedTextReachesNeitherTheFlashesNorTheSelections()
    {
        var free = Trace(null);
        Assert.That(free.Count(change => change.State == "SelectedTarget" && change.Value > 0), Is.GreaterThan(5));
        Assert.That(Trace("HELLO THERE MY FRIEND").SequenceEqual(free));
        Assert.That(Trace("QUITE ANOTHER TEXT").SequenceEqual(free));

        static List<(double Seconds, string State, uint Value)> Trace(string? wanted)
        {
            using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
            if (wanted is not null)
            {
                lab.Copy(wanted);
            }

            int[] looks = [8, 5, 12, 12, 15, 31];
            var (trace, last, selections) = (new List<(double, string, uint)>(), new uint[Choices.Length], 0);
            lab.Ring.Gaze = block => block["CueTarget"] > 0 ? (int)block["CueTarget"] : looks[selections % looks.Length];
            lab.Ring.SetConfig();
            lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(200), Answered = Note });
            return trace;

            void Note(SimulatedBlock block)
            {
                foreach (var (i, state) in Choices.Index().Where(choice => block[choice.Item] != last[choice.Index]))
                {
                    trace.Add((block.Seconds, state, last[i] = block[state]));
                    selections += state == "SelectedTarget" && last[i] > 0 && block["CueTarget"] == 0 ? 1 : 0;
                }
            }
        }
    }

    // The run asks them for a calibration, whose cues they do not see. That must neither write nor spoil what the decoder knows.
    [Test]
    public void AKnownPersonWhoIsAwayWhenTheRunBeginsCanWriteWhenTheyComeBack()
    {
        using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
        Write("HELLO", awaySeconds: 0);
        var (standbys, cues) = Write("THANK YOU", awaySeconds: 420);
        Assert.That((lab.Speller.Text, standbys, cues), Is.EqualTo(("Thank you", 1, 2)));

        (int Standbys, int Cues) Write(string text, double awaySeconds)
        {
            var meter = new WritingMeter("");
            lab.Copy(text);
            lab.Ring.Gaze = block => block.Seconds < awaySeconds ? null : (int)Math.Max(block["CueTarget"], block["WantedTarget"]);
            lab.Ring.SetConfig();
            lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(awaySeconds + 240), Answered = meter.See });
            var score = meter.Score("", lab.Speller.Text, text, lab.Speller.Settings!.Keystrokes);
            return (score.Standbys, score.CalibrationLetters);
        }
    }

    [Test]
    public void TheDemoWritesASentenceAndItsRecordingReplaysToTheSameFigures()
    {
        using var folder = new TemporaryFolder();
        var (code, output, _) =
            Run("demo", "--text", "Thank you for 2.", "--writer", "instant", "--ShowWindow=0", "--json", "--record", folder["run.dat"]);
        var result = JsonDocument.Parse(output).RootElement;
        Assert.That((code, result.GetProperty("text").GetString()), Is.EqualTo((0, "Thank you for 2.")));

        using var processor = new SpellerProcessor();
        var runs = new List<RunSummary>();
        processor.RunEnded += runs.Add;
        using var link = new DirectLink(processor);
        Recording[] recordings = [Recording.Scan(folder["run.dat"])];
        var outcomes = Replay.Play(link, recordings, new());
        var written = outcomes.Where(outcome => !outcome.IsCalibration).ToArray();
        Assert.That(outcomes.Take(2).Select(outcome => outcome.Spelled), Is.EqualTo(new[] { "G", "O" }));
        Assert.That(
            (double)written.Count(outcome => outcome.IsCorrect) / written.Count(outcome => outcome.Spelled is not null),
            Is.EqualTo(result.GetProperty("accuracy").GetDouble()));
        Assert.That(
            Score.Of(written, runs[0].PauseSeconds).CharactersPerMinute,
            Is.EqualTo(result.GetProperty("charactersPerMinute").GetDouble()).Within(1).Percent);
        Assert.That((runs[0].Symbols, runs[0].Verdicts[0].Typed, runs[0].Verdicts.Sum(verdict => verdict.Gain)), Is.EqualTo((42, "G", 16)));
        Assert.That(() => Replay.Play(link, recordings, new() { Text = "OTHER" }), Throws.TypeOf<BadInputException>());
    }

    [TestCase("brisk", 14)]
    [TestCase("instant", 22)]
    public void TheSimulatedWriterKeepsTheirRate(string writer, double charactersPerMinute)
    {
        const string Text = "COULD YOU OPEN THE WINDOW A LITTLE. I WOULD LIKE TO HEAR THE BIRDS IN THE GARDEN.";
        var result = JsonDocument.Parse(Run("demo", "--text", Text, "--writer", writer, "--ShowWindow=0", "--json").Output).RootElement;
        Assert.That(result.GetProperty("characters").GetInt32(), Is.EqualTo(Text.Length));
        Assert.That(result.GetProperty("charactersPerMinute").GetDouble(), Is.AtLeast(charactersPerMinute));
    }

    [Test]
    public void ASavedTextGoesOnAndDoesNotCountAsWrittenAgain()
    {
        using var folder = new TemporaryFolder();
        string[] line = ["demo", "--text", "HELLO THERE", "--ShowWindow=0", "--json", $"--DataDirectory={folder.Root}"];
        Assert.That(Characters(line), Is.EqualTo(11));
        File.WriteAllText(Directory.GetFiles(folder.Root, "*.copy-*.txt").Single(), "HELLO ");
        Assert.That(Characters(line), Is.EqualTo(5));

        static int Characters(string[] line) => JsonDocument.Parse(Run(line).Output).RootElement.GetProperty("characters").GetInt32();
    }

    [Test]
    public void ALabsFileDoesNotLeadTheDemoIntoARealPersonsFiles()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(folder["lab.prm"],
        [
            $"Storage string DataDirectory= {Uri.EscapeDataString(folder.Root)}", "Storage string SubjectName= Ann",
            "Storage string ProfileFile= auto", "Storage int SaveRunReport= 1", "Application string TextResult= H",
        ]);
        var (code, output, _) = Run("demo", "--text", "HI", "--ShowWindow=0", "--json", "--prm", folder["lab.prm"]);
        Assert.That((code, JsonDocument.Parse(output).RootElement.GetProperty("characters").GetInt32()), Is.EqualTo((0, 2)));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { folder["lab.prm"] }));
    }

    [TestCase(2, "--noise", "demo --noise 0.5")]
    [TestCase(2, "'dmeo'", "dmeo")]
    [TestCase(1, "OferedWords", "demo --OferedWords=0")]
    [TestCase(1, "missing.txt", "demo --ShowWindow=0 --text missing.txt")]
    [TestCase(1, "--record", "demo --record no-such-folder/run.dat")]
    [TestCase(1, "no-such-folder", "demo --person no-such-folder")]
    public void ABadCommandLineGetsOneLine(int expected, string named, string line)
    {
        var (code, output, errors) = Run(line.Split(' '));
        Assert.That((code, output, errors.Trim().Split('\n').Length), Is.EqualTo((expected, "", 1)));
        Assert.That(errors, Does.Contain(named));
    }

    private static (int Code, string Output, string Errors) Run(params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        return (Program.Run(arguments, new NoDevices(), output, errors, CancellationToken.None), output.ToString(), errors.ToString());
    }
}
