using System.CommandLine;

namespace AdaptiveP3.Cli;

/// <summary>One verb of the command line. Its constructor adds its arguments and options.</summary>
/// <param name="name">What the user types.</param>
/// <param name="description">One sentence for the help.</param>
/// <param name="examples">Command lines for the help, without the program's name.</param>
internal abstract class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Does the work and returns an <see cref="ExitCode"/>. What it throws is shown as one line.</summary>
    public abstract int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation);

    protected static Option<bool> JsonOption() => new("--json") { Description = "Print the result as JSON." };

    protected static Option<string> ReportOption() =>
        new OutputOption("--report", "FILE.html", OutputKind.Report, "Write a report as one HTML file.");
}
