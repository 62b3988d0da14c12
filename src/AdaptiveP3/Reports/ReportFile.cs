using AdaptiveP3.Cli;
using BciModule.Speller.Results;

namespace AdaptiveP3.Reports;

/// <summary>Writes each kind of report as one HTML file that needs no script and no network.</summary>
internal static class ReportFile
{
    public static void WritePerson(string path, string title, IReadOnlyList<RunSummary> runs, bool inRealTime = false) =>
        OutputFile.Write(path, OfPerson(title, runs, inRealTime));

    public static void WriteStudy(string path, StudyReport study) => OutputFile.Write(path, Page(study.Title, StudyPage.Of(study)));

    public static void WriteSimulation(string path, SimulationReport simulation) =>
        OutputFile.Write(path, Page(simulation.Title, SimulationPage.Of(simulation)));

    public static string OfPerson(string title, IReadOnlyList<RunSummary> runs, bool inRealTime = false) =>
        Page(title, PersonPage.Of(new Session(runs) { InRealTime = inRealTime }));

    private static string Page(string title, Html body)
    {
        using var style = new StreamReader(typeof(ReportFile).Assembly.GetManifestResourceStream("report.css")!);
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,"><title>{title} · {Program.Name}</title>
            <style>{new Html(style.ReadToEnd())}</style></head>
            <body><main><h1>{title}</h1>
            {body}
            <footer>{Program.Name} {Program.Version} is research software, not a medical device.</footer></main></body></html>

            """).Markup;
    }
}
