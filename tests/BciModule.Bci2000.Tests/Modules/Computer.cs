using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>
/// A computer of a network that the test makes: a thread in a new network namespace, which has no link to the real network.
/// Sockets, threads and processes that it starts are in that namespace too, and the namespace ends with the last of them.
/// </summary>
internal sealed class Computer : IDisposable
{
    private const int NewNetwork = 0x4000_0000;

    private readonly BlockingCollection<Task> work = [];
    private readonly int thread;

    private Computer()
    {
        var worker = new Thread(() =>
        {
            foreach (var task in work.GetConsumingEnumerable())
            {
                task.RunSynchronously();
            }
        });
        worker.IsBackground = true;
        worker.Start();
        thread = Do(() => Unshare(NewNetwork) == 0 ? ThreadId() : 0);
    }

    /// <summary>A computer with a switch inside it, to which others can be wired. Skips the test where that is not allowed.</summary>
    public static Computer WithSwitch(string address)
    {
        if (!OperatingSystem.IsLinux() || Tool is null)
        {
            Assert.Ignore("Network namespaces need Linux and iproute2.");
        }

        var computer = new Computer();
        if (computer.thread == 0)
        {
            computer.Dispose();
            Assert.Ignore("This user may not make network namespaces.");
        }

        computer.Ip("link set lo up", "link add name switch type bridge", $"address add {address}/24 dev switch", "link set switch up");
        return computer;
    }

    private static string? Tool => Array.Find(["/usr/sbin/ip", "/sbin/ip", "/usr/bin/ip"], File.Exists);

    public Computer Wire(string address)
    {
        var other = new Computer();
        Assert.That(other.thread, Is.Not.Zero);
        Ip($"link add name to{other.thread} type veth peer name wire netns {other.thread}", $"link set to{other.thread} master switch up");
        other.Ip("link set lo up", $"address add {address}/24 dev wire", "link set wire up");
        return other;
    }

    public T Do<T>(Func<T> action)
    {
        var task = new Task<T>(action);
        work.Add(task);
        return task.GetAwaiter().GetResult();
    }

    public void Dispose() => work.CompleteAdding();

    [DllImport("libc", EntryPoint = "unshare")]
    private static extern int Unshare(int flags);

    [DllImport("libc", EntryPoint = "gettid")]
    private static extern int ThreadId();

    private void Ip(params string[] commands)
    {
        foreach (string command in commands)
        {
            using var process = Do(() => Process.Start(new ProcessStartInfo(Tool!, command) { RedirectStandardError = true })!);
            string error = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.Zero, $"ip {command}: {error}");
        }
    }
}
