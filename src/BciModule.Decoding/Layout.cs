namespace BciModule.Decoding;

/// <summary>
/// Where a screen's cells lie, and which of them each stimulus code lights. A cell holds one symbol, so both count from 0 in reading
/// order. Codes count from 1.
/// </summary>
/// <param name="Rows">Rows of the matrix, which have the first codes; 0 where each symbol has one code of its own.</param>
/// <param name="Columns">Columns of the matrix, or the number of symbols where there are no rows.</param>
public readonly record struct Layout(int Rows, int Columns)
{
    /// <summary>The most symbols in a layout.</summary>
    public const int MostSymbols = 1024;

    /// <summary>The number of symbols.</summary>
    public int Symbols => Math.Max(Rows, 1) * Columns;

    /// <summary>The number of codes.</summary>
    public int Codes => Rows + Columns;

    /// <summary>The share of a pass's flashes that light a given symbol: 1/6 in a 6 × 6 matrix.</summary>
    public double TargetShare => (Rows > 0 ? 2.0 : 1.0) / Codes;

    /// <summary>Whether it has from 1 to <see cref="MostSymbols"/> symbols.</summary>
    public bool IsValid => Rows is >= 0 and <= MostSymbols && Columns is > 0 and <= MostSymbols && Symbols <= MostSymbols;

    /// <summary>The code of a symbol's row; 0 where there are no rows.</summary>
    public int RowCode(int symbol) => Rows > 0 ? (symbol / Columns) + 1 : 0;

    /// <summary>The code of a symbol's column.</summary>
    public int ColumnCode(int symbol) => Rows + (symbol % Columns) + 1;

    /// <summary>Whether a code lights a symbol.</summary>
    public bool Lights(int code, int symbol) => code == RowCode(symbol) || code == ColumnCode(symbol);

    /// <summary>Whether a flash lights a symbol.</summary>
    public bool Lights(in Flash flash, int symbol) => flash.Cells.IsEmpty ? Lights(flash.Code, symbol) : flash.Cells.Contains(symbol);

    /// <summary>The cells that a flash lights, whether it lists them or names them by a code.</summary>
    public CellSet CellsOf(in Flash flash)
    {
        var cells = flash.Cells;
        if (cells.IsEmpty && Holds(flash))
        {
            var (first, step, end) = flash.Code <= Rows
                ? ((flash.Code - 1) * Columns, 1, flash.Code * Columns)
                : (flash.Code - Rows - 1, Columns, Symbols);
            for (int cell = first; cell < end; cell += step)
            {
                cells = cells.With(cell);
            }
        }

        return cells;
    }

    /// <summary>Whether a flash lights some cell of this layout, and none beyond it.</summary>
    public bool Holds(in Flash flash) => flash.Cells.IsEmpty ? flash.Code >= 1 && flash.Code <= Codes : flash.Cells.Next(Symbols) < 0;

    /// <summary>These cells and the eight around each. Single stimuli have no places, and so no neighbours.</summary>
    internal CellSet Around(in CellSet cells)
    {
        var around = cells;
        for (int cell = cells.Next(0); cell >= 0 && Rows > 0; cell = cells.Next(cell + 1))
        {
            var (row, column) = Math.DivRem(cell, Columns);
            var (left, right) = (Math.Max(column - 1, 0), Math.Min(column + 1, Columns - 1));
            for (int near = Math.Max(row - 1, 0); near <= Math.Min(row + 1, Rows - 1); near++)
            {
                around = around.With((near * Columns) + left, (near * Columns) + column, (near * Columns) + right);
            }
        }

        return around;
    }
}
