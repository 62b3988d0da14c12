using AdaptiveSpeller.Keys;
using BciModule.Bci2000.Parameters;

namespace AdaptiveSpeller.Settings;

/// <summary>The parameters that the speller publishes, apart from those of its window and voice.</summary>
internal static class ApplicationParameters
{
    private const string Speller = "Application:Speller";
    private const string Targets = "Application:Speller%20Targets";
    private const string Sequencing = "Application:Sequencing";

    public static IReadOnlyList<Parameter> All { get; } =
    [
        Declare(Speller, "int FlashPattern= 0 0 0 2",
            "What flashes together: 0: chosen groups, 1: rows and columns, 2: random groups (enumeration)"),
        Declare(Speller, "int OfferedWords= 6 6 0 12", "Words on offer below the matrix; 0 offers none"),
        Declare(Speller, "string SpellerLanguage= english english",
            "Keyboard, prompts, phrases, marks and voice: english, spanish, german, french, or a language's folder"),
        Declare(Speller, "string PhraseFile= % %", "The person's phrases, as lines or a board; empty gives the language's (inputfile)"),
        Declare(Speller, "int SpeakSentences= 1 1 0 1", "Say each sentence when it ends, without being asked (boolean)"),
        Declare(Speller, "int AutoStandby= 1 1 0 1", "Rest when the person looks away (boolean)"),
        Declare(Speller, "int ShowWindow= 1 1 0 1", "Show the speller; 0 needs no display, and makes no sound (boolean)"),
        Declare(Speller, "int InterpretMode= 1 1 0 2", "What is written: 0: not offered, 1: free spelling, 2: copy spelling (enumeration)"),
        Declare(Speller, "string TextToSpell= % %", "In copy spelling, what the person is asked to write"),
        Declare(Speller, "string TextResult= % %", "The person's text. Change it to give them another"),
        Declare(Speller, "string TextOwner= % %", "Whose text TextResult is. The speller sets it"),
        Declare(Speller, "string DestinationAddress= % %", "Where each selection is sent over UDP, as host:port"),
        Declare("Storage:AdaptiveSpeller", "int SaveText= 1 1 0 1", "Keep the person's text and words under DataDirectory (boolean)"),
        .. StandardKeys.English,
        Declare(Targets, "int FirstActiveMenu= 1 1 1 %", "The menu with which a run begins"),
        Declare(Sequencing, "int SelfPaced= 1 1 0 1",
            "Show the new words at once, and let the person start when they are ready; 0 waits for CharacterPause (boolean)"),
        Declare(Sequencing, "float PreRunDuration= 1s 1s 0 %", "Wait at the start of a run"),
        Declare(Sequencing, "float PostRunDuration= 1s 1s 0 %", "Wait before the speller ends a run"),
        Declare(Sequencing, "float StimulusDuration= 62.5ms 62.5ms 0 %", "Length of a flash"),
        Declare(Sequencing, "float ISIMinDuration= 62.5ms 62.5ms 0 %", "Shortest gap between flashes"),
        Declare(Sequencing, "float ISIMaxDuration= 62.5ms 62.5ms 0 %", "Longest gap between flashes"),
    ];

    public static Parameter Declare(string section, string definition, string help) =>
        Parameter.Parse($"{section} {definition} // {help}");
}
