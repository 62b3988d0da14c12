using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;

namespace AdaptiveP3.Checking;

/// <summary>
/// Names what a lab's files ask of P3Speller and AdaptiveSpeller does not do. The Operator drops those parameters without a word, so
/// Set Config cannot.
/// </summary>
internal static class StockOnlySettings
{
    // Each name has the value that asks for nothing, in every cell of a list or matrix.
    private static readonly (string Names, string Instead)[] Groups =
    [
        ("NumberOfSequences= PreSequenceDuration= PostSequenceDuration= MinimumEvidence=0 AccumulateEvidence=0",
            "It flashes until it is sure, by StopProbability, and sets its own pauses"),
        ("DisplayResults=1", "It always shows and carries out a selection"),
        ("EarlyOffsetExpression=", "Every flash lasts for StimulusDuration"),
        ("AudioStimuliOn=0", "Its flashes make no sound"),
        ("TextWindowEnabled=0 TextWindowFilePath=", "It has no text window, and saves the text under DataDirectory"),
        ("KeystrokeStateName= KeystrokeExpression=", "It presses no keys. Use DestinationAddress or ConnectorOutputAddress"),
        ("TestMode=0", "A click selects nothing. Try AdaptiveSpeller demo"),
        ("PhotoDiodePatchExpression=StimulusBegin>0", "Its patch is lit with every flash"),
        ("TargetWidth=5 TargetHeight=5 TargetTextHeight=10 StatusBarSize=10 StatusBarTextHeight=8", "It fits keys and text to the window"),
        ("IconHighlightMode=1 IconHighlightFactor=0.5", "FlashStyle and FlashPicture say how a key flashes"),
        ("Language=Default LocalizedStrings=", "Its prompts come from the folder of its language"),
        ("ShowDisplayStatistics=0 UpdateRateDecimation=1", "It draws every frame, and records each flash's delay in FlashDelay"),
        ("EnableGazeMonitorFilter=0 EnableStimBoxFilter=0 EnableCereStim=0 ParallelPortOutput=",
            "BCI2000's extensions are built into its own applications only"),
    ];

    public static IEnumerable<string> Names => Groups.SelectMany(group => group.Names.Split(' '), (_, each) => each.Split('=')[0]);

    public static void Warn(Settings given, Findings findings)
    {
        var parameters = new ParameterSet(given.Files.SelectMany(file => file.Parameters));
        foreach (var (names, instead) in Groups)
        {
            var settings = names.Split(' ').Select(each => each.Split('=', 2));
            Add([.. settings.Where(each => Asks(each[0], each[1])).Select(each => each[0])], instead);
        }

        var matrix = parameters["TargetDefinitions"];
        Parameter[] menus = matrix is null ? [] : [matrix, .. matrix.Cells.Select(cell => cell.Nested).OfType<Parameter>()];
        Add(Column(4).Any(sound => !sound.StartsWith('\'')) ? ["the sound files of TargetDefinitions"] : [], "It only speaks a 'text'");
        Add(Column(5).Any() ? ["the Intensified Icon column of TargetDefinitions"] : [], "FlashPicture gives one picture for every flash");

        bool Asks(string name, string nothing) =>
            (given.Overrides.TryGetValue(name, out string? value) ? [value] : parameters[name]?.Values ?? []).Any(text =>
                text != "" && text != nothing && !(Quantity.ParseNumber(text) is { } number && number == Quantity.ParseNumber(nothing)));

        IEnumerable<string> Column(int column) => menus.Where(menu => menu.Columns.Count > column)
            .SelectMany(menu => Enumerable.Range(0, menu.Rows.Count).Select(row => menu[row, column].Text)).Where(text => text != "");

        void Add(string[] what, string instead)
        {
            if (what.Length > 0)
            {
                findings.Warnings.Add($"AdaptiveSpeller does not use {string.Join(", ", what)}. {instead}.");
            }
        }
    }
}
