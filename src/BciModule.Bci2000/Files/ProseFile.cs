namespace BciModule.Bci2000.Files;

/// <summary>A file of ordinary writing.</summary>
/// <param name="Lines">Its lines.</param>
/// <param name="Encoding">The code page that was guessed, such as windows-1250; null for ASCII or Unicode.</param>
public sealed record ProseFile(string[] Lines, string? Encoding)
{
    /// <summary>Whether the file goes on beyond what was asked for.</summary>
    public bool IsCutShort { get; init; }
}
