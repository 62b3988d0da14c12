using BciModule.Decoding.Language;
using BciModule.Speller.Settings;

namespace BciModule.Speller.P3Speller;

/// <summary>The speller's text, worked out from its selections, since it reports the text itself only when a free run stops.</summary>
internal sealed class Transcript
{
    private const int MostUndone = 200;

    private readonly List<string> history = [""];
    private int sleepsToWake;
    private bool isPaused;
    private bool hasNews;

    public string Text => history[^1];

    /// <summary>False once the speller has saved or retrieved its text, which only it can follow.</summary>
    public bool IsExact { get; private set; } = true;

    public static Key KeyOf(string entry) => EntryPart.Parse(entry).Any(part => part.Command is not null)
        ? new Key("", EntryPart.Parse(entry).Any(part => part.Deletes))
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
        foreach (var (part, command, _) in EntryPart.Parse(entry).Where(part => obeyCommands || part.Command is null))
        {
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
