using System.Globalization;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Keys;

/// <summary>
/// What a key can do. Those after <see cref="Undo"/> are commands of the matrix, and go to a receiver as they are written there.
/// </summary>
internal enum KeyAction
{
    Write,

    /// <summary>Writes an offered word, and a space that a closing mark may take the place of.</summary>
    Complete,
    Phrase,
    Yes,
    No,

    /// <summary>The items of the lists: each says a sentence, keeps one, forgets something, or takes out a word to be replaced.</summary>
    Repeat,
    Keep,
    Forget,
    Replace,
    StopCall,
    Accent,
    Clear,
    Delete,
    DeleteWord,
    Undo,
    GoTo,
    Back,
    Open,
    NextPage,
    Speak,
    Help,
    Mute,
    Private,
    Copy,
    Rest,
    NewPage,
    End,
    Unknown,
}

/// <summary>The pages of things to choose from, which follow the matrix's menus in this order.</summary>
internal enum ListKind
{
    Phrases,
    Change,
    Again,
    Keep,
    Forget,
}

/// <summary>One thing that a key does.</summary>
/// <param name="Action">What it does.</param>
/// <param name="Text">What it writes, or a list's item; for a command, that command as the matrix has it.</param>
/// <param name="Number">The menu to go to, from 0; the <see cref="ListKind"/> to open; or where the word to replace begins.</param>
internal readonly record struct KeyStep(KeyAction Action, string Text, int Number = 0);

/// <summary>A cell of the keyboard: how it looks and what it does.</summary>
internal sealed record KeyCap(KeyFace Face, IReadOnlyList<KeyStep> Steps)
{
    public static KeyCap Blank { get; } = new(new("", KeyKind.Empty), []);

    /// <summary>The place of a word, while none is on offer.</summary>
    public static KeyCap NoWord { get; } = new(new("", KeyKind.Word), []);

    /// <summary>What is said aloud when it is selected, if anything.</summary>
    public string Spoken { get; init; } = "";

    /// <summary>The word that it completes.</summary>
    public WordOffer? Word { get; init; }

    /// <summary>Whether it flashes and can be selected.</summary>
    public bool IsLive => Face.Label != "";

    /// <summary>The text that the matrix has it enter, without commands.</summary>
    public string Text => string.Concat(Steps.Where(step => step.Action == KeyAction.Write).Select(step => step.Text));

    /// <summary>Whether all it does is to write one letter, so that a mistake costs one Delete and says nothing aloud.</summary>
    public bool IsLetter => Steps is [{ Action: KeyAction.Write, Text: [_, ..] text }]
        && char.IsLetter(text, 0) && StringInfo.GetNextTextElementLength(text) == text.Length;

    public bool Deletes => Does(KeyAction.Delete) || Does(KeyAction.Undo) || Does(KeyAction.DeleteWord);

    /// <summary>Whether all it does is to show other keys.</summary>
    public bool OnlyMoves => Steps.All(step => step.Action is KeyAction.GoTo or KeyAction.Back or KeyAction.Open or KeyAction.NextPage);

    /// <summary>A cell of <c>TargetDefinitions</c>, whose entry is text with P3Speller's commands in angle brackets.</summary>
    public static KeyCap Parse(string label, string entry)
    {
        KeyStep[] steps = [.. EntryPart.Parse(entry).Select(StepOf)];
        label = !string.IsNullOrWhiteSpace(label) ? label : !string.IsNullOrWhiteSpace(entry) ? entry : entry == "" ? "" : "_";

        // A key such as the Persian half-space would show nothing.
        label = label != "" && label.All(c => char.GetUnicodeCategory(c) == UnicodeCategory.Format) ? "¦" : label;
        return label == "" ? Blank
            : new(new(label, steps.All(step => step.Action is KeyAction.Write or KeyAction.Accent) ? KeyKind.Character : KeyKind.Command),
                steps);
    }

    public bool Does(KeyAction action) => Steps.Any(step => step.Action == action);

    public KeyCap Labelled(string label) => this with { Face = Face with { Label = label } };

    private static KeyStep StepOf(EntryPart part) =>
        Enum.TryParse(part.Command, ignoreCase: true, out ListKind list) ? new(KeyAction.Open, part.Text, (int)list)
        : new(ActionOf(part.Command), part.Text, part.Number - 1);

    private static KeyAction ActionOf(string? command) => command switch
    {
        null => KeyAction.Write,
        "BS" => KeyAction.Delete,
        "DW" => KeyAction.DeleteWord,
        "SLEEP" or "PAUSE" => KeyAction.Rest,
        "SAVE" => KeyAction.NewPage,
        "UNDO" or "GOTO" or "BACK" or "SPEAK" or "END" or "YES" or "NO" or "HELP" or "ACCENT" or "CLEAR" or "MUTE" or "PRIVATE" or "COPY" =>
            Enum.Parse<KeyAction>(command, ignoreCase: true),
        _ => KeyAction.Unknown,
    };
}
