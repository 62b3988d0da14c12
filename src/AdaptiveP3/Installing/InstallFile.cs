namespace AdaptiveP3.Installing;

/// <summary>A file to install.</summary>
/// <param name="Path">Where it goes: a full path, or one inside the BCI2000 folder.</param>
/// <param name="Bytes">Its content.</param>
/// <param name="IsExecutable">Whether Linux and macOS must be allowed to start it.</param>
internal sealed record InstallFile(string Path, byte[] Bytes, bool IsExecutable = false);
