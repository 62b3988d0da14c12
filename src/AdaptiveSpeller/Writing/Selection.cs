using AdaptiveSpeller.Keys;

namespace AdaptiveSpeller.Writing;

/// <summary>All that one selection did. The states, the receiver, the disk and the voice read it, so they cannot disagree.</summary>
/// <param name="Number">Counts the selections since Set Config, from 1.</param>
/// <param name="Key">The selected key.</param>
/// <param name="Change">What it did to the text.</param>
/// <param name="Text">The text after it.</param>
/// <param name="Spoken">What is to be said, if anything.</param>
internal sealed record Selection(int Number, KeyCap Key, TextChange Change, string Text, string Spoken)
{
    /// <summary>The number of the selection that this one took back.</summary>
    public int? TookBack { get; init; }

    /// <summary>The start of the text, which has left the screen for the file of earlier text. It is no part of the change.</summary>
    public string Archived { get; init; } = "";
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
