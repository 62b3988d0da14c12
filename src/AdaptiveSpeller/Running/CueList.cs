using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;

namespace AdaptiveSpeller.Running;

/// <summary>What a person is asked to look at: the whole of <c>CalibrationText</c>, and then more until the decoder is ready.</summary>
internal sealed class CueList(IReadOnlyList<int> given, KeyGrid menu)
{
    // It takes two letters for one to check the other.
    private const int FewestToRepeat = 2;

    private readonly int[] more = More(menu);
    private int owed;

    /// <summary>Cues that have had all their flashes in the calibration in hand; 0 outside one.</summary>
    public int Done { get; private set; }

    /// <summary>Whether the last cue was beyond those that the operator gave.</summary>
    public bool IsExtra => Done > 0 && Done >= given.Count;

    /// <summary>Whether enough cues have been given to learn from, so that the decoder only has to show that it decodes.</summary>
    public bool IsCheck => IsExtra && Done >= FewestToRepeat;

    /// <summary>The cell to ask for, or null if the person can write.</summary>
    public int? Next(bool isReady)
    {
        owed = isReady ? owed : Math.Max(owed, given.Count);
        if (isReady && Done >= owed)
        {
            (Done, owed) = (0, 0);
            return null;
        }

        return Done < given.Count ? given[Done] : more[(Done - given.Count) % more.Length];
    }

    public void Advance() => Done++;

    /// <summary>Asks for at least one more, although the decoder is ready.</summary>
    public void Extend() => owed = Math.Max(owed, Done + 1);

    /// <summary>Breaks the calibration off. The next one begins with the first letter.</summary>
    public void Abandon() => (Done, owed) = (0, 0);

    /// <summary>Begins a calibration, although the decoder is ready.</summary>
    public void Repeat() => owed = Math.Max(given.Count, FewestToRepeat);

    // Steps of the golden ratio spread the cues over the screen, so that no one direction of gaze is learned.
    private static int[] More(KeyGrid menu)
    {
        var live = menu.Keys.Index().Where(key => key.Item.IsLive).ToArray();
        var letters = Array.FindAll(live, key => key.Item.Face.Kind == KeyKind.Character && char.IsLetterOrDigit(key.Item.Face.Label, 0));
        int[] cells = [.. (letters.Length > 1 ? letters : live).Select(key => key.Index)];
        return [.. Enumerable.Range(1, cells.Length).Select(n => cells[(int)(((n * 0.618034) + 0.1) % 1 * cells.Length)])];
    }
}
