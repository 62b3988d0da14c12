using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Rig.Recordings.Edf;

/// <summary>What the name of a bigP3BCI file says, as in <c>J_01_SE001_RC_Train01.edf</c>.</summary>
internal sealed partial record EdfRunName(string Person, int Session, string Paradigm, bool IsTraining, int Run)
{
    /// <summary>The order in which the runs were made.</summary>
    public (int Session, bool IsTest, int Run) Place => (Session, !IsTraining, Run);

    /// <summary>Null for a name of another form.</summary>
    public static EdfRunName? Of(string path) => Form().Match(Path.GetFileName(path)) is { Success: true, Groups: var parts }
        ? new(
            parts["person"].Value,
            int.Parse(parts["session"].Value, CultureInfo.InvariantCulture),
            parts["paradigm"].Value,
            parts["train"].Success,
            int.Parse(parts["run"].Value, CultureInfo.InvariantCulture))
        : null;

    [GeneratedRegex(
        @"^(?<person>.+)_SE(?<session>[0-9]{1,6})_(?<paradigm>.+)_((?<train>Train)|Test)(?<run>[0-9]{1,6}).*\.edf$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
