using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The life of a module in either role: publishing, any number of Set Configs and runs, and shutdown.</summary>
/// <remarks>One thread reads the Operator, one reads the ring and answers its blocks, and the caller's thread watches both.</remarks>
internal static class ModuleLifeCycle
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(0.5);

    public static void Run(ModuleDescription module, ModuleOptions options, CancellationToken cancellation)
    {
        var settings = new SystemSettings(module.Parameters, options.Overrides, module.Place);
        using var connection = ConnectToOperator(module.Name, options, cancellation);
        if (connection is null)
        {
            return;
        }

        var supervisor = new Supervisor(module.Name, options.Grace);
        using var outbox = new OperatorOutbox(connection, settings, supervisor.Report);
        using var host = new FilterHost(module, settings, outbox, options);
        using var listener = new RingListener(options.ListeningAddress, connection.LocalAddress, connection.RemoteAddress);

        // The ring closes before the host, which frees a thread that holds the host while it waits on a socket.
        using var ring = new Ring(listener, module.Place, host, outbox, options);

        // An Operator that can negotiate speaks first. One of release 3.0 is silent, and takes only its own version.
        bool negotiates = connection.WaitForBytes(LongestSilence);
        var published = Publication.Of(module, options, listener.Address, negotiates);
        outbox.Send(output =>
        {
            output.WriteVersion(negotiates ? MessageWriter.ProtocolVersion : MessageWriter.OldestProtocolVersion);
            output.WriteParameters(published);
            output.WriteStates([new StateDefinition("Running", 1), .. module.States]);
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
