using System.Runtime.Versioning;
using System.Speech.Synthesis;
using BciModule.Bci2000;

namespace AdaptiveSpeller.Speech;

/// <summary>Speaks through System.Speech, which takes a string as plain text and never as markup.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsSynthesizer : ISynthesizer
{
    // Windows' rates run from -10 to 10, which is from a third of a voice's usual speed to three times it.
    private const double UsualWordsAMinute = 160;

    public void Check(VoiceSettings voice) => Use(voice, _ => { });

    public void Speak(string text, VoiceSettings voice, CancellationToken cancellation) => Use(voice, synthesizer =>
    {
        using var stopping = cancellation.Register(synthesizer.SpeakAsyncCancelAll);
        var done = new TaskCompletionSource<Exception?>();
        synthesizer.SpeakCompleted += (_, outcome) => done.TrySetResult(outcome.Error);
        synthesizer.SetOutputToDefaultAudioDevice();
        synthesizer.SpeakAsync(text);
        if (Task.WaitAny(done.Task, Task.Delay(Timeout.Infinite, cancellation)) == 0 && done.Task.Result is { } fault
            && !cancellation.IsCancellationRequested)
        {
            throw fault;
        }
    });

    // A synthesizer is made for each text, so that it follows a change of loudspeaker.
    private static void Use(VoiceSettings voice, Action<SpeechSynthesizer> work)
    {
        try
        {
            using var synthesizer = new SpeechSynthesizer();
            VoiceInfo[] voices = [.. synthesizer.GetInstalledVoices().Where(each => each.Enabled).Select(each => each.VoiceInfo)];
            string[] names = Array.ConvertAll(voices, each => each.Name);

            // Two letters are a language's code, and would be found in many a name.
            string name =
                Array.Find(voices, each => $"{each.Culture.Name}-".StartsWith($"{voice.Name}-", StringComparison.OrdinalIgnoreCase))?.Name
                ?? Array.Find(names, each => voice.Name.Length != 2 && each.Contains(voice.Name, StringComparison.OrdinalIgnoreCase))
                ?? throw new BadInputException(names.Length == 0
                    ? "Windows has no voice. Add one in its speech settings"
                    : $"Windows has no voice {BadInputException.Quote(voice.Name)}. Set SpeechVoice to one of: {string.Join(", ", names)}");
            if (voice.Name != "")
            {
                synthesizer.SelectVoice(name);
            }

            synthesizer.Rate = (int)Math.Clamp(Math.Round(10 * Math.Log(voice.WordsAMinute / UsualWordsAMinute, 3)), -10, 10);
            work(synthesizer);
        }
        catch (Exception fault) when (fault is not BadInputException)
        {
            // Voices are other makers' code behind COM, and fail with exceptions of every kind.
            throw new BadInputException(
                $"Windows' speech failed ({fault.Message.TrimEnd('.')}). Check its speech and sound settings", fault);
        }
    }
}
