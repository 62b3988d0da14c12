using System.Text.RegularExpressions;

namespace BciModule.Decoding;

/// <summary>Matches channels by name, across the ways in which labs and amplifiers write one electrode.</summary>
public static partial class Electrodes
{
    /// <summary>
    /// The name in capitals, without the <c>EEG </c>, <c>-Ref</c> and dots of EDF files, and with the 10-10 system's T7, T8, P7 and P8
    /// for the older T3, T4, T5 and T6.
    /// </summary>
    public static string Standard(string name) => Trimmings().Replace(name.Trim().ToUpperInvariant(), "") switch
    {
        "T3" => "T7",
        "T4" => "T8",
        "T5" => "P7",
        "T6" => "P8",
        var plain => plain,
    };

    /// <summary>
    /// The position in <paramref name="known"/> of each of <paramref name="names"/>, or -1. No position is given twice, and the same
    /// name in any letter case comes before another name for the same electrode.
    /// </summary>
    public static int[] Match(IReadOnlyList<string> names, IReadOnlyList<string> known)
    {
        int[] places = [.. names.Select(_ => -1)];
        foreach (var spelling in new Func<string, string>[] { name => name.ToUpperInvariant(), Standard })
        {
            string?[] free = [.. known.Select((name, place) => places.Contains(place) ? null : spelling(name))];
            for (int i = 0; i < places.Length; i++)
            {
                if (places[i] < 0 && Array.IndexOf(free, spelling(names[i])) is >= 0 and var place)
                {
                    (places[i], free[place]) = (place, null);
                }
            }
        }

        return places;
    }

    /// <summary>Those of <paramref name="names"/> that <paramref name="known"/> lacks.</summary>
    public static string[] Unknown(IReadOnlyList<string> names, IReadOnlyList<string> known) =>
        [.. names.Zip(Match(names, known)).Where(each => each.Second < 0).Select(each => each.First)];

    /// <summary>
    /// Whether what was learned on the <paramref name="known"/> channels can serve a signal: it knows all of the signal's, or more than
    /// half of its own are still there. With fewer, a fresh start on all channels soon does better.
    /// </summary>
    public static bool CanServe(IReadOnlyList<string> known, IReadOnlyList<string> signal) =>
        Match(signal, known).Count(place => place >= 0) is var shared && (shared == signal.Count || 2 * shared > known.Count);

    [GeneratedRegex(@"^EEG[ _-](?=\p{L})|[ _-]REF$|\.+$")]
    private static partial Regex Trimmings();
}
