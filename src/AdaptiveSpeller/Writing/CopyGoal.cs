using AdaptiveSpeller.Keys;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// Copy mode's text, and the cell that a perfect writer would want next. That cell goes to the states and nowhere else: it plays no
/// part in what flashes or in what is selected. All that the goal does to the writing is to end a line once it is right.
/// Texts are compared as <see cref="Keystrokes"/>, and every place here is one among those.
/// </summary>
internal sealed class CopyGoal
{
    private const int ShownBefore = 25;
    private const int ShownAfter = 45;

    // A key changes no more than this at the text's end.
    private const int Recent = 200;

    // What is quicker to write again than to fetch Undo for.
    private const int NotWorthUndoing = 12;

    // A word is not taken for the sake of so few letters if an apostrophe or the like follows, since the whole may be offered next.
    private const int NotWorthJoining = 2;

    private readonly string goal;
    private readonly string keys;
    private readonly List<int> places = [];
    private readonly Keyboard keyboard;
    private readonly Keystrokes strokes;
    private readonly Composer composer;
    private (string Text, string Keys) typed = ("", "");

    public CopyGoal(string goal, Keyboard keyboard, Keystrokes strokes, Composer composer)
    {
        (this.goal, this.keyboard, this.strokes, this.composer, keys) = (goal, keyboard, strokes, composer, strokes.Of(goal, places));
        places.Add(goal.Length);
    }

    public bool IsReached => keyboard.CanDelete ? Typed == keys && !Draft.IsSoft && Draft.Gap is null : Typed.Length >= keys.Length;

    /// <summary>The line in hand, or of a long one the words around the place reached, and how much of that is written.</summary>
    public (string Line, int Done) Shown
    {
        get
        {
            int done = places[Math.Min(Right, keys.Length)], at = Math.Min(done, goal.Length - 1);
            int start = goal.AsSpan(0, at).LastIndexOf('\n') + 1, end = goal.IndexOf('\n', at) is >= 0 and var found ? found : goal.Length;
            var (from, to) = end - start <= ShownBefore + ShownAfter ? (start, end) : (Break(at - ShownBefore), Break(at + ShownAfter));
            return (goal[from..to].TrimEnd(), done - from);

            // The start of the next word; in a script without spaces, or inside a very long word, the next whole character.
            int Break(int place) =>
                place <= start ? start
                : place >= end ? end
                : goal.AsSpan(place, Math.Min(ShownBefore, end - place)).IndexOf(' ') is >= 0 and var space ? place + space + 1
                : place + (char.IsLowSurrogate(goal[place]) ? 1 : 0);
        }
    }

    private Draft Draft => composer.Text.Draft;

    /// <summary>The keys of the text, without a soft space.</summary>
    private string Typed
    {
        get
        {
            // A copy may be long, so only what has changed is worked out again.
            string text = Draft.Typed;
            int same = text.AsSpan(0, text.AsSpan().CommonPrefixLength(typed.Text)).LastIndexOf(' ') is > 0 and var space ? space : 0;
            typed = text == typed.Text ? typed : (text, typed.Keys[..^strokes.Of(typed.Text[same..]).Length] + strokes.Of(text[same..]));
            return typed.Keys;
        }
    }

    /// <summary>How much of the text is right. Without a key that deletes, mistakes stand, as in P3Speller.</summary>
    private int Right => Reached ?? (keyboard.CanDelete ? Typed.AsSpan().CommonPrefixLength(keys) : Typed.Length);

    /// <summary>How far into the goal the text is; null while it holds a mistake.</summary>
    private int? Reached => Draft.Gap is not null ? null
        : keyboard.CanDelete ? Progress(0, Typed, Draft.IsSoft)
        : Progress(Math.Min(Typed.Length, keys.Length), "", Draft.IsSoft) ?? Math.Min(Typed.Length + 1, keys.Length);

    /// <summary>Ends the line if it is right, so that the next can begin. True if it was.</summary>
    public bool EndLine()
    {
        if (Reached is not { } reached || reached != LineEnd(reached))
        {
            return false;
        }

        composer.EndLine(isLast: reached == keys.Length);
        return true;
    }

    /// <summary>The word if it is offered, else the letter, or delete after a mistake; in another menu, the key that leads there.</summary>
    /// <param name="seesWords">False for a writer who overlooks the offered words.</param>
    public int? Wanted(bool seesWords = true)
    {
        int? reached = Reached;
        var recent =
            Draft with { Head = Draft.Head[Sentences.TokenStart(Draft.Head, Math.Max(0, Draft.Head.Length - Recent))..], Said = 0 };
        int settled = Typed.Length - strokes.Of(recent.Typed).Length;
        bool undoes = reached is not null && composer.Text.Undone is { Gap: null } undone
            && undone.Head.Length > Draft.Head.Length + NotWorthUndoing
            && Progress(0, strokes.Of(undone.Typed), undone.IsSoft) > reached;
        return (undoes ? Search(key => key.Does(KeyAction.Undo) ? 1 : 0) : null) ?? Search(Worth);

        // The keystrokes that a key gains. Of a word and a letter that gain as much, the word brings its space along.
        double Worth(KeyCap key)
        {
            if (reached is not { } from)
            {
                return key.Does(KeyAction.Delete) ? 2 : key.Deletes ? 1 : 0;
            }

            if ((key.Word is not null && !seesWords) || composer.Preview(recent, key) is not { } next
                || Progress(settled, strokes.Of(next.Typed), next.IsSoft, trusted: keyboard.CanDelete ? 0 : from - settled) is not { } to)
            {
                return 0;
            }

            bool isTaken = to > from && (to - from > NotWorthJoining || !Joins(to));
            return key.Word is null ? to - from
                : isTaken && Fits(key.Face.Label, settled + strokes.Of(next.Typed).Length) ? to - from + 0.5
                : 0;
        }
    }

    /// <summary>Breadth first through the menus, the cell on show that begins the way to the nearest key that is worth something.</summary>
    private int? Search(Func<KeyCap, double> worth)
    {
        var ways = new Queue<(int Menu, int? FirstCell)>([(composer.Menu, null)]);
        var seen = new HashSet<int> { composer.Menu };
        while (ways.TryDequeue(out var way))
        {
            var shown = way.Menu == composer.Menu ? composer.Keys : keyboard.Menus[way.Menu].Keys;
            var (best, value) = shown.Select(worth).Index().MaxBy(key => key.Item);
            if (value > 0)
            {
                return way.FirstCell ?? best;
            }

            foreach (var (cell, key) in shown.Index().Where(key => key.Item.IsLive && key.Item.OnlyMoves))
            {
                int? back = way.FirstCell is null ? composer.PreviousMenu : null;
                int? next = key.Steps.Select(step => step.Action == KeyAction.Back ? back : keyboard.Destination(step))
                    .LastOrDefault(menu => menu is not null);
                if (next is { } menu && seen.Add(menu))
                {
                    ways.Enqueue((menu, way.FirstCell ?? cell));
                }
            }
        }

        return null;
    }

    private int LineEnd(int from) => keys.IndexOf('\n', from) is >= 0 and var end ? end : keys.Length;

    private bool Joins(int place) =>
        place < keys.Length && keys[place - 1] != ' ' && (Marks.Joins(keys[place]) || keys[place] == Keystrokes.Accent);

    /// <summary>Whether a word that ends at a place has the goal's letters also where no key has their accents.</summary>
    private bool Fits(string word, int end)
    {
        string Letters(string text) => string.Concat(keyboard.Alphabet.Upper(text).Where(char.IsLetter));
        int start = Math.Max(0, end - strokes.Of(word).Length);
        return Letters(word) == Letters(goal[places[start]..places[end]]) || (end < keys.Length && keys[end] == Keystrokes.Accent);
    }

    /// <summary>How far into the goal a text is; null if it is wrong.</summary>
    /// <param name="start">Where its keys begin.</param>
    /// <param name="written">Its keys from there.</param>
    /// <param name="isSoft">Whether a soft space follows them.</param>
    /// <param name="trusted">How many of them count as right, since they cannot be mended.</param>
    private int? Progress(int start, string written, bool isSoft, int trusted = 0)
    {
        int end = start + written.Length;
        trusted = Math.Clamp(trusted, 0, written.Length);
        if (end > keys.Length || !keys.AsSpan(start + trusted).StartsWith(written.AsSpan(trusted)))
        {
            return null;
        }

        if (!isSoft)
        {
            return end;
        }

        // A soft space is right before a space, at the end of a line, and before marks that will take its place. It is no space yet
        // where the next key would attach to the word, or to its point.
        string rest = keys[end..Math.Min(LineEnd(end), end + Recent)];
        char after = rest.FirstOrDefault(c => !Marks.Closes(c) && c != Keystrokes.Accent, ' ');
        bool attaches = rest is [' ', var next, ..]
            && (Orthography.Attaches($"{next}") || (char.IsDigit(next) && end > 0 && Marks.Closes(keys[end - 1])));
        return rest is [' ', ..] && !attaches ? end + 1 : after == ' ' || Marks.Joins(after) ? end : null;
    }
}
