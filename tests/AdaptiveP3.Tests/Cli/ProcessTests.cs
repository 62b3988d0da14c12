using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace AdaptiveP3.Tests.Cli;

public class ProcessTests
{
    [Test]
    [Platform(Exclude = "Win", Reason = "Windows cannot signal one child process.")]
    public void ASignalStopsLongWorkWithOneLineAndNoFile()
    {
        using var folder = new TemporaryFolder();
        using var demo = Start("demo", "--real-time", "--report", folder["report.html"]);
        Assert.That(demo.StandardOutput.ReadLine(), Is.Not.Null);

        // A test runner may have been started with SIGINT ignored, which its children inherit. SIGTERM has the same handler.
        Process.Start("/bin/sh", ["-c", $"kill -TERM {demo.Id}"]).Dispose();
        string error = demo.StandardError.ReadToEnd();
        demo.WaitForExit();

        Assert.That((demo.ExitCode, error.Trim()), Is.EqualTo((1, "Stopped before the end.")));
        Assert.That(Directory.GetFiles(folder.Root), Is.Empty);
    }

    [Test]
    [Platform("Linux", Reason = "Needs GNU env, to undo a nohup round the test runner.")]
    public void TheModuleLeavesInOrderWhenItsTerminalCloses()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        string program = Path.Combine(AppContext.BaseDirectory, Program.Name);
        using var module = Process.Start("env", ["--default-signal=HUP", program, $"{listener.LocalEndpoint}", "--local"]);
        using var connection = listener.AcceptSocket();
        Process.Start("/bin/sh", ["-c", $"kill -HUP {module.Id}"]).Dispose();
        module.WaitForExit();
        Assert.That(module.ExitCode, Is.Zero);
    }

    [Test]
    public void PipedOutputIsUtf8WithoutControlCodesInAnyLocale()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.prm"], "Storage string SubjectName= Zoë%1B[31m");
        using var inspect = Start("inspect", folder["a.prm"]);
        using var output = new MemoryStream();
        inspect.StandardOutput.BaseStream.CopyTo(output);
        Assert.That(output.ToArray().AsSpan().IndexOf("Zoë [31m"u8), Is.Positive);
        Assert.That(output.ToArray(), Has.None.EqualTo(0x1B));
    }

    private static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, Program.Name), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "en_US.ISO-8859-1", ["TERM"] = "xterm-256color", ["GITHUB_ACTIONS"] = "true" },
        })!;
}
