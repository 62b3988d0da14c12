using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000;

namespace AdaptiveP3.Installing;

internal sealed class InstallVerb : Verb
{
    private readonly Argument<string> folder = new("BCI2000_FOLDER") { Description = "The folder that holds prog, batch and parms." };
    private readonly Option<bool> update = new("--update") { Description = $"Replace an {Program.Name} that is installed already." };
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string[]> batches = new("--batch")
    {
        Description = "Also write a copy of this batch file that starts the module, beside it. May be repeated.",
        HelpName = "FILE.bat",
    };

    public InstallVerb()
        : base(
            "install",
            "Put the module, its parameter fragments and its batch files into a BCI2000 folder.",
            @"install C:\BCI2000",
            @"install C:\BCI2000 --batch P3Speller_gUSBamp.bat")
    {
        Add(folder);
        Add(batches);
        Add(update);
        Add(json);
    }

    private enum Outcome
    {
        Written,
        Unchanged,
        Kept,
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string root = arguments.GetRequiredValue(folder);
        if (root == "" || !Directory.Exists(Path.Combine(root, "prog")))
        {
            throw new BadInputException($"{root}: there is no prog folder here. Name the BCI2000 folder that holds prog, batch and parms.");
        }

        // Everything is read and judged before anything is written.
        Payload[] copies = [.. (arguments.GetValue(batches) ?? []).Select(name => BatchFile.Adapt(Locate(root, name)))];
        var program = ProgramFiles.All();
        var programPlan = PlanProgram(root, program, arguments.GetValue(update));
        var plan = ShippedFiles.All().Concat(copies.DistinctBy(copy => copy.Path))
            .Select(file => (File: file, Outcome: Judge(root, file))).ToList();
        foreach (var (file, _) in programPlan.Concat(plan).Where(step => step.Outcome == Outcome.Written))
        {
            Write(Path.Combine(root, file.Path), file);
        }

        // The program counts as one file, however many assemblies it has.
        plan.Insert(0, (program[0], programPlan.Min(step => step.Outcome)));
        var shown = plan.Select(step => new { Path = Path.GetFullPath(Path.Combine(root, step.File.Path)), step.Outcome }).ToList();
        if (plan[0].Outcome == Outcome.Kept)
        {
            terminal.Warn($"Another {Program.Name} is installed and was kept. Add --update to replace it.");
        }

        if (arguments.GetValue(json))
        {
            terminal.Json(new { Files = shown });
            return ExitCode.Done;
        }

        shown.ForEach(step => terminal.Line(
            $"{step.Outcome,-10}{step.Path}{(step.Outcome == Outcome.Kept ? " (a different file of this name is there)" : "")}"));
        terminal.Line($"To try it without an amplifier, start {Program.Name}_DynamicStopping_SignalGenerator.bat in the batch folder.");
        return ExitCode.Done;
    }

    private static string Locate(string root, string name) =>
        new[] { name, Path.Combine(root, "batch", name), Path.Combine(root, name) }.FirstOrDefault(File.Exists, name);

    private static Outcome Judge(string root, Payload file) => Path.Combine(root, file.Path) switch
    {
        var path when !Path.Exists(path) => Outcome.Written,
        var path when File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Bytes) => Outcome.Unchanged,
        _ => Outcome.Kept,
    };

    // The program's files go in together or not at all, since a mix of two versions would not start.
    private static List<(Payload File, Outcome Outcome)> PlanProgram(string root, IReadOnlyList<Payload> files, bool replace)
    {
        var plan = files.Select(file => (File: file, Outcome: Judge(root, file))).ToList();
        if (plan.Find(step => step.Outcome == Outcome.Kept).File is not { } other)
        {
            return plan;
        }

        return plan[0].Outcome == Outcome.Written
            ? throw new BadInputException(
                $"{Path.Combine(root, other.Path)} belongs to another program. Install the single-file {Program.Name}.")
            : plan.ConvertAll(step => (step.File, !replace ? Outcome.Kept : step.Outcome == Outcome.Kept ? Outcome.Written : step.Outcome));
    }

    private static void Write(string path, Payload file)
    {
        OutputFile.Write(path, file.Bytes);
        if (file.IsExecutable && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(
                path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute);
        }
    }
}
