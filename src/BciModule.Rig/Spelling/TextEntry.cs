using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Rig.Spelling;

/// <summary>What P3Speller does with a selected cell: its text, its commands and its menus.</summary>
internal sealed partial class TextEntry(string start, int firstMenu, int menus, bool obeysCommands)
{
    private const int UndoDepth = 100;

    private readonly List<string> versions = [start];
    private readonly Stack<int> visited = new([firstMenu]);
    private int wakingsNeeded;
    private bool paused;

    public string Text => versions[^1];

    /// <summary>The current menu, from 0.</summary>
    public int Menu => visited.Peek();

    public bool IsAsleep => wakingsNeeded > 0;

    public bool HasEnded { get; private set; }

    public void Enter(string entry)
    {
        foreach (Match part in Part().Matches(entry))
        {
            string command = part.Groups["command"].Value.ToUpperInvariant();
            if (!obeysCommands)
            {
                Write(command == "" ? Text + part.Value : Text);
            }
            else if (command == "SLEEP" && !paused)
            {
                wakingsNeeded = (wakingsNeeded + 2) % 3;
            }
            else if (IsAsleep)
            {
                wakingsNeeded = 2;
            }
            else if (command == "PAUSE")
            {
                paused = !paused;
            }
            else if (!paused)
            {
                Obey(command, part);
            }
        }
    }

    private void Obey(string command, Match part)
    {
        switch (command)
        {
            case "":
                Write(Text + part.Value);
                break;
            case "BS":
                Write(Text[..Math.Max(0, Text.Length - 1)]);
                break;
            case "DW":
                Write(Text[..Math.Max(0, Text.TrimEnd().LastIndexOf(' '))]);
                break;
            case "UNDO" when versions.Count > 1:
                versions.RemoveAt(versions.Count - 1);
                break;
            case "END":
                HasEnded = true;
                break;
            case "GOTO" or "GTO" when int.TryParse(part.Groups["menu"].Value, CultureInfo.InvariantCulture, out int menu):
                visited.Push(Math.Clamp(menu, 1, menus) - 1);
                break;
            case "BACK" or "BK" when visited.Count > 1:
                visited.Pop();
                break;
        }
    }

    private void Write(string text)
    {
        if (text != Text)
        {
            versions.Add(text);
            versions.RemoveRange(0, Math.Max(0, versions.Count - UndoDepth));
        }
    }

    [GeneratedRegex(@"<(?<command>[A-Za-z]+)#?(?<menu>[0-9]*)>|[^<]+|<")]
    private static partial Regex Part();
}
