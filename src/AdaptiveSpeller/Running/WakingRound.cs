using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>
/// One of the two steps out of standby. The four corners flash one at a time. In the first step the person counts Wake or Help,
/// whenever they like. The second has Yes in the opposite corner, so a gaze that merely rests somewhere cannot pass both.
/// </summary>
internal sealed class WakingRound : Round
{
    private readonly SpellerPolicy policy;
    private readonly bool isSecond;

    // It tells the decoder where to look for someone whom it cannot read. The steps themselves take all corners alike.
    private readonly double[] logPrior;

    public WakingRound(Layout grid, string text, SpellerMode mode, ApplicationSettings settings)
        : base(SceneOf(grid, text, mode, settings.Prompts))
    {
        (policy, isSecond) = (settings.Policy, mode != SpellerMode.Standby);
        double other = (1 - policy.MarkedCorner) / (Live.Count - 1);
        logPrior = [.. Enumerable.Range(0, Layout.Symbols)
            .Select(cell => Math.Log(cell == Scene.Cue ? policy.MarkedCorner : Live.Contains(cell) ? other : 0))];
    }

    public override FlashPattern Pattern => FlashPattern.RandomGroups;

    public override bool IsSelfPaced => true;

    public override ReadOnlySpan<double> LogPrior => logPrior;

    /// <summary>Whether the first step was passed with Help.</summary>
    public bool IsHelp { get; private set; }

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        IsHelp = !isSecond && evidence[0] > evidence[Scene.Cue!.Value];
        double odds = Lead(evidence, IsHelp ? 0 : Scene.Cue!.Value) - Math.Log(Live.Count);

        // A round does not end while the odds speak for the person, which would make them begin again.
        bool isOver = seconds >= policy.LongestSeconds || flashes >= EvidenceSignal.MostFlashes
            || (seconds >= (isSecond ? policy.ShortestConfirmingSeconds : policy.WakingSeconds) && odds <= policy.OddsAgainstWaking);
        return odds >= (isSecond ? policy.OddsOfYes : policy.OddsOfWake) ? Decision.Select : isOver ? Decision.GiveUp : Decision.Continue;
    }

    private static Scene SceneOf(Layout grid, string text, SpellerMode mode, Prompts prompts)
    {
        // In a large grid, corners would be small; in a small one, they would be neighbours.
        var (rows, columns) = (Math.Clamp(grid.Rows, 5, 8), Math.Clamp(grid.Columns, 5, 8));
        var keys = new KeyFace[rows * columns];
        Array.Fill(keys, new("", KeyKind.Empty));
        int[] corners = [0, columns - 1, keys.Length - columns, keys.Length - 1];
        Array.ForEach(corners, corner => keys[corner] = new("•", KeyKind.Character));
        var (target, caption, prompt) = mode switch
        {
            SpellerMode.ConfirmingWake => (corners[2], "YesKey", "ConfirmWake"),
            SpellerMode.ConfirmingHelp => (corners[3], "YesKey", "ConfirmHelp"),
            _ => (corners[1], "WakeKey", "Resting"),
        };
        keys[target] = new(prompts[caption], KeyKind.Command);
        keys[0] = mode == SpellerMode.Standby ? new(prompts["HelpKey"], KeyKind.Command) : keys[0];
        return new(rows, columns, keys) { Text = text, Prompt = prompts[prompt], Cue = target, IsResting = true };
    }
}
