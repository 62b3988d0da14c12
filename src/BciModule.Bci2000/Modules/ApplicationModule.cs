namespace BciModule.Bci2000.Modules;

/// <summary>Takes an application through BCI2000's life cycle: publishing, any number of Set Configs and runs, and shutdown.</summary>
public static class ApplicationModule
{
    /// <summary>Serves the Operator until it leaves or <paramref name="cancellation"/> is requested.</summary>
    /// <param name="name">The module's name, for the Operator's status bar.</param>
    /// <param name="application">What the module does.</param>
    /// <param name="options">Its command line, read for <see cref="ModuleRole.Application"/>.</param>
    /// <param name="cancellation">Ends the module cleanly.</param>
    /// <exception cref="IOException">A peer could not be reached, vanished, or broke the protocol. The message says which.</exception>
    /// <exception cref="BadInputException">A value on the command line does not have its parameter's shape.</exception>
    public static void Run(string name, IApplication application, ModuleOptions options, CancellationToken cancellation)
    {
        var module = new ModuleDescription(
            name,
            application.GetType().Assembly.GetName().Version,
            RingPlace.Of(ModuleRole.Application),
            application.Parameters,
            application.States,
            (setup, next, outbox) =>
                application.Configure(setup, outbox) is { } task ? new TaskPump(name, task, setup, next, outbox) : null);
        ModuleLifeCycle.Run(module, options, cancellation);
    }
}
