namespace BciModule.Bci2000.Files;

/// <summary>A file of ordinary writing.</summary>
/// <param name="Lines">Its lines.</param>
/// <param name="Encoding">The code page that it was taken to be in, such as windows-1250; null for ASCII or Unicode, which need no guess.</param>
public sealed record ProseFile(string[] Lines, string? Encoding);
