using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BciModule.Hosting;

/// <summary>A module as a hosted service, which lives as long as its Operator.</summary>
internal sealed class ModuleService(Action<CancellationToken> serve, IHostApplicationLifetime lifetime) : BackgroundService
{
    /// <summary>Returns once the Operator has left or the process is asked to end, and throws what the module threw.</summary>
    public static void Run(Action<CancellationToken> serve, CancellationToken cancellation)
    {
        // The default builder would read configuration files and watch folders, which only delays the start.
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddHostedService(services => new ModuleService(serve, services.GetRequiredService<IHostApplicationLifetime>()));
        using var host = builder.Build();
        var service = host.Services.GetServices<IHostedService>().OfType<ModuleService>().Single();
        host.RunAsync(cancellation).GetAwaiter().GetResult();

        // The host only logs a service's fault, and the user needs its line and exit code.
        if (service.ExecuteTask is { IsFaulted: true } failed)
        {
            failed.GetAwaiter().GetResult();
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Serve(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Serve(CancellationToken stopping)
    {
        try
        {
            serve(stopping);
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
