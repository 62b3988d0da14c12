namespace BciModule.Decoding;

/// <summary>Which stimulus codes light which symbols. Symbols count from 0 in reading order, and codes from 1.</summary>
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

    /// <summary>Whether a code lights the row or the column next to a symbol's.</summary>
    internal bool Borders(int code, int symbol) => Rows > 0 && Math.Abs(code - (code <= Rows ? RowCode(symbol) : ColumnCode(symbol))) == 1;
}
