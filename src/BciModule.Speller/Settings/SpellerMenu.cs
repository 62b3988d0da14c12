using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding;
using BciModule.Decoding.Language;
using BciModule.Speller.P3Speller;

namespace BciModule.Speller.Settings;

/// <summary>One screen of symbols.</summary>
/// <param name="Layout">Which codes light which symbols.</param>
/// <param name="Entries">What each symbol enters, commands included.</param>
/// <param name="Codes">The codes whose results the application awaits, each as often as it flashes in a pass.</param>
internal sealed record SpellerMenu(Layout Layout, string[] Entries, int[] Codes)
{
    private const int MostMenus = 255;
    private const int MostFlashes = 4096;

    // Far below any evidence against the other symbols, and yet a probability above 0.
    private const double LogPriorOfUnshown = -200;

    private static readonly SpellerMenu Harmless = new(new Layout(1, 1), [""], [1, 2]);

    public Key[] Keys { get; } = [.. Entries.Select(Transcript.KeyOf)];

    public int FlashesInPass { get; private init; } = Codes.Length;

    /// <summary>The codes that StimulusPresentation plays although it has no stimulus for them. It awaits their results too.</summary>
    public int[] Blanks { get; } = [.. Codes.Where(code => code > Layout.Codes).Distinct()];

    /// <summary>How many codes may await a result.</summary>
    public int Results => ResultLayout.Codes + Blanks.Length;

    /// <summary>Which cells the application credits with the result of each code.</summary>
    public Layout ResultLayout { get; private init; } = Layout;

    /// <summary>This menu in an application that flashes any groups, and takes a result for each cell.</summary>
    public SpellerMenu InGroups(int flashesInPass) => this with
    {
        Codes = [.. Enumerable.Range(1, Layout.Symbols)],
        FlashesInPass = flashesInPass,
        ResultLayout = new(0, Layout.Symbols),
    };

    /// <summary>Rules out the stimuli that <c>Sequence</c> never shows, which no flash speaks against.</summary>
    public double[] AmongShown(double[] logPrior)
    {
        var shown = Codes.Where(code => code <= logPrior.Length).Select(code => code - 1).ToHashSet();
        if (ResultLayout.Rows > 0 || shown.Count == 0 || shown.Count == logPrior.Length)
        {
            return logPrior;
        }

        double total = Math.Log(shown.Sum(symbol => Math.Exp(logPrior[symbol])));
        return [.. logPrior.Select((log, symbol) => shown.Contains(symbol) ? log - total : LogPriorOfUnshown)];
    }

    /// <summary>The menus of P3Speller, or the one of StimulusPresentation.</summary>
    public static SpellerMenu[] Read(Preflight preflight) =>
        preflight.Parameters[TargetMatrix.Name] is null && preflight.Parameters["Stimuli"] is { } stimuli
            ? [ReadStimuli(preflight, stimuli)]
            : [.. TargetMatrix.ReadAll(preflight).Take(MostMenus).Select(matrix => matrix is null ? Harmless
                : new(matrix.Layout, [.. matrix.Cells.Select(cell => cell.Entry)], [.. Enumerable.Range(1, matrix.Layout.Codes)]))];

    private static SpellerMenu ReadStimuli(Preflight preflight, Parameter stimuli)
    {
        var layout = new Layout(0, stimuli.Columns.Count);
        if (!layout.IsValid)
        {
            preflight.Fail("Stimuli", "the decoder cannot choose among these", $"Give it from 1 to {Layout.MostSymbols} columns");
            return Harmless;
        }

        int[] numbers = [.. preflight.Parameters["Sequence"]?.Values.Select(text => (int)(Quantity.ParseNumber(text) ?? -1)) ?? []];
        int[] codes = preflight.Whole("SequenceType", 0, 2, absent: 2) switch
        {
            0 => numbers,
            1 => [.. numbers.SelectMany((times, i) => Enumerable.Repeat(i + 1, Math.Max(0, times))).Take(MostFlashes + 1)],
            _ => [.. Enumerable.Range(1, layout.Codes)],
        };
        if (codes.Length is 0 or > MostFlashes || codes.Any(code => code is < 1 or > ushort.MaxValue))
        {
            preflight.Fail("Sequence", $"Stimuli has {layout.Codes} columns", $"Make a pass show from 1 to {MostFlashes} of those");
            return Harmless;
        }

        int caption = stimuli.Rows.Find("caption") ?? 0;
        return new(layout, [.. Enumerable.Range(0, layout.Symbols).Select(Name)], codes);

        string Name(int s) => stimuli.Rows.Count > 0 && stimuli[caption, s].Text is not "" and var text ? text : $"{s + 1}";
    }
}
