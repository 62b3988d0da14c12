namespace BciModule.Bci2000.Modules;

/// <summary>Takes a processor through BCI2000's life cycle: publishing, any number of Set Configs and runs, and shutdown.</summary>
public static class SignalProcessingModule
{
    /// <summary>Serves the Operator until it leaves or <paramref name="cancellation"/> is requested.</summary>
    /// <param name="name">The module's name, for the Operator's status bar.</param>
    /// <param name="processor">What the module computes.</param>
    /// <param name="options">Its command line.</param>
    /// <param name="cancellation">Ends the module cleanly.</param>
    /// <exception cref="IOException">A peer could not be reached, vanished, or broke the protocol. The message says which.</exception>
    /// <exception cref="BadInputException">A value on the command line does not have its parameter's shape.</exception>
    public static void Run(string name, ISignalProcessor processor, ModuleOptions options, CancellationToken cancellation)
    {
        var module = new ModuleDescription(
            name,
            processor.GetType().Assembly.GetName().Version,
            RingPlace.Of(ModuleRole.SignalProcessing),
            processor.Parameters,
            processor.States,
            (setup, next, outbox) =>
                processor.Configure(setup, outbox) is { } filter ? new FilterPump(name, filter, setup, next, outbox) : null);
        ModuleLifeCycle.Run(module, options, cancellation);
    }
}
