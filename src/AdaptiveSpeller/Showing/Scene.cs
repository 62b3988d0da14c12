namespace AdaptiveSpeller.Showing;

/// <summary>What a cell holds, which decides how it is drawn.</summary>
internal enum KeyKind
{
    /// <summary>Nothing: it is blank and never flashes.</summary>
    Empty,

    /// <summary>A letter, a digit, a mark, or whatever a lab's matrix enters.</summary>
    Character,

    /// <summary>An offered word.</summary>
    Word,

    /// <summary>One of the person's phrases, which may need several lines.</summary>
    Phrase,

    /// <summary>Delete, speak, rest, or the way to another menu.</summary>
    Command,
}

/// <summary>A cell as the person sees it. The label is in any script, and the icon is a picture's file, if the matrix names one.</summary>
internal readonly record struct KeyFace(string Label, KeyKind Kind, string Icon = "");

/// <summary>All that the screen shows, apart from the flash. It never changes, so any thread may read it.</summary>
/// <param name="Rows">Rows of the keyboard.</param>
/// <param name="Columns">Columns of the keyboard.</param>
/// <param name="Keys">Its cells, from 0 in reading order.</param>
internal sealed record Scene(int Rows, int Columns, IReadOnlyList<KeyFace> Keys)
{
    /// <summary>The end of the person's text, which may hold line breaks. Where it does not fit, its start is left out.</summary>
    public string Text { get; init; } = "";

    /// <summary>How many characters of <see cref="Text"/> follow the caret, while an earlier word is being replaced.</summary>
    public int AfterCaret { get; init; }

    /// <summary>What lasts and must not be forgotten, such as that the voice is off.</summary>
    public string Status { get; init; } = "";

    /// <summary>In copy mode, the sentence to write; otherwise empty.</summary>
    public string Goal { get; init; } = "";

    /// <summary>How many characters of <see cref="Goal"/> are written. Where it does not fit, the next one is kept in sight.</summary>
    public int GoalDone { get; init; }

    /// <summary>One line that tells the person what to do, or what has happened.</summary>
    public string Prompt { get; init; } = "";

    /// <summary>The cell that the person is asked to look at.</summary>
    public int? Cue { get; init; }

    /// <summary>The cell that has just been selected.</summary>
    public int? Selected { get; init; }

    /// <summary>Whether the speller is in standby, when the screen should be calm and dim.</summary>
    public bool IsResting { get; init; }
}
