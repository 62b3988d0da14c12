using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller;

internal static class Program
{
    private static int Main(string[] args) => Run(args, new NoDevices());

    internal static int Run(string[] args, IDevices devices) => args.Length + devices.Parameters.Count;
}
