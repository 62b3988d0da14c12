using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Settings;

/// <summary>The speller's durations, in whole blocks.</summary>
internal sealed record Pacing(double BlockSeconds, int Flash, int ShortestGap, int LongestGap, int Pause, int PreRun, int PostRun)
{
    private const double LongestStepSeconds = 5;

    public static Pacing Read(Preflight preflight)
    {
        var (shortest, longest) = (Step("ISIMinDuration"), Step("ISIMaxDuration"));
        if (longest < shortest)
        {
            preflight.Fail("ISIMaxDuration", "that is less than ISIMinDuration", "Make it at least as long");
        }

        return new(preflight.BlockSeconds, Step("StimulusDuration"), shortest, longest,
            (int)Math.Round(preflight.Blocks("CharacterPause", absentSeconds: 3.5)),
            (int)preflight.Blocks("PreRunDuration"), (int)preflight.Blocks("PostRunDuration"));

        // Rounded down, as in P3Speller. The states can show neither a flash nor a gap of less than a block.
        int Step(string parameter) =>
            Math.Max(1, (int)Math.Round(preflight.Seconds(parameter, 0, LongestStepSeconds) / preflight.BlockSeconds, 6));
    }

    public int Blocks(double seconds) => (int)Math.Ceiling(seconds / BlockSeconds);
}
