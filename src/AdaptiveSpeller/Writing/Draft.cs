namespace AdaptiveSpeller.Writing;

/// <summary>Whether the text before the caret ends with a space that the person did not ask for.</summary>
internal enum Spacing
{
    None,

    /// <summary>It came with an offered word, and gives way to a mark.</summary>
    Soft,

    /// <summary>A closing mark has taken its place, and it has moved behind that.</summary>
    Moved,
}

/// <summary>An earlier word that has been taken out to be replaced.</summary>
/// <param name="Word">The word.</param>
/// <param name="Tail">All that followed it.</param>
/// <param name="Spacing">At the end of that.</param>
internal sealed record Gap(string Word, string Tail, Spacing Spacing);

/// <summary>The person's text at one moment.</summary>
/// <param name="Head">The text before the caret, which is all of it unless there is a <see cref="Gap"/>.</param>
internal sealed record Draft(string Head)
{
    public Spacing Spacing { get; init; }

    public Gap? Gap { get; init; }

    /// <summary>How many characters at the start have been said.</summary>
    public int Said { get; init; }

    public string Text => Head + Gap?.Tail;

    public bool IsSoft => Spacing != Spacing.None;

    /// <summary>The text before the caret, without a soft space.</summary>
    public string Typed => IsSoft ? Head[..^1] : Head;

    /// <summary>The same text, with the caret at its end.</summary>
    public Draft Whole() => this with { Head = Text, Spacing = Gap?.Spacing ?? Spacing, Gap = null };

    /// <summary>With the caret back at the end. If no new word was written, the old one's space goes too.</summary>
    public Draft Closed() => Gap is not { Tail: var tail } ? this : this with
    {
        Head = Typed is [.., ' '] ? Typed[..^1] + tail
            : Typed is [] or [.., '\n'] && tail is [' ', _, ..] ? Typed + tail[1..]
            : Typed + tail,
        Spacing = Gap.Spacing,
        Gap = null,
    };
}
