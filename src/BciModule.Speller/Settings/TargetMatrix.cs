using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding;

namespace BciModule.Speller.Settings;

/// <summary>One row of <c>TargetDefinitions</c>. A column that the matrix lacks is empty, but a single one is also entered.</summary>
internal readonly record struct TargetCell(string Display, string Entry, string Icon, string Sound);

/// <summary>One menu of <c>TargetDefinitions</c>, with its size from <c>NumMatrixRows</c> and <c>NumMatrixColumns</c>.</summary>
internal sealed record TargetMatrix(Layout Layout, TargetCell[] Cells, bool HasEntryColumn)
{
    public const string Name = "TargetDefinitions";

    /// <summary>A matrix of matrices has a menu in each, and any other is one menu. A menu is null after its fault is reported.</summary>
    public static TargetMatrix?[] ReadAll(Preflight preflight) =>
        preflight.Parameters[Name] is { Columns.Count: 1 } menus && menus.Cells.Any(cell => cell.Nested is not null)
            ? [.. menus.Cells.Select((cell, menu) => Read(preflight, cell.Nested, menu))]
            : [Read(preflight, preflight.Parameters[Name], 0)];

    private static TargetMatrix? Read(Preflight preflight, Parameter? cells, int menu)
    {
        if (cells is not { Columns.Count: > 0 })
        {
            preflight.Fail(Name, "the decoder knows neither this application's symbols nor how it decides",
                "Load P3Speller's parameters, with a matrix for each menu");
            return null;
        }

        var layout = new Layout(Size("NumMatrixRows"), Size("NumMatrixColumns"));
        if (layout.IsValid && layout.Rows > 0 && layout.Symbols == cells.Rows.Count)
        {
            bool hasEntries = cells.Columns.Count > 1;
            return new(layout, [.. Enumerable.Range(0, layout.Symbols)
                .Select(row => new TargetCell(Text(row, 0), Text(row, hasEntries ? 1 : 0), Text(row, 3), Text(row, 4)))], hasEntries);
        }

        if (layout is { Rows: > 0, Columns: > 0 })
        {
            preflight.Fail(Name,
                $"menu {menu + 1} has {cells.Rows.Count} cells, but NumMatrixRows × NumMatrixColumns is {layout.Rows} × {layout.Columns}",
                $"Give it a row for each cell, and at most {Layout.MostSymbols}");
        }

        return null;

        string Text(int row, int column) => column < cells.Columns.Count ? cells[row, column].Text : "";

        int Size(string list)
        {
            string[] sizes = [.. preflight.Parameters[list]?.Values ?? []];
            double? size = Quantity.ParseNumber(sizes.ElementAtOrDefault(menu) ?? sizes.FirstOrDefault() ?? "");
            if (size is >= 1 and <= Layout.MostSymbols && double.IsInteger(size.Value))
            {
                return (int)size;
            }

            preflight.Fail(list, "that is no size of a matrix", $"Give a whole number from 1 to {Layout.MostSymbols} for each menu");
            return 0;
        }
    }
}
