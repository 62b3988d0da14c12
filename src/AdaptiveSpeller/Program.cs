using System.CommandLine;
using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Lab;
using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;
using BciModule.Hosting;

namespace AdaptiveSpeller;

/// <summary>Is the module itself, or runs the demo, and turns every fault into one line and an exit code.</summary>
internal static class Program
{
    public const string Name = "AdaptiveSpeller";

    private const string About =
        $"""
        An application module for BCI2000, beside AdaptiveP3: a P300 speller that chooses its flashes, offers words and speaks.
        Without a verb it is the module itself: {Name} [host:port] [--local] [--Name=Value ...]
        Flashing can harm people with photosensitive epilepsy.
        """;

    internal static int Run(string[] arguments, IDevices devices, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        if (arguments is ["--version"])
        {
            output.WriteLine(typeof(Program).Assembly.GetName().Version!.ToString(3));
            return ExitCode.Done;
        }

        var demo = new DemoCommand();
        demo.SetAction(parsed => demo.Run(parsed, devices, output, errors, cancellation));
        var root = new Command(Name, About) { demo, new System.CommandLine.Help.HelpOption() };
        string[] words = arguments is ["help", .. var topic] ? [.. topic, "--help"] : arguments;

        // A text may start with @, so there are no response files.
        var line = root.Parse([.. demo.Normalize(words)], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (line.Errors.Count > 0)
        {
            string verb = line.CommandResult.Command == demo ? "demo " : "";
            errors.WriteLine($"{line.Errors[^1].Message.TrimEnd('.')}. See {Name} {verb}--help.");
            return ExitCode.Usage;
        }

        try
        {
            return line.Invoke(new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false });
        }
        catch (Exception fault)
        {
            errors.WriteLine(cancellation.IsCancellationRequested ? Interruption.Message : ModuleHost.Explain(Name, fault));
            return ExitCode.Failed;
        }
    }

    private static int Main(string[] args) => ComputerDevices.Serve(devices => Run(args, devices));

    private static int Run(string[] arguments, IDevices devices)
    {
        if (arguments is [ApplicationProbe.Flag])
        {
            using var application = new LabApplication(new(devices));
            return ApplicationProbe.Answer(application.Parameters, application.States, Check);
        }

        if (ModuleCommandLine.Matches(arguments))
        {
            using var application = new LabApplication(new(devices));
            return ModuleHost.Run(Name, ModuleRole.Application, arguments, (options, stopping) =>
                ModuleHost.Serve(Name, application, options, stopping));
        }

        using var interruption = new Interruption(Console.Error.WriteLine);
        return Run(arguments, devices, Console.Out, Console.Error, interruption.Token);
    }

    // All that Set Config would say before it opens the window or the voice.
    private static void Check(Preflight preflight)
    {
        SpellerApplication.Check(preflight);
        LabApplication.Check(preflight);
        if (!preflight.Is("ShowWindow", "0"))
        {
            ComputerDevices.Check(preflight);
        }
    }
}
