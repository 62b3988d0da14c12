namespace BciModule.Decoding.Choosing;

/// <summary>How cells are grouped into flashes.</summary>
public enum FlashPattern
{
    /// <summary>The group whose response would tell the most, given what is known so far.</summary>
    Chosen,

    /// <summary>Passes over the rows and columns in random order, as in P3Speller.</summary>
    RowsAndColumns,

    /// <summary>Random groups, which light every cell equally often.</summary>
    RandomGroups,
}
