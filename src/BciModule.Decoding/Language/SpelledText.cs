namespace BciModule.Decoding.Language;

/// <summary>A text as a keyboard writes it.</summary>
/// <param name="Text">What can be written.</param>
/// <param name="Letters">How many letters and digits the original had.</param>
/// <param name="Skipped">How many of those no key writes.</param>
/// <param name="Missing">Up to eight of the skipped ones, commonest first, with spaces between.</param>
public sealed record SpelledText(string Text, int Letters, int Skipped, string Missing)
{
    /// <summary>Whether most of the text is lost, as when it is in another script.</summary>
    public bool IsMostlySkipped => Skipped > Letters - Skipped;
}
