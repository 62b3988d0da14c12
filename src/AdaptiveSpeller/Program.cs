using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller;

internal static class Program
{
    private static int Main(string[] args) => ComputerDevices.Serve(devices => Run(args, devices));

    internal static int Run(string[] args, IDevices devices) => args.Length + devices.Parameters.Count;
}
