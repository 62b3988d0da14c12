using System.Text.RegularExpressions;
using BciModule.Decoding.Language;

namespace BciModule.Speller.Learning;

/// <summary>The speller's text, worked out from its selections, since it reports the text itself only when a free run stops.</summary>
internal sealed partial class Transcript
{
    private const int MostUndone = 200;

    private readonly List<string> history = [""];
    private int sleepsToWake;
    private bool isPaused;
    private bool hasNews;

    public string Text => history[^1];

    /// <summary>False once the speller has saved or retrieved its text, which only it can follow.</summary>
    public bool IsExact { get; private set; } = true;

    public static Key KeyOf(string entry) => Command().IsMatch(entry)
        ? new Key("", Command().Matches(entry).Any(command => command.Groups[1].Value.ToUpperInvariant() is "BS" or "DW" or "UNDO"))
        : new Key(entry);

    public void Reset(string text)
    {
        history.Clear();
        history.Add(text);
        (IsExact, hasNews) = (true, false);
    }

    /// <summary>Whether anything has been entered since the last call.</summary>
    public bool TakeNews()
    {
        (bool news, hasNews) = (hasNews, false);
        return news;
    }

    /// <summary>Every run starts awake.</summary>
    public void Wake() => (sleepsToWake, isPaused) = (0, false);

    /// <summary>Enters a cell's text and commands. With <c>DisplayResults</c> off, the speller ignores commands.</summary>
    public void Enter(string entry, bool obeyCommands)
    {
        // Splitting on the pattern's group leaves text at even positions and commands at odd ones.
        var parts = Command().Split(entry).Index();
        foreach (var (index, part) in parts.Where(part => part.Item != "" && (obeyCommands || part.Index % 2 == 0)))
        {
            string? command = index % 2 == 1 ? part.ToUpperInvariant() : null;
            if (command == "SLEEP")
            {
                sleepsToWake = isPaused ? 0 : (sleepsToWake + 2) % 3;
            }
            else if (sleepsToWake > 0)
            {
                sleepsToWake = 2;
            }
            else if (command == "PAUSE")
            {
                isPaused = !isPaused;
            }
            else if (!isPaused)
            {
                Edit(command, part);
            }
        }
    }

    [GeneratedRegex("<([A-Za-z]+)[^<>]*>")]
    private static partial Regex Command();

    private void Edit(string? command, string part)
    {
        (hasNews, IsExact) = (true, IsExact && command is not ("SAVE" or "RETR"));
        if (command == "UNDO" && history.Count > 1)
        {
            history.RemoveAt(history.Count - 1);
        }
        else if (command is null || (command is "BS" or "DW" && Text != ""))
        {
            history.Add(command switch
            {
                null => Text + part,
                "BS" => Text[..^1],
                _ => Text[..Math.Max(0, Text.TrimEnd().LastIndexOf(' '))],
            });
            history.RemoveRange(0, Math.Max(0, history.Count - MostUndone));
        }
    }
}
