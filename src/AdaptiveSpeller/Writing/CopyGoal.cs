using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// Copy mode's text, and the cell that a perfect writer would want next. That cell goes to the states and nowhere else: it plays no
/// part in what flashes or in what is selected. All that the goal does to the writing is to end a line once it is right.
/// </summary>
/// <param name="goal">The lines to write.</param>
/// <param name="keyboard">All menus.</param>
/// <param name="composer">What has been written, and what is on show.</param>
internal sealed class CopyGoal(string goal, Keyboard keyboard, Composer composer)
{
    private const int ShownBefore = 25;
    private const int ShownAfter = 45;

    public bool IsReached => keyboard.CanDelete ? Text.Text == goal : Text.Text.Length >= goal.Length;

    /// <summary>The line in hand, or of a long one the words around the place reached, and how much of that is written.</summary>
    public (string Line, int Done) Shown
    {
        get
        {
            int at = Math.Min(Right, goal.Length - 1);
            int start = goal.AsSpan(0, at).LastIndexOf('\n') + 1, end = LineEnd(at);
            var (from, to) = end - start <= ShownBefore + ShownAfter ? (start, end) : (Break(at - ShownBefore), Break(at + ShownAfter));
            return (goal[from..to].TrimEnd(), Right - from);

            // The start of the next word; in a script without spaces, or inside a very long word, the next whole character.
            int Break(int place) =>
                place <= start ? start
                : place >= end ? end
                : goal.AsSpan(place, Math.Min(ShownBefore, end - place)).IndexOf(' ') is >= 0 and var space ? place + space + 1
                : place + (char.IsLowSurrogate(goal[place]) ? 1 : 0);
        }
    }

    private Manuscript Text => composer.Text;

    /// <summary>How much of the text is right. Without a key that deletes, mistakes stand, as in P3Speller.</summary>
    private int Right => keyboard.CanDelete ? Text.Text.AsSpan().CommonPrefixLength(goal) : Math.Min(Text.Text.Length, goal.Length);

    /// <summary>How far into the goal the text is; null while it holds a mistake.</summary>
    private int? Reached => Progress(Text.IsSoft ? new(1, " ", IsSoft: true) : new(0, ""));

    /// <summary>Ends the line if it is right, so that the next can begin. True if it was.</summary>
    public bool EndLine()
    {
        if (Reached is not { } reached || reached != LineEnd(reached))
        {
            return false;
        }

        Text.Amend(new(Text.Text.Length - reached, reached < goal.Length ? "\n" : ""));
        return true;
    }

    /// <summary>The word if it is offered, else the letter, or delete after a mistake; in another menu, the key that leads there.</summary>
    public int? Wanted(bool seesWords = true)
    {
        int? reached = Reached;

        // Breadth first through the menus, remembering for each the cell on show that begins the way there.
        var ways = new Queue<(int Menu, int? FirstCell)>([(composer.Menu, null)]);
        var seen = new HashSet<int> { composer.Menu };
        while (ways.TryDequeue(out var way))
        {
            var keys = way.Menu == composer.Menu ? composer.Keys : keyboard.Menus[way.Menu].Keys;
            int best = Enumerable.Range(0, keys.Count).MaxBy(cell => Worth(keys[cell]));
            if (Worth(keys[best]) > 0)
            {
                return way.FirstCell ?? best;
            }

            foreach (var (cell, key) in keys.Index().Where(key => !key.Item.Deletes && composer.Preview(key.Item) is null))
            {
                foreach (var step in key.Steps)
                {
                    bool goesBack = step.Action == KeyAction.Back && way.FirstCell is null;
                    int? next = goesBack ? composer.PreviousMenu : keyboard.Destination(step, way.Menu);
                    if (next is { } menu && seen.Add(menu))
                    {
                        ways.Enqueue((menu, way.FirstCell ?? cell));
                    }
                }
            }
        }

        return null;

        // The characters that a key gains. Of a word and a letter that gain as much, the word brings its space along.
        double Worth(KeyCap key) =>
            reached is null ? (key.Does(KeyAction.Delete) ? 2 : key.Deletes ? 1 : 0)
            : (seesWords || key.Face.Kind != KeyKind.Word) && composer.Preview(key) is { } edit && Progress(edit) - reached is > 0 and var gain
                ? gain + (key.Face.Kind == KeyKind.Word ? 0.5 : 0)
            : 0;
    }

    private int LineEnd(int from) => goal.IndexOf('\n', from) is >= 0 and var end ? end : goal.Length;

    /// <summary>How far into the goal the text would be after an edit; null if it would be wrong.</summary>
    private int? Progress(TextEdit edit)
    {
        int start = Text.Text.Length - edit.Removes;
        var body = edit.Adds.AsSpan(0, edit.Adds.Length - (edit.IsSoft ? 1 : 0));
        if (start > Right || !goal.AsSpan(start).StartsWith(body))
        {
            return null;
        }

        // A soft space is right before a space, at the end of a line, and before marks that will move it along.
        int end = start + body.Length;
        var rest = goal.AsSpan(end..LineEnd(end));
        return !edit.IsSoft ? end
            : rest is [' ', ..] ? end + 1
            : rest.IndexOfAnyExcept(Manuscript.ClosingMarks) is var other && (other < 0 || rest[other] == ' ') ? end
            : keyboard.CanDelete || !body.IsEmpty ? null
            : end + 1;
    }
}
