using AdaptiveP3.Cli;
using BciModule.Bci2000.Modules;
using BciModule.Speller;
using BciModule.Speller.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace AdaptiveP3.Hosting;

/// <summary>The module as a hosted service, which lives as long as its Operator.</summary>
internal sealed class ModuleHost(ModuleOptions options, IHostApplicationLifetime lifetime) : BackgroundService
{
    /// <summary>Returns once the Operator has left or the process is asked to end, with everything saved.</summary>
    public static int Run(ModuleOptions options, CancellationToken cancellation)
    {
        // The default builder would read configuration files and watch folders, which only delays the start.
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton(options).AddHostedService<ModuleHost>();
        using var host = builder.Build();
        var service = host.Services.GetServices<IHostedService>().OfType<ModuleHost>().Single();
        host.RunAsync(cancellation).GetAwaiter().GetResult();

        // The host only logs a service's fault, and the user needs its line and exit code.
        if (service.ExecuteTask is { IsFaulted: true } failed)
        {
            failed.GetAwaiter().GetResult();
        }

        return ExitCode.Done;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Serve(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Serve(CancellationToken stopping)
    {
        try
        {
            using var speller = new SpellerProcessor();
            using var files = new RunFiles(DataPaths.RunStem);
            using var live = new LiveProcessor(speller, files);
            speller.RunEnded += files.WriteReport;
            SignalProcessingModule.Run(Program.Name, live, options, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Stopped while still looking for the Operator.
        }
        finally
        {
            lifetime.StopApplication();
        }
    }
}
