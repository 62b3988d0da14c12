namespace BciModule.Bci2000;

/// <summary>A file, setting or message that cannot be used. The message is one line, fit to show to the user as it is.</summary>
public sealed class BadInputException(string message, Exception? cause = null)
    : Exception(string.Concat(message.Select(c => char.IsControl(c) && c != '\n' ? '?' : c)), cause)
{
    /// <summary>Quotes a value for a message: on one line, and cut short if it is long.</summary>
    public static string Quote(string value)
    {
        const int longest = 60;
        string start = string.Concat(value.Take(longest).Select(c => char.IsControl(c) ? '?' : c));
        return value.Length > longest ? $"\"{start}...\"" : $"\"{start}\"";
    }
}
