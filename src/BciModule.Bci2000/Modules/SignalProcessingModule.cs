using System.Net;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Takes a processor through BCI2000's life cycle: publishing, any number of Set Configs and runs, and shutdown.</summary>
/// <remarks>One thread reads the Operator, one reads the source and answers its blocks, and the caller's thread watches both.</remarks>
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
        var settings = new SystemSettings(processor.Parameters, options.Overrides);
        using var connection = ConnectToOperator(name, options, cancellation);
        if (connection is null)
        {
            return;
        }

        var supervisor = new Supervisor(name, options.Grace);
        using var outbox = new OperatorOutbox(connection, settings.CurrentValue, supervisor.Report);
        using var host = new FilterHost(name, processor, settings, outbox, options);

        // The ring closes before the host, which frees a thread that holds the host while it waits on a socket.
        using var ring = new Ring(options.ListeningAddress ?? connection.LocalAddress, host, outbox, options);
        var listening = ring.Listening.Address.Equals(IPAddress.Any) ? new(connection.LocalAddress, ring.Listening.Port) : ring.Listening;
        var published = Publication.Of(processor, name, options, listening);
        outbox.Send(output =>
        {
            output.WriteVersion();
            output.WriteParameters(published);
            output.WriteStates([new StateDefinition("Running", 1), .. processor.States]);
            output.WriteStatus(StatusCode.Log, "Waiting for configuration ...");
        });

        new OperatorLink(connection, settings, host, ring, outbox).Start(supervisor, options.Grace, cancellation);
        Precompiler.CompileBlockPath();
        if (supervisor.Watch(ring.CheckFlow, ring.Drain, cancellation) is { } failure)
        {
            outbox.SendStatus(StatusCode.Fatal, failure.Message);
            throw failure;
        }
    }

    // Tries twice, as BCI2000's modules do. Null if cancelled.
    private static Connection? ConnectToOperator(string name, ModuleOptions options, CancellationToken cancellation)
    {
        for (int attempt = 1; !cancellation.IsCancellationRequested; attempt++)
        {
            try
            {
                return Connection.Open(options.Operator, options.Patience, cancellation);
            }
            catch (IOException fault) when (attempt == 2 && !cancellation.IsCancellationRequested)
            {
                throw new IOException(
                    $"No Operator: {fault.Message}. Start {name} from a BCI2000 batch file, or give the Operator's host:port.", fault);
            }
            catch (IOException)
            {
                cancellation.WaitHandle.WaitOne(options.Patience / 10);
            }
        }

        return null;
    }
}
