using System.Text;
using System.Text.Json;
using Spectre.Console;

namespace AdaptiveP3.Cli;

/// <summary>
/// Where a verb writes: results to standard output, all else to standard error. Text is never read as markup or as a control
/// code.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="isInteractive">Whether a person watches both, so that colour and progress bars are wanted.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false) : IDisposable
{
    private const int ProgressSteps = 1000;
    private const int PipeWidth = 100_000;

    private Encoding? encodingToRestore;

    public TextWriter Out => output;

    /// <summary>The process's own streams, in UTF-8.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool watched = !Console.IsOutputRedirected && !Console.IsErrorRedirected;
        if (!watched || !OperatingSystem.IsWindows())
        {
            return new Terminal(Open(Console.OpenStandardOutput()), Open(Console.OpenStandardError()), watched);
        }

        // The code page belongs to the console window, which outlives the process.
        var before = Console.OutputEncoding;
        Console.OutputEncoding = utf8;
        return new Terminal(Console.Out, Console.Error, isInteractive: true) { encodingToRestore = before };

        TextWriter Open(Stream stream) => TextWriter.Synchronized(new StreamWriter(stream, utf8) { AutoFlush = true });
    }

    /// <summary>The text with a space for each control character.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>Writes without ending the line, as for letters that appear one by one.</summary>
    public void Write(string text) => output.Write(Printable(text));

    public void Line(string text = "") => output.WriteLine(Printable(text));

    /// <summary>Writes a line that is no result, and so stays out of piped JSON.</summary>
    public void Note(string text) => error.WriteLine(Printable(text));

    public void Warn(string text) => Note($"Warning: {text}");

    /// <summary>Says why the command failed, a line for each fault.</summary>
    public void Fail(string faults) => Array.ForEach(faults.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), Note);

    public void Json<T>(T value) => output.WriteLine(JsonSerializer.Serialize(value, JsonFormat.Options));

    /// <summary>Writes a table, with columns of numbers aligned to the right.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] cells = [.. rows];
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (column, heading) in headings.Index())
        {
            bool numeric = cells.All(row => row[column] is "" or "-" or [>= '0' and <= '9', ..]);
            table.AddColumn(new TableColumn(new Text(Printable(heading), new Style(decoration: Decoration.Bold)))
            {
                Alignment = numeric ? Justify.Right : Justify.Left,
            });
        }

        Array.ForEach(cells, row => table.AddRow(row.Select(cell => new Text(Printable(cell)))));
        Styled(output).Write(table);
    }

    /// <summary>
    /// Runs <paramref name="work"/> under a progress bar if a person is watching. Any thread may report the share done, from 0
    /// to 1.
    /// </summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work) => !isInteractive
        ? work(_ => { })
        : Styled(error).Progress().AutoClear(true).Start(context =>
        {
            var task = context.AddTask(Markup.Escape(Printable(title)), maxValue: ProgressSteps);
            return work(share => task.Value = share * ProgressSteps);
        });

    public void Dispose()
    {
        if (encodingToRestore is not null)
        {
            Console.OutputEncoding = encodingToRestore;
        }
    }

    private IAnsiConsole Styled(TextWriter writer)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new Screen(writer, isInteractive),
            Ansi = isInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isInteractive ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Capabilities.Unicode = isInteractive;
        return console;
    }

    private sealed record Screen(TextWriter Writer, bool IsTerminal) : IAnsiConsoleOutput
    {
        public int Width => !IsTerminal ? PipeWidth : Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => IsTerminal && Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(Encoding encoding)
        {
            // The writer's encoding was fixed when it was opened.
        }
    }
}
