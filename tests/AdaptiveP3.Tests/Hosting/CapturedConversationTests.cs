using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Tests.Modules;
using BciModule.Bci2000.Wire;

namespace AdaptiveP3.Tests.Hosting;

/// <summary>The executable hears a run of real BCI2000, all at once, in place of the stock module that answered it.</summary>
public sealed class CapturedConversationTests
{
    [Test]
    public void TheStockChainGivesTheStockModulesAnswers()
    {
        var layout = Capture.States;
        var (answers, stock) = (Play("--Decoder=0"), Capture.ToBlocks(Capture.Read("module-to-application"), 2, 1));
        Assert.That(answers.SelectMany(Values), Is.EqualTo(stock.SelectMany(Values)).Within(1e-4));
        foreach (var state in layout.Definitions)
        {
            Assert.That(Samples(answers, layout[state.Name]), Is.EqualTo(Samples(stock, layout[state.Name])), state.Name);
        }
    }

    [Test]
    public void ALearningDecoderSpellsItInTime([Values(1, 2)] int decoder)
    {
        var code = Capture.States["StimulusCodeRes"];
        var results = Play($"--Decoder={decoder}").Index().Where(block => block.Item.States.Get(code) > 0)
            .Select(block => (Block: block.Index, Code: block.Item.States.Get(code), Score: Values(block.Item).Sum())).ToList();

        // The speller decided in blocks 113 and 225, on G (codes 2 and 7) and O (3 and 9).
        Assert.That(results.Select(result => result.Block), Is.All.InRange(32, 113).Or.InRange(144, 225));
        Assert.That(results.Select(result => float.IsFinite(result.Score)), Is.All.True);
        uint[] best = [.. results.GroupBy(r => (r.Block > 113, r.Code > 6)).OrderBy(g => g.Key).Select(g => g.MaxBy(r => r.Score).Code)];
        Assert.That(best, Is.EqualTo(new uint[] { 2, 7, 3, 9 }));
    }

    private static float[] Values((StateBlock States, Signal Signal) block) => block.Signal.Values.ToArray();

    private static uint[] Samples(List<(StateBlock States, Signal Signal)> blocks, StateField field) =>
        [.. blocks.SelectMany(block => Enumerable.Range(0, block.States.Samples).Select(sample => block.States.Get(field, sample)))];

    private static List<(StateBlock States, Signal Signal)> Play(string option)
    {
        Repository.Shared("captures");
        int exitCode = -1;
        using var lab = new FakeLab((address, cancellation) =>
        {
            string executable = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "AdaptiveP3.exe" : "AdaptiveP3");
            using var module = Process.Start(executable, [address, "--local", option, "--ProfileFile=", "--SaveRunReport=0"]);
            using var kill = cancellation.Register(module.Kill);
            module.WaitForExit();
            exitCode = module.ExitCode;
        });
        var answers = Capture.PlayAtOnce(lab);
        Array.ForEach([StatusCode.Initialized, StatusCode.Running, StatusCode.Suspended], status => lab.Operator.Expect(status));
        Assert.That((lab.End(), exitCode), Is.EqualTo(((Exception?)null, 0)));
        var output = lab.Operator.Received.Single(p => p.Kind == MessageKind.SignalProperties && p.Message.IsForRing)
            .Message.ToProperties();
        return Capture.ToBlocks(answers, output.Channels.Count, output.Elements.Count);
    }
}
