using BciModule.Bci2000.Modules;

namespace AdaptiveP3.Hosting;

internal static class ModuleHost
{
    public static int Run(ModuleOptions options, CancellationToken cancellation) =>
        throw new NotSupportedException($"The module cannot serve {options.Operator} yet ({cancellation.CanBeCanceled}).");
}
