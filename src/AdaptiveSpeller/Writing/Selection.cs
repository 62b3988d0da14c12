using AdaptiveSpeller.Keys;

namespace AdaptiveSpeller.Writing;

/// <summary>All that one selection did. The states, the receiver, the disk and the voice read it, so they cannot disagree.</summary>
/// <param name="Number">Counts the selections since Set Config, from 1.</param>
/// <param name="Key">The selected key.</param>
/// <param name="Change">What it did to the text.</param>
/// <param name="Spoken">What is to be said.</param>
internal sealed record Selection(int Number, KeyCap Key, TextChange Change, IReadOnlyList<string> Spoken)
{
    /// <summary>The text after it.</summary>
    public required string Text { get; init; }

    /// <summary>The number of the selection that this one took back.</summary>
    public int? TookBack { get; init; }

    /// <summary>The start of the text, which has left the screen for the file of earlier text. It is no part of the change.</summary>
    public string Archived { get; init; } = "";

    /// <summary>A copy for that file of what it cleared, or of the lines of an earlier run that it deleted from.</summary>
    public string Rescued { get; init; } = "";

    /// <summary>All that goes to that file.</summary>
    public string Shelved => Archived + Rescued;
}

/// <summary>How many code points to delete from the end of a text, and what to add then.</summary>
internal readonly record struct TextChange(int Removed, string Added)
{
    public static TextChange Between(string before, string after)
    {
        int kept = before.AsSpan().CommonPrefixLength(after);
        kept -= kept > 0 && char.IsHighSurrogate(before[kept - 1]) ? 1 : 0;
        return new(before[kept..].EnumerateRunes().Count(), after[kept..]);
    }
}
