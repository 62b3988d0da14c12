namespace AdaptiveSpeller.Writing;

internal static class TextChange
{
    /// <summary>How many code points to delete from the end of one text, and what to add, to make it the other.</summary>
    public static (int Removed, string Added) Between(string before, string after)
    {
        int kept = before.AsSpan().CommonPrefixLength(after);
        kept -= kept > 0 && char.IsHighSurrogate(before[kept - 1]) ? 1 : 0;
        return (before[kept..].EnumerateRunes().Count(), after[kept..]);
    }
}
