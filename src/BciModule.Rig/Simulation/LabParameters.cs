using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;

namespace BciModule.Rig.Simulation;

/// <summary>The source's and the application's parameters for a simulated lab.</summary>
public static class LabParameters
{
    private const string Application = "Application";

    /// <summary>
    /// The set-up of Chen, Huggins and Ma: 16 channels at 256 Hz, a 6 × 6 matrix, 31.25 ms flashes, 125 ms gaps, 15 sequences.
    /// </summary>
    public static ParameterSet Paper() =>
    [
        .. PaperSource(),
        .. Storage(),
        .. Scalars("Filtering", "EpochLength=800ms"),
        .. Scalars(Application, "PreRunDuration=1s PostRunDuration=1s PreSequenceDuration=2s PostSequenceDuration=1.5s"),
        .. Scalars(Application, "StimulusDuration=31.25ms ISIMinDuration=125ms ISIMaxDuration=125ms NumberOfSequences=15"),
        .. Scalars(Application, "InterpretMode=2 DisplayResults=1 MinimumEvidence=0 AccumulateEvidence=0 FirstActiveMenu=1"),
        .. Scalars(Application, "TextToSpell= TextResult="),
        .. Matrices((6, 6, [.. "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789 ".Select(symbol => $"{symbol}")])),
    ];

    /// <summary>What an unmodified P3Speller needs for flashing without a gap until the module is sure.</summary>
    public static IEnumerable<Parameter> DynamicStopping() =>
    [
        .. Scalars("Filtering", "DynamicStopping=1 EpochLength=0 EpochsToAverage=1"),
        .. Scalars(Application, "NumberOfSequences=1 PreSequenceDuration=1 PostSequenceDuration=0 MinimumEvidence=0 AccumulateEvidence=0"),
    ];

    /// <summary><c>TargetDefinitions</c> and its sizes, for one menu or several.</summary>
    public static IEnumerable<Parameter> Matrices(params (int Rows, int Columns, string[] Entries)[] menus)
    {
        const string name = "TargetDefinitions";
        var columns = new Axis(["Display", "Enter", "Display Size"]);
        Parameter[] matrices = [.. menus.Select(menu =>
            Parameter.Matrix(Application, name, columns, [.. menu.Entries.SelectMany(entry => new[] { entry, entry, "1" })]))];
        yield return matrices is [var only] ? only
            : new(Application, "matrix", name, new(menus.Length), new(1), [.. matrices.Select(matrix => new Cell("", matrix))]);
        yield return Parameter.List(Application, "NumMatrixRows", [.. menus.Select(menu => $"{menu.Rows}")]);
        yield return Parameter.List(Application, "NumMatrixColumns", [.. menus.Select(menu => $"{menu.Columns}")]);
    }

    /// <summary>The same lab with StimulusPresentation in place of P3Speller: one code for each caption.</summary>
    public static ParameterSet WithStimuli(ParameterSet lab, params string[] captions) =>
    [
        .. lab.Where(parameter =>
            parameter.Name is not ("TargetDefinitions" or "NumMatrixRows" or "NumMatrixColumns" or "FirstActiveMenu")),
        Parameter.Matrix(Application, "Stimuli", new(captions.Length), captions) with { Rows = new(["caption"]) },
        Parameter.List(Application, "Sequence", [.. captions.Select(_ => "1")]),
        Parameter.Scalar(Application, "SequenceType", "2"),
    ];

    /// <summary>The letters that the person is asked to spell first; empty for none.</summary>
    public static string CalibrationText(ParameterSet lab) =>
        lab.Text("CalibrationText") is var text && !text.Equals("none", StringComparison.OrdinalIgnoreCase) ? text : "";

    internal static IEnumerable<Parameter> PaperSource() =>
    [
        Parameter.List("Source", "ChannelNames", "F3 Fz F4 T7 C3 Cz C4 T8 CP3 CP4 P3 Pz P4 PO7 PO8 Oz".Split(' ')),
        .. Scalars("Source", "SamplingRate=256Hz SampleBlockSize=8"),
    ];

    /// <summary>A person of whom nothing is kept.</summary>
    internal static IEnumerable<Parameter> Storage() =>
        Scalars("Storage", "SubjectName=Simulated SubjectSession=001 SubjectRun=01 ProfileFile= SaveRunReport=0");

    /// <summary>A source with <c>SourceCh</c> channels, else one for each of <c>ChannelNames</c>.</summary>
    /// <exception cref="BadInputException">Its parameters are unusable.</exception>
    internal static SourceStage SourceOf(ParameterSet lab)
    {
        double channels = Quantity.ParseNumber(lab.Text("SourceCh")) ?? lab["ChannelNames"]?.Cells.Count ?? 0;
        return new(Limits.Require("SourceCh", (long)channels, 1, Limits.Channels), lab);
    }

    private static IEnumerable<Parameter> Scalars(string section, string settings) =>
        settings.Split(' ').Select(setting => setting.Split('=')).Select(pair => Parameter.Scalar(section, pair[0], pair[1]));
}
