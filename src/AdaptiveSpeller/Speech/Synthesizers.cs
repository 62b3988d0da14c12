using BciModule.Bci2000;

namespace AdaptiveSpeller.Speech;

/// <summary>Something that can speak.</summary>
internal interface ISynthesizer
{
    /// <summary>Finds out, silently, whether it has this voice.</summary>
    /// <exception cref="BadInputException">It has not. The message gives the reason and the remedy.</exception>
    void Check(VoiceSettings voice);

    /// <summary>Says a text, and returns when it has or when <paramref name="cancellation"/> has cut it short.</summary>
    /// <exception cref="BadInputException">It could not.</exception>
    void Speak(string text, VoiceSettings voice, CancellationToken cancellation);
}

/// <summary>The synthesizer of each system.</summary>
internal static class Synthesizers
{
    public static ISynthesizer OfThisSystem =>
        OperatingSystem.IsWindows() ? new WindowsSynthesizer() : OperatingSystem.IsMacOS() ? Say("/usr/bin/say") : Espeak("espeak-ng");

    public static SpeechProgram Say(string program) => new(program, "-r", ["-f", "-"], "say -v '?'");

    public static SpeechProgram Espeak(string program) => new(program, "-s", ["-b", "1", "--stdin"], "espeak-ng --voices");
}
