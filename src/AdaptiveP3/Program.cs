using AdaptiveP3.Cli;
using AdaptiveP3.Hosting;
using BciModule.Bci2000.Modules;
using BciModule.Hosting;

namespace AdaptiveP3;

/// <summary>Runs a verb, or is the module itself, and turns every fault into one line and an exit code.</summary>
internal static class Program
{
    public const string Name = "AdaptiveP3";

    public static string Version => typeof(Program).Assembly.GetName().Version!.ToString(3);

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return ModuleCommandLine.Matches(arguments)
                ? ModuleHost.Run(Name, ModuleRole.SignalProcessing, arguments, LiveProcessor.Serve, terminal.Fail, cancellation)
                : VerbRunner.Run(arguments, terminal, cancellation);
        }
        catch (Exception fault)
        {
            var (code, message) = Explain(fault, cancellation.IsCancellationRequested);
            terminal.Fail(message);
            return code;
        }
    }

    private static int Main(string[] arguments)
    {
        // A module gives up its console on Windows, so it must not open a terminal on it.
        if (ModuleCommandLine.Matches(arguments))
        {
            return ModuleHost.Run(Name, ModuleRole.SignalProcessing, arguments, LiveProcessor.Serve);
        }

        using var terminal = Terminal.OfProcess();
        using var interruption = new Interruption(terminal.Fail);
        return Run(arguments, terminal, interruption.Token);
    }

    private static (int Code, string Message) Explain(Exception fault, bool interrupted) => fault switch
    {
        _ when interrupted => (ExitCode.Failed, Interruption.Message),
        AggregateException { InnerException: { } first } => Explain(first, interrupted),
        UsageException => (ExitCode.Usage, fault.Message),
        _ => (ExitCode.Failed, ModuleHost.Explain(Name, fault)),
    };
}
