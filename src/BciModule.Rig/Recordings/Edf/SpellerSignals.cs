using System.Globalization;
using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;

namespace BciModule.Rig.Recordings.Edf;

/// <summary>The signals of a bigP3BCI file, sorted into the EEG, the cells of the matrix and P3Speller's states.</summary>
internal sealed partial class SpellerSignals
{
    private const int MostCells = 1024;

    private readonly EdfHeader header;
    private readonly int rows;
    private readonly int columns;

    /// <exception cref="BadInputException">The file is of some other experiment, or its signals cannot be used.</exception>
    public SpellerSignals(EdfHeader header)
    {
        this.header = header;
        Eeg = [.. header.Signals.Where(signal => EegPrefix().IsMatch(signal.Label))];
        var placed = header.Signals.Except(Eeg).Select(signal => (Signal: signal, Name: CellLabel().Match(signal.Label)))
            .Where(each => each.Name.Success)
            .Select(each => (each.Signal, Row: Part(each.Name, "row"), Column: Part(each.Name, "column")))
            .ToList();
        if (Eeg.Length == 0 || placed.Count < 2 || Find("PhaseInSequence") is null)
        {
            throw new BadInputException(
                "this EDF file is not from bigP3BCI, which has signals such as EEG_Cz, A_1_1 and PhaseInSequence; name one of those");
        }

        (rows, columns) = (placed.Max(cell => cell.Row), placed.Max(cell => cell.Column));
        Cells = new EdfSignal?[Limits.Require("the number of cells", rows * columns, 2, MostCells)];
        placed.ForEach(cell => Cells[((cell.Row - 1) * columns) + cell.Column - 1] = cell.Signal);
        foreach (var signal in Eeg.Concat(Cells.OfType<EdfSignal>()))
        {
            Require(signal);
        }

        // The header has eight digits for a record's length, which may be that of the whole run.
        double rate = Eeg[0].Samples / header.RecordSeconds;
        SamplingRate = rate is not (>= 1 and <= 1e6)
            ? throw new BadInputException($"its data records last {header.RecordSeconds} s; it is damaged, so download it again")
            : Math.Abs(rate - Math.Round(rate)) < 1e-5 * rate ? Math.Round(rate) : rate;

        static int Part(Match name, string group) => int.Parse(name.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    public EdfSignal[] Eeg { get; }

    /// <summary>The signal that is 1 while a cell is lit, in reading order; null for a blank cell.</summary>
    public EdfSignal?[] Cells { get; }

    public double SamplingRate { get; }

    /// <summary>A state's signal, or null.</summary>
    /// <exception cref="BadInputException">It cannot be used.</exception>
    public EdfSignal? Find(string state) =>
        header.Signals.FirstOrDefault(signal => signal.Label.Equals(state, StringComparison.OrdinalIgnoreCase)) is { } found
            ? Require(found)
            : null;

    /// <summary>The parameters in which BCI2000 would have described the amplifier and the matrix.</summary>
    public ParameterSet Parameters() =>
    [
        Parameter.Scalar("Source", "SamplingRate", $"{SamplingRate}Hz"),
        Parameter.List("Source", "ChannelNames", [.. Eeg.Select(signal => EegPrefix().Replace(signal.Label, ""))]),
        Parameter.List("Source", "SourceChOffset", [.. Eeg.Select(signal => $"{signal.Offset:R}")]),
        Parameter.List("Source", "SourceChGain", [.. Eeg.Select(signal => $"{signal.Gain * Microvolts(signal.Unit):R}")]),
        Parameter.List("Application", "NumMatrixRows", [$"{rows}"]),
        Parameter.List("Application", "NumMatrixColumns", [$"{columns}"]),
        Parameter.Matrix("Application", "TargetDefinitions", new(["Display", "Enter"]), [.. Cells.SelectMany(Definition)]),
    ];

    private static double Microvolts(string unit) => unit switch { "V" => 1e6, "mV" => 1e3, "nV" => 1e-3, _ => 1 };

    private static string[] Definition(EdfSignal? cell)
    {
        string label = cell is null ? "" : CellLabel().Match(cell.Label).Groups["label"].Value;
        return [label, label switch { "Sp" => " ", "Prd" => ".", "Bs" => "<BS>", _ => label }];
    }

    [GeneratedRegex("^EEG[_ ]", RegexOptions.IgnoreCase)]
    private static partial Regex EegPrefix();

    [GeneratedRegex("^(?<label>.*)_(?<row>[1-9][0-9]?)_(?<column>[1-9][0-9]?)$")]
    private static partial Regex CellLabel();

    private EdfSignal Require(EdfSignal signal) => signal.Samples == Eeg[0].Samples && double.IsFinite(signal.Gain + signal.Offset)
        ? signal
        : throw new BadInputException(
            $"its signal {BadInputException.Quote(signal.Label)} has no usable range, or another rate than the EEG; download it again");
}
