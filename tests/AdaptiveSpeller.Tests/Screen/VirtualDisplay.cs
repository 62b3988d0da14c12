using System.Buffers.Binary;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using SkiaSharp;

namespace AdaptiveSpeller.Tests.Screen;

/// <summary>An Xvfb of the test's own, which becomes this process's display. Its pixels are read from the server's frame buffer.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    public const int Width = 640;
    public const int Height = 480;

    private readonly TemporaryFolder folder = new();
    private readonly Process server;
    private readonly string name;

    public VirtualDisplay()
    {
        Assume.That(OperatingSystem.IsLinux(), "Xvfb is for Linux.");
        server = Start(new(
            "Xvfb",
            ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor",
                "-fbdir", folder.Root, "-screen", "0", $"{Width}x{Height}x24"]));
        name = $":{server.StandardOutput.ReadLine()}";
        Choose(name);
    }

    /// <summary>Sets the display where native code looks for it, which <see cref="Environment"/> does not.</summary>
    public static void Choose(string display)
    {
        foreach (string setting in (string[])[$"DISPLAY={display}", "SDL_VIDEO_DRIVER=x11,offscreen"])
        {
            byte[][] parts = [.. setting.Split('=').Select(part => Encoding.UTF8.GetBytes($"{part}\0"))];
            Assert.That(SetEnvironment(parts[0], parts[1], 1), Is.Zero);
        }
    }

    /// <summary>Gives the window an event about its monitor, since Xvfb cannot unplug one.</summary>
    public static unsafe void Announce(SDL.SDL_EventType type)
    {
        var announcement = new SDL.SDL_Event { display = new() { type = type, displayID = SDL.SDL3.SDL_GetPrimaryDisplay() } };
        Assert.That((bool)SDL.SDL3.SDL_PushEvent(&announcement));
    }

    public static void Await(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(2))
        {
            Assert.That(waited.Elapsed.TotalSeconds, Is.LessThan(30), $"Waited in vain for {what}.");
        }
    }

    /// <summary>The whole screen, from Xvfb's file: an XWD header, a colour map of 12 bytes an entry, then the rows.</summary>
    public SKBitmap Look()
    {
        byte[] file = File.ReadAllBytes(folder["Xvfb_screen0"]);
        int start = BinaryPrimitives.ReadInt32BigEndian(file) + (12 * BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(76)));
        var bitmap = new SKBitmap(Width, Height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        Marshal.Copy(file, start, bitmap.GetPixels(), bitmap.ByteCount);
        return bitmap;
    }

    /// <summary>Moves the pointer or presses keys, in xdotool's words.</summary>
    public void Do(string action)
    {
        using var tool = Start(new("xdotool", action) { Environment = { ["DISPLAY"] = name } });
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.Zero, tool.StandardError.ReadToEnd());
    }

    public void Dispose()
    {
        // Asked to end, and not killed, it removes its socket.
        _ = SendSignal(server.Id, 15);
        server.WaitForExit();
        server.Dispose();
        folder.Dispose();
    }

    private static Process Start(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception) when (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
        {
            throw new IgnoreException($"Needs {start.FileName}, which is not installed.");
        }
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}
