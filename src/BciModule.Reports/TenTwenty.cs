using System.Text.RegularExpressions;

namespace BciModule.Reports;

/// <summary>Where the electrodes of the 10-20 system and its 10-10 extension lie, seen from above.</summary>
internal static partial class TenTwenty
{
    // From the forehead back. Each row crosses the midline and ends on the ring through Fpz, T7, Oz and T8, 18° after the one before.
    private static readonly string[][] Rows = [["FP"], ["AF"], ["F"], ["FC", "FT"], ["C", "T"], ["CP", "TP"], ["P"], ["PO"], ["O"]];

    /// <summary>
    /// The place of a name such as <c>PO7</c> or <c>EEG Cz-Ref</c>, or null. That ring has radius 1, the nose is at +Y and the
    /// right ear at +X.
    /// </summary>
    public static (double X, double Y)? Locate(string name)
    {
        var match = Position().Match(name.Trim().ToUpperInvariant());
        var (letters, place) = (match.Groups["row"].Value, match.Groups["place"].Value) switch
        {
            ("T", "3") => ("T", "7"),
            ("T", "4") => ("T", "8"),
            ("T", "5") => ("P", "7"),
            ("T", "6") => ("P", "8"),
            var modern => modern,
        };
        int row = Array.FindIndex(Rows, names => names.Contains(letters));
        if (row < 0)
        {
            return (letters, place) == ("I", "Z") ? (0, -1.2) : null;
        }

        int number = int.TryParse(place, out int given) ? given : 0;
        double midline = 1 - (row / 4.0), angle = (row + 1) * Math.PI / 10;
        double along = row is 0 or 8 ? Math.Sign(number) : Math.Min(1, (number + 1) / 2 / 4.0), outward = number > 8 ? 1.2 : 1;
        double x = along * Math.Sin(angle) * (number % 2 == 1 ? -1 : 1), y = midline + ((Math.Cos(angle) - midline) * along * along);
        return (outward * x, outward * y);
    }

    [GeneratedRegex(@"^(EEG[ _-]?)?(?<row>[A-Z]{1,2})(?<place>Z|10|[1-9])\.*(-\w+)?$")]
    private static partial Regex Position();
}
