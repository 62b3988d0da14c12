using System.Text.RegularExpressions;

namespace BciModule.Protocol;

/// <summary>
/// <c>WantedTarget</c> names the best key of a copy, but a person who overlooks an offered word and spells on has made no mistake.
/// That shows in the next round: after a mistake, the wanted key is one that deletes.
/// </summary>
internal static partial class CopyCourse
{
    /// <summary>Whether a selection kept the text on course, by what the keys of this round and the next enter.</summary>
    public static bool IsKept(IEnumerable<string> keyboard, string selected, string wanted, string wantedNext) =>
        !Commands().IsMatch(selected) && !Commands().IsMatch(wanted) && !Commands().IsMatch(wantedNext) && keyboard.Any(Deleting().IsMatch);

    [GeneratedRegex("^(<[A-Z]+#?[0-9]*>)+$", RegexOptions.IgnoreCase)]
    private static partial Regex Commands();

    [GeneratedRegex("<(BS|DW|UNDO)>", RegexOptions.IgnoreCase)]
    private static partial Regex Deleting();
}
