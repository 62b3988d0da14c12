using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace AdaptiveP3.Replaying;

/// <summary>Tells what a command warned of and left out: on standard error, and in its JSON.</summary>
internal sealed class RemarkOutput(Remarks remarks, Terminal terminal)
{
    private readonly HashSet<Remark> shown = [];

    /// <summary>A line for each run and each person that has no part in the result.</summary>
    public string[] LeftOut => Lines(remarks.All.Where(remark => remark.IsLeftOut));

    /// <summary>The results, each with what has been said of that person.</summary>
    public PersonResult[] Attach(IEnumerable<PersonResult> results)
    {
        var texts = remarks.All.ToLookup(remark => remark.Person, remark => remark.Text);
        return [.. results.Select(result => result with { Warnings = [.. texts[result.Name].Distinct()] })];
    }

    /// <summary>Warns of those that are new since the last call.</summary>
    public void Show() => Array.ForEach(Lines([.. remarks.All.Where(shown.Add)]), terminal.Warn);

    /// <summary>Prints a result as JSON, with <c>version</c>, <c>warnings</c> and <c>leftOut</c> after its own fields.</summary>
    public void Json<T>(T result, params IEnumerable<string> moreWarnings)
    {
        var json = (result as JsonNode ?? JsonFormat.Node(result)).AsObject();
        json["version"] = Program.Version;
        json["warnings"] = JsonFormat.Node(Lines(remarks.All).Concat(moreWarnings));
        json["leftOut"] = JsonFormat.Node(
            remarks.All.Where(remark => remark.IsLeftOut).Select(remark => new { remark.Person, remark.File, Reason = remark.Text }));
        terminal.Json(json);
    }

    // What holds for several people is said once.
    private static string[] Lines(IEnumerable<Remark> remarks) =>
    [
        .. remarks.GroupBy(remark => remark.Text).Select(same =>
            same.First().File is null ? $"{string.Join(", ", same.Select(remark => remark.Person).Distinct())}: {same.Key}" : same.Key),
    ];
}
