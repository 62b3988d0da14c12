using AdaptiveSpeller.Settings;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using static AdaptiveSpeller.Settings.ApplicationParameters;

namespace AdaptiveSpeller.Speech;

/// <summary>
/// Which voice speaks, and how fast. Of several names with commas between, the first that exists counts; none is the system's choice.
/// </summary>
internal sealed record VoiceSettings(string Name, int WordsAMinute)
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Declare(
            "Application:Speech", "string SpeechVoice= % %", "The name of one of the system's voices; empty takes one for SpellerLanguage"),
        Declare("Application:Speech", "int SpeechRate= 160 160 80 400", "Words a minute"),
    ];

    public static VoiceSettings Read(Preflight preflight)
    {
        string name = preflight.Parameters.Text("SpeechVoice").Trim();
        name = name != "" ? name : string.Join(',', LanguagePack.Read(preflight.Unheard()).Rules.Voices);
        return new(name, preflight.Whole("SpeechRate", 80, 400));
    }
}
