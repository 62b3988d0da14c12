using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace BciModule.Rig.Simulation;

/// <summary>Rough electrode positions on a flat head: Cz is the origin, the nose is at y = 1, and T8 at x = 0.8.</summary>
internal static partial class Scalp
{
    private static readonly string[] Lines = ["I", "O", "PO", "P", "CP", "C", "FC", "F", "AF", "FP"];

    /// <summary>From a 10-20 name. Other channels are spread over the head along a spiral that begins at Pz.</summary>
    public static Vector2 Position(string name, int index)
    {
        var match = TenTwenty().Match(name.ToUpperInvariant());
        int line = Array.IndexOf(Lines, match.Groups[1].Value switch { "T" => "C", "TP" => "CP", "FT" => "FC", var other => other });
        if (line < 0)
        {
            return new Vector2(0, -0.4f) + Spiral(index, 0.9f * MathF.Sqrt(index / (index + 16f)));
        }

        int number = match.Groups[2].Value == "Z" ? 0 : int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        return new((number + 1) / 2 * (number % 2 == 0 ? 0.2f : -0.2f), 0.2f * (line - 5));
    }

    /// <summary>Successive points turn by the golden angle, which spreads them evenly.</summary>
    public static Vector2 Spiral(int index, float radius) => radius * new Vector2(MathF.Cos(2.4f * index), MathF.Sin(2.4f * index));

    /// <summary>How strongly each electrode sees a source: a Gaussian of the distance.</summary>
    public static float[] Pattern(Vector2[] electrodes, Vector2 centre, float width) =>
        [.. electrodes.Select(electrode => MathF.Exp(-Vector2.DistanceSquared(electrode, centre) / (2 * width * width)))];

    [GeneratedRegex("^([A-Z]{1,2}?)(Z|[0-9]|10)$")]
    private static partial Regex TenTwenty();
}
