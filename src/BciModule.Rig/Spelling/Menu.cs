using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings;

namespace BciModule.Rig.Spelling;

/// <summary>One screen of the application. Cells count from 0 in reading order; codes count from 1, rows first.</summary>
/// <param name="Rows">Rows of the matrix; 0 for StimulusPresentation, where each cell has one code of its own.</param>
/// <param name="Columns">Columns of the matrix, or the number of stimuli.</param>
/// <param name="Entries">What each cell enters.</param>
/// <param name="Pass">The codes of one pass. Where a recording gave groups, they only count its flashes.</param>
/// <param name="IsShuffled">Whether each pass has its own order.</param>
public sealed record Menu(int Rows, int Columns, IReadOnlyList<string> Entries, IReadOnlyList<int> Pass, bool IsShuffled = true)
{
    private const int Largest = 4096;

    public int Codes => Rows + Columns;

    /// <summary>The menus that P3Speller's parameters describe or, without those, StimulusPresentation's.</summary>
    /// <exception cref="BadInputException">They describe none.</exception>
    public static IReadOnlyList<Menu> ReadAll(ParameterSet parameters) => parameters["TargetDefinitions"] switch
    {
        { Cells: [{ Nested: not null }, ..] } menus => [.. menus.Cells.Select((cell, menu) => ReadMatrix(parameters, cell.Nested, menu))],
        { } matrix => [ReadMatrix(parameters, matrix, 0)],
        null when parameters["Stimuli"] is { Cells.Count: > 0 } stimuli => [ReadStimuli(parameters, stimuli)],
        null => throw new BadInputException("TargetDefinitions and Stimuli are missing; give the application's parameters with --prm"),
    };

    public bool Lights(int code, int cell) => code == Rows + (cell % Columns) + 1 || (Rows > 0 && code == (cell / Columns) + 1);

    /// <summary>Whether a flash lit a cell, be it a row or column, a single stimulus or a group.</summary>
    public bool Lights(in RecordedFlash flash, int cell) => flash.Cells?.Contains(cell) ?? Lights(flash.Code, cell);

    /// <summary>The cell whose codes are exactly these, or null.</summary>
    public int? CellOf(IEnumerable<int> codes) => codes.Distinct().Order().ToArray() switch
    {
        [var code] when Rows == 0 && code <= Columns => code - 1,
        [var row, var column] when row <= Rows && column > Rows && column <= Codes => ((row - 1) * Columns) + column - Rows - 1,
        _ => null,
    };

    /// <summary>
    /// The code that <paramref name="code"/> becomes when rows and columns are rotated to put one cell in another's place.
    /// </summary>
    public int Rename(int code, int from, int to) => code <= Rows
        ? ((code - 1 + (to / Columns) - (from / Columns) + Rows) % Rows) + 1
        : Rows + ((code - Rows - 1 + (to % Columns) - (from % Columns) + Columns) % Columns) + 1;

    /// <summary>
    /// The cell that enters this text: exactly, else in another letter case, else as the underscore that stands for a space.
    /// </summary>
    public int? Find(string entry) =>
        Find(entry, StringComparison.Ordinal) ?? Find(entry, StringComparison.OrdinalIgnoreCase) ?? (entry == " " ? Find("_") : null);

    /// <summary>The cells that a flash lit, in order.</summary>
    internal IReadOnlyList<int> CellsOf(RecordedFlash flash) =>
        flash.Cells ?? [.. Enumerable.Range(0, Entries.Count).Where(cell => Lights(flash.Code, cell))];

    /// <summary>The flash under the rotation of <see cref="Rename(int, int, int)"/>, which parts neighbours only at the edges.</summary>
    internal RecordedFlash Rename(RecordedFlash flash, int from, int to)
    {
        int down = (to / Columns) - (from / Columns), right = (to % Columns) - (from % Columns) + Columns;
        return flash.Cells is null
            ? flash with { Code = Rename(flash.Code, from, to) }
            : flash with { Cells = [.. flash.Cells.Select(Move).Order()] };

        int Move(int cell) => ((((cell / Columns) + down) * Columns) + ((cell + right) % Columns) + Entries.Count) % Entries.Count;
    }

    private int? Find(string entry, StringComparison comparison) =>
        Enumerable.Range(0, Entries.Count).Cast<int?>().FirstOrDefault(cell => Entries[cell!.Value].Equals(entry, comparison));

    private static Menu ReadMatrix(ParameterSet parameters, Parameter? cells, int menu)
    {
        int rows = Size("NumMatrixRows"), columns = Size("NumMatrixColumns");
        if (cells is not { Columns.Count: > 0 } || cells.Rows.Count != Limits.Require("the number of cells", rows * columns, 1, Largest))
        {
            throw new BadInputException(
                $"TargetDefinitions has {cells?.Rows.Count ?? 0} cells in menu {menu + 1}, but NumMatrixRows and NumMatrixColumns "
                + $"are {rows} and {columns}; make them agree");
        }

        string[] entries = [.. Enumerable.Range(0, cells.Rows.Count).Select(row => cells[row, Math.Min(1, cells.Columns.Count - 1)].Text)];
        return new(rows, columns, entries, [.. Enumerable.Range(1, rows + columns)]);

        int Size(string list) => Whole(list, parameters[list]?.Values.ElementAtOrDefault(menu) ?? parameters.Text(list), 1, Largest);
    }

    private static Menu ReadStimuli(ParameterSet parameters, Parameter stimuli)
    {
        int count = Limits.Require("the number of Stimuli", stimuli.Columns.Count, 1, Largest);
        int type = Whole("SequenceType", parameters["SequenceType"]?.Value ?? "2", 0, 2);
        string[] sequence = [.. parameters["Sequence"]?.Values ?? []];
        int[] pass = [.. type switch
        {
            0 => sequence.Select(code => Whole("Sequence", code, 1, count)),
            1 => sequence.Take(count).SelectMany((times, i) => Enumerable.Repeat(i + 1, Whole("Sequence", times, 0, Largest))),
            _ => Enumerable.Range(1, count),
        }];
        Limits.Require("the number of flashes in Sequence", pass.Length, 1, ushort.MaxValue);
        int caption = stimuli.Rows.Find("caption") ?? 0;
        string[] entries =
            [.. Enumerable.Range(0, count).Select(i => stimuli[caption, i].Text is { Length: > 0 } text ? text : $"{i + 1}")];
        return new(0, count, entries, pass, IsShuffled: type != 0);
    }

    private static int Whole(string parameter, string text, int least, int most) =>
        Quantity.ParseNumber(text) is { } number && number >= least && number <= most
            ? (int)number
            : throw new BadInputException($"{parameter} holds {BadInputException.Quote(text)}; give a number from {least} to {most}");
}
