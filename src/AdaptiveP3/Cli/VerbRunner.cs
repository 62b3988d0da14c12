using System.CommandLine;
using System.CommandLine.Help;
using BciModule.Bci2000;
using BciModule.Hosting;

namespace AdaptiveP3.Cli;

/// <summary>Finds the verb of a command line, and runs it or shows its help.</summary>
internal static class VerbRunner
{
    private const string About =
        $"""
        A signal-processing module for BCI2000's P300 speller that learns while the person writes.
        Without a verb it is the module itself: {Program.Name} [host:port] [--local] [--Name=Value ...]
        """;

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        Verb[] verbs = [.. Verbs.Create()];
        var root =
            new Command(Program.Name, About) { new HelpOption(), new Option<bool>("--version") { Description = "Show the version." } };
        Array.ForEach(verbs, root.Add);

        string word = arguments[0];
        if (word == "--version")
        {
            terminal.Line(Program.Version);
            return ExitCode.Done;
        }

        if (ModuleCommandLine.IsHelp(word) || word == "help")
        {
            return Help(root, word == "help" && arguments.Length > 1 ? Find(verbs, arguments[1]) : null, terminal);
        }

        var verb = Find(verbs, word);
        if (arguments.TakeWhile(argument => argument != "--").Any(ModuleCommandLine.IsHelp))
        {
            return Help(root, verb, terminal);
        }

        // A path may start with @, so there are no response files.
        var parsed =
            root.Parse([verb.Name, .. Normalize(verb, arguments[1..])], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            throw new UsageException($"{parsed.Errors[0].Message.TrimEnd('.')}. See {Program.Name} {verb.Name} --help.");
        }

        OutputOption.CheckAll(parsed);
        return verb.Run(parsed, terminal, cancellation);
    }

    private static Verb Find(Verb[] verbs, string word) =>
        Array.Find(verbs, verb => verb.Name.Equals(word, StringComparison.OrdinalIgnoreCase)) ?? throw new UsageException(
            $"{BadInputException.Quote(word)} is no verb.{Spelling.Suggest(word, verbs.Select(verb => verb.Name))} "
            + $"See {Program.Name} --help; the Operator's address is written host:port.");

    // Left to itself, the parser would take a mistyped option for a file name.
    private static IEnumerable<string> Normalize(Verb verb, string[] arguments)
    {
        string[] known = [.. verb.Options.SelectMany(option => option.Aliases.Append(option.Name))];
        bool literal = false;
        foreach (string argument in arguments)
        {
            literal |= argument == "--";
            string name = argument.Split('=')[0];
            if (literal || name is not ['-', '-' or (>= 'A' and <= 'z'), ..] || known.Contains(name))
            {
                yield return argument;
            }
            else if (known.Contains(SettingsOptions.SetName) && argument is ['-', '-', >= 'A' and <= 'z', ..] && name != argument)
            {
                yield return SettingsOptions.SetName;
                yield return argument[2..];
            }
            else
            {
                throw new UsageException(
                    $"{verb.Name} has no option {BadInputException.Quote(name)}.{Spelling.Suggest(name, known)} "
                    + $"See {Program.Name} {verb.Name} --help.");
            }
        }
    }

    private static int Help(Command root, Verb? verb, Terminal terminal)
    {
        root.Parse(verb is null ? ["--help"] : [verb.Name, "--help"]).Invoke(new InvocationConfiguration { Output = terminal.Out });
        terminal.Line("Examples:");
        foreach (string example in verb?.Examples ?? ["--local", .. root.Subcommands.Cast<Verb>().Select(each => each.Examples[0])])
        {
            terminal.Line($"  {Program.Name} {example}");
        }

        return ExitCode.Done;
    }
}
