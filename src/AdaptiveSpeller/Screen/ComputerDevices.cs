using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Speech;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;

namespace AdaptiveSpeller.Screen;

/// <summary>This computer's monitor and voice.</summary>
internal sealed class ComputerDevices(WindowThread window, SystemVoice voice) : IDevices
{
    /// <summary>The parameters of the window and the voice.</summary>
    public static IReadOnlyList<Parameter> Published { get; } = [.. WindowParameters.All, .. VoiceSettings.Parameters];

    public IReadOnlyList<Parameter> Parameters => Published;

    /// <summary>Reports what Set Config would of their settings, as far as that needs no display, font or loudspeaker.</summary>
    public static void Check(Preflight preflight)
    {
        WindowSettings.Read(preflight);
        VoiceSettings.Read(preflight);
    }

    /// <summary>Runs a program on a thread of its own and keeps this one for the window, as macOS demands of the main thread.</summary>
    public static T Serve<T>(Func<IDevices, T> program)
    {
        using var voice = new SystemVoice(Synthesizers.OfThisSystem);
        using var window = new WindowThread();
        var running = Task.Factory.StartNew(() => program(new ComputerDevices(window, voice)), TaskCreationOptions.LongRunning);
        var stopped = running.ContinueWith(_ => window.Stop(), TaskContinuationOptions.ExecuteSynchronously);
        window.Serve();
        stopped.Wait();
        return running.GetAwaiter().GetResult();
    }

    public IScreen? OpenScreen(Preflight preflight, IOperator output) => window.Open(preflight, output);

    public void CloseScreen() => window.Close();

    public IVoice OpenVoice(Preflight preflight, IOperator output)
    {
        voice.Configure(preflight, output);
        return voice;
    }
}
