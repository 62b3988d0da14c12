namespace AdaptiveP3.Cli;

/// <summary>A command line that cannot be understood. The message is one line, with the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);
