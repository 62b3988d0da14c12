using System.Globalization;
using System.Text;
using HarfBuzzSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>A stretch of a line with one script, one direction and one font, which can be shaped as a whole.</summary>
/// <param name="Text">Its characters, in the order of writing.</param>
/// <param name="Level">Its depth among changes of direction. An odd one runs from right to left.</param>
/// <param name="Font">Whatever the caller knows its font by.</param>
internal readonly record struct TextRun(string Text, int Level, int Font);

/// <summary>
/// Cuts a line into runs and orders them from left to right. This is the implicit part of Unicode's bidirectional algorithm (UAX 9),
/// with a character's direction taken from its script. Embedding controls and the pairing of brackets are left out.
/// </summary>
internal static class TextRuns
{
    private enum Flow
    {
        Neutral,
        Left,
        Right,
        Number,
    }

    /// <summary>What a reader takes for one character each: a letter with its marks, or a whole emoji.</summary>
    public static IEnumerable<string> Graphemes(string text)
    {
        for (var each = StringInfo.GetTextElementEnumerator(text); each.MoveNext();)
        {
            yield return each.GetTextElement();
        }
    }

    /// <summary>Whether a paragraph's first letter is of a script that runs from right to left.</summary>
    public static bool StartsFromRight(string paragraph) =>
        Graphemes(paragraph).Select(FlowOf).FirstOrDefault(flow => flow is Flow.Left or Flow.Right) == Flow.Right;

    public static List<TextRun> Of(string line, bool fromRight, Func<string, int> fontOf)
    {
        string[] graphemes = [.. Graphemes(line)];
        int[] levels = Levels(graphemes, fromRight);
        List<TextRun> runs = [];
        Script? script = null;
        for (int i = 0; i < graphemes.Length; i++)
        {
            var run = new TextRun(graphemes[i], levels[i], fontOf(graphemes[i]));
            var own = ScriptOf(graphemes[i]);
            if (i > 0 && (runs[^1].Level, runs[^1].Font) == (run.Level, run.Font) && (own is null || script is null || own.Equals(script)))
            {
                runs[^1] = run with { Text = runs[^1].Text + run.Text };
                script ??= own;
            }
            else
            {
                runs.Add(run);
                script = own;
            }
        }

        ReverseFrom(runs, 2);
        ReverseFrom(runs, 1);
        return runs;
    }

    private static int[] Levels(string[] graphemes, bool fromRight)
    {
        Flow[] flows = [.. graphemes.Select(FlowOf)];
        for (int i = 1; i < flows.Length - 1; i++)
        {
            bool insideNumber = graphemes[i] is "." or "," or ":" or "/" or "-"
                && (flows[i - 1], flows[i + 1]) is (Flow.Number, Flow.Number);
            flows[i] = insideNumber ? Flow.Number : flows[i];
        }

        var outer = fromRight ? Flow.Right : Flow.Left;
        var lastLetter = outer;
        for (int i = 0; i < flows.Length; i++)
        {
            lastLetter = flows[i] is Flow.Left or Flow.Right ? flows[i] : lastLetter;
            flows[i] = flows[i] == Flow.Number && lastLetter == Flow.Left ? Flow.Left : flows[i];
        }

        // Spaces and marks follow their neighbours where those agree, and otherwise the paragraph.
        Flow Side(IEnumerable<Flow> outwards) =>
            outwards.FirstOrDefault(flow => flow != Flow.Neutral, outer) == Flow.Left ? Flow.Left : Flow.Right;
        Flow Resolve(int i) => Side(flows.Take(i).Reverse()) is var side && side == Side(flows.Skip(i)) ? side : outer;
        return [.. flows.Select((flow, i) => (flow == Flow.Neutral ? Resolve(i) : flow) switch
        {
            Flow.Right => 1,
            Flow.Left when !fromRight => 0,
            _ => 2,
        })];
    }

    private static void ReverseFrom(List<TextRun> runs, int level)
    {
        for (int start = 0, end = 0; end <= runs.Count; end++)
        {
            if (end == runs.Count || runs[end].Level < level)
            {
                runs.Reverse(start, end - start);
                start = end + 1;
            }
        }
    }

    private static Flow FlowOf(string grapheme) =>
        Rune.IsDigit(grapheme.EnumerateRunes().First()) ? Flow.Number
        : ScriptOf(grapheme) is not { } script ? Flow.Neutral
        : script.HorizontalDirection == Direction.RightToLeft ? Flow.Right
        : Flow.Left;

    private static Script? ScriptOf(string grapheme) =>
        UnicodeFunctions.Default.GetScript(grapheme.EnumerateRunes().First().Value) is var script
        && (script.Equals(Script.Common) || script.Equals(Script.Inherited) || script.Equals(Script.Unknown)) ? default(Script?) : script;
}
