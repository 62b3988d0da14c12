using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>
/// One of the two steps out of standby. The four corners flash one at a time, and the person looks at the marked one. It is a
/// sequential test that starts afresh whenever the EEG speaks against it, so without a response the odds reach B in at most one round
/// of B (Ville's inequality). The second step is in the opposite corner, so a gaze that merely rests somewhere cannot pass both.
/// </summary>
internal sealed class WakingRound(Layout grid, string text, bool isSecond, SpellerPolicy policy) : Round(SceneOf(grid, text, isSecond))
{
    public override FlashPattern Pattern => FlashPattern.RandomGroups;

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        // The other corners count against it, because whatever follows every flash alike favours them as much.
        int target = Scene.Cue!.Value;
        double rival = 0;
        for (int cell = Live.Next(0); cell >= 0; cell = Live.Next(cell + 1))
        {
            rival = cell == target ? rival : Math.Max(rival, evidence[cell]);
        }

        double odds = evidence[target] - rival;
        return odds >= (isSecond ? policy.OddsOfYes : policy.OddsOfWake) ? Decision.Select
            : seconds >= policy.LongestSeconds || flashes >= EvidenceSignal.MostFlashes
                || (seconds >= policy.ShortestWakingSeconds && odds <= (isSecond ? policy.OddsAgainstYes : policy.OddsAgainstWake))
                ? Decision.GiveUp
            : Decision.Continue;
    }

    private static Scene SceneOf(Layout grid, string text, bool isSecond)
    {
        // In a large grid, corners would be small; in a small one, they would be neighbours.
        var (rows, columns) = (Math.Clamp(grid.Rows, 5, 8), Math.Clamp(grid.Columns, 5, 8));
        var keys = new KeyFace[rows * columns];
        Array.Fill(keys, new("", KeyKind.Empty));
        int[] corners = [0, columns - 1, keys.Length - columns, keys.Length - 1];
        Array.ForEach(corners, corner => keys[corner] = new("•", KeyKind.Character));
        int target = corners[isSecond ? 2 : 1];
        keys[target] = new(isSecond ? "Yes" : "Wake", KeyKind.Command);
        return new(rows, columns, keys)
        {
            Text = text,
            Prompt = isSecond ? "To go on writing, now look at Yes." : "Resting. To write again, look at Wake and count its flashes.",
            Cue = target,
            IsResting = true,
        };
    }
}
