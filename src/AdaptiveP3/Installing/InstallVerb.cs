using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000;

namespace AdaptiveP3.Installing;

internal sealed class InstallVerb : Verb
{
    private readonly Argument<string> folder = new("BCI2000_FOLDER") { Description = "The folder that holds prog, batch and parms." };
    private readonly Option<bool> update = new("--update") { Description = "Replace the programs where they are installed already." };
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string[]> batches = new("--batch")
    {
        Description = "Also write a copy of this batch file that starts the module, beside it. May be repeated.",
        HelpName = "FILE.bat",
    };

    private readonly Option<bool> both = new("--speller")
    {
        Description = "In those copies, also start AdaptiveSpeller in place of P3Speller.",
    };

    public InstallVerb()
        : base(
            "install",
            "Put AdaptiveP3 and AdaptiveSpeller, their parameter fragments and their batch files into a BCI2000 folder.",
            @"install C:\BCI2000",
            @"install C:\BCI2000 --batch P3Speller_gUSBamp.bat",
            @"install C:\BCI2000 --batch P3Speller_gUSBamp.bat --speller")
    {
        Add(folder);
        Add(batches);
        Add(both);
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
        bool swapsSpeller = arguments.GetValue(both);
        InstallFile[] copies =
            [.. (arguments.GetValue(batches) ?? []).Select(name => BatchFile.Adapt(Locate(root, name), swapsSpeller, terminal.Warn))];
        if (swapsSpeller && copies.Length == 0)
        {
            throw new UsageException("--speller changes the copy of a batch file. Name that file with --batch.");
        }

        var programs = PlanPrograms(root, arguments.GetValue(update), terminal);
        var plan = ShippedFiles.All().Concat(copies.DistinctBy(copy => copy.Path))
            .Select(file => (File: file, Outcome: Judge(root, file))).ToList();
        foreach (var (file, _) in programs.SelectMany(program => program).Concat(plan).Where(step => step.Outcome == Outcome.Written))
        {
            Write(Path.Combine(root, file.Path), file);
        }

        // A program counts as one file, however many assemblies it has.
        plan.InsertRange(0, programs.Select(program => (program[0].File, program.Min(step => step.Outcome))));
        var shown = plan.Select(step => new { Path = Path.GetFullPath(Path.Combine(root, step.File.Path)), step.Outcome }).ToList();
        if (arguments.GetValue(json))
        {
            terminal.Json(new { Files = shown });
            return ExitCode.Done;
        }

        shown.ForEach(step => terminal.Line(
            $"{step.Outcome,-10}{step.Path}{(step.Outcome == Outcome.Kept ? " (a different file of this name is there)" : "")}"));
        terminal.Line($"To try it without an amplifier, start {Program.Name}_DynamicStopping_SignalGenerator.bat in the batch folder.");
        if (programs.Count > 1)
        {
            terminal.Line($"For the speller that offers words, start {ProgramFiles.Speller}_SignalGenerator.bat. It flashes, "
                + "which can harm people with photosensitive epilepsy.");
        }

        return ExitCode.Done;
    }

    private static string Locate(string root, string name) =>
        new[] { name, Path.Combine(root, "batch", name), Path.Combine(root, name) }.FirstOrDefault(File.Exists, name);

    private static Outcome Judge(string root, InstallFile file) => Path.Combine(root, file.Path) switch
    {
        var path when !Path.Exists(path) => Outcome.Written,
        var path when File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Bytes) => Outcome.Unchanged,
        _ => Outcome.Kept,
    };

    // The speller goes in only beside the AdaptiveP3 that it came with, since the two share assemblies and a contract.
    private static List<List<(InstallFile File, Outcome Outcome)>> PlanPrograms(string root, bool replace, Terminal terminal)
    {
        var (own, speller) = (ProgramFiles.OfThisProgram(), ProgramFiles.OfTheSpeller());
        List<List<(InstallFile File, Outcome Outcome)>> plans = [PlanProgram(root, own, replace)];
        bool isKept = plans[0][0].Outcome == Outcome.Kept;
        if (speller is not null && (!isKept || Judge(root, speller[0]) != Outcome.Written))
        {
            var plan = PlanProgram(root, [.. speller.ExceptBy(own.Select(file => file.Path), file => file.Path)], replace);
            plans.Add(isKept && plan.Exists(step => step.Outcome == Outcome.Written)
                ? plan.ConvertAll(step => (step.File, Outcome.Kept))
                : plan);
        }

        if (isKept || plans[^1][0].Outcome == Outcome.Kept)
        {
            terminal.Warn($"Another {(isKept ? Program.Name : ProgramFiles.Speller)} is installed and was kept. Add --update to replace it"
                + (speller is not null && plans.Count == 1 ? $", and to install {ProgramFiles.Speller}." : "."));
        }

        if (speller is null)
        {
            terminal.Warn($"{ProgramFiles.Speller} was not installed. To have it, put it in {AppContext.BaseDirectory} and install again.");
        }

        return plans;
    }

    // A program's files go in together or not at all, since a mix of two versions would not start.
    private static List<(InstallFile File, Outcome Outcome)> PlanProgram(string root, IReadOnlyList<InstallFile> files, bool replace)
    {
        var plan = files.Select(file => (File: file, Outcome: Judge(root, file))).ToList();
        if (plan.Find(step => step.Outcome == Outcome.Kept).File is not { } other)
        {
            return plan;
        }

        return plan[0].Outcome == Outcome.Written
            ? throw new BadInputException(
                $"{Path.Combine(root, other.Path)} belongs to another program. Install the single-file {Path.GetFileName(files[0].Path)}.")
            : plan.ConvertAll(step => (step.File, !replace ? Outcome.Kept : step.Outcome == Outcome.Kept ? Outcome.Written : step.Outcome));
    }

    private static void Write(string path, InstallFile file)
    {
        OutputFile.Write(path, file.Bytes);
        if (file.IsExecutable && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(
                path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute);
        }
    }
}
