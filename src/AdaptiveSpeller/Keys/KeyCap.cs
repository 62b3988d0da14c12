using System.Globalization;
using AdaptiveSpeller.Showing;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Keys;

/// <summary>What a key can do. Those up to <see cref="Undo"/> only change the text.</summary>
internal enum KeyAction
{
    Write,

    /// <summary>Writes an offered word's end, and a space that a closing mark may take the place of.</summary>
    Complete,
    Phrase,
    Delete,
    DeleteWord,
    Undo,
    GoTo,
    Back,
    Phrases,
    MorePhrases,
    Speak,
    Help,
    Rest,
    NewPage,
    End,
    Unknown,
}

/// <summary>One thing that a key does.</summary>
/// <param name="Action">What it does.</param>
/// <param name="Text">What it writes; for a command, that command as the matrix has it.</param>
/// <param name="Menu">Where <see cref="KeyAction.GoTo"/> leads, from 0.</param>
internal readonly record struct KeyStep(KeyAction Action, string Text, int Menu = 0);

/// <summary>A cell of the keyboard: how it looks and what it does.</summary>
internal sealed record KeyCap(KeyFace Face, IReadOnlyList<KeyStep> Steps)
{
    public static KeyCap Blank { get; } = new(new("", KeyKind.Empty), []);

    /// <summary>The place of a word, while none is on offer.</summary>
    public static KeyCap NoWord { get; } = new(new("", KeyKind.Word), []);

    /// <summary>What is said aloud when it is selected, if anything.</summary>
    public string Spoken { get; init; } = "";

    /// <summary>Whether it flashes and can be selected.</summary>
    public bool IsLive => Face.Label != "";

    /// <summary>The text that the matrix has it enter, without commands.</summary>
    public string Text => string.Concat(Steps.Where(step => step.Action == KeyAction.Write).Select(step => step.Text));

    /// <summary>Whether all it does is to write one letter, so that a mistake costs one Delete and says nothing aloud.</summary>
    public bool IsLetter => Steps is [{ Action: KeyAction.Write, Text: [_, ..] text }]
        && char.IsLetter(text, 0) && StringInfo.GetNextTextElementLength(text) == text.Length;

    public bool Deletes => Does(KeyAction.Delete) || Does(KeyAction.Undo) || Does(KeyAction.DeleteWord);

    /// <summary>A cell of <c>TargetDefinitions</c>, whose entry is text with P3Speller's commands in angle brackets.</summary>
    public static KeyCap Parse(string label, string entry)
    {
        KeyStep[] steps = [.. EntryPart.Parse(entry).Select(part => new KeyStep(ActionOf(part.Command), part.Text, part.Number - 1))];
        label = !string.IsNullOrWhiteSpace(label) ? label : !string.IsNullOrWhiteSpace(entry) ? entry : entry == "" ? "" : "_";
        return label == "" ? Blank
            : new(new(label, steps.All(step => step.Action == KeyAction.Write) ? KeyKind.Character : KeyKind.Command), steps);
    }

    public bool Does(KeyAction action) => Steps.Any(step => step.Action == action);

    private static KeyAction ActionOf(string? command) => command switch
    {
        null => KeyAction.Write,
        "BS" => KeyAction.Delete,
        "DW" => KeyAction.DeleteWord,
        "SLEEP" or "PAUSE" => KeyAction.Rest,
        "SAVE" => KeyAction.NewPage,
        "UNDO" or "GOTO" or "BACK" or "PHRASES" or "SPEAK" or "HELP" or "END" => Enum.Parse<KeyAction>(command, ignoreCase: true),
        _ => KeyAction.Unknown,
    };
}
