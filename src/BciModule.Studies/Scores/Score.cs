using BciModule.Decoding.Measures;
using BciModule.Rig.Spelling;
using MathNet.Numerics.Statistics;

namespace BciModule.Studies.Scores;

/// <summary>How well and how fast some characters were spelled. Without labels, the figures that need them are NaN.</summary>
/// <param name="Scored">Characters whose wanted symbol is known.</param>
/// <param name="Correct">Those of them that were spelled right. Typing nothing is wrong.</param>
/// <param name="Accuracy">Their share.</param>
/// <param name="Confidence">The mean stated probability of the symbols that were typed.</param>
/// <param name="Sequences">The mean number of passes.</param>
/// <param name="SecondsPerCharacter">The mean time of the flashes, plus the pause.</param>
/// <param name="BitsPerMinute">The information transfer rate.</param>
/// <param name="Utility">BCI utility, in bits a minute.</param>
/// <param name="CharactersPerMinute">Characters of finished text a minute, when each mistake has to be deleted.</param>
/// <param name="SelectionsPerMinute">Symbols typed a minute, right or wrong. It needs no labels.</param>
public sealed record Score(
    int Scored,
    int Correct,
    double Accuracy,
    double Confidence,
    double Sequences,
    double SecondsPerCharacter,
    double BitsPerMinute,
    double Utility,
    double CharactersPerMinute,
    double SelectionsPerMinute)
{
    /// <summary>The pause between characters that published figures assume.</summary>
    public const double UsualPauseSeconds = 3.5;

    /// <summary>The accuracy from which a speller is usually held to be of use; the paper's criterion.</summary>
    public const double UsableAccuracy = 0.7;

    public static Score Of(IReadOnlyList<Outcome> characters, double pauseSeconds = UsualPauseSeconds)
    {
        int scored = characters.Count(c => c.IsScorable), correct = characters.Count(c => c.IsCorrect);
        int mistakes = characters.Count(c => c is { IsScorable: true, Spelled: not null, IsCorrect: false });
        int symbols = (int)Math.Round(Mean(characters.Select(c => (double)c.Symbols)));

        // An undecided round's time and flashes are borne by the selections.
        double roundsEach = (double)characters.Count / Math.Max(1, characters.Count(c => !c.IsUndecided));
        double roundSeconds = Mean(characters.Select(c => c.FlashSeconds + (c.PauseSeconds ?? pauseSeconds)));
        double accuracy = (double)correct / scored, seconds = roundsEach * roundSeconds;
        return new(
            scored, correct, accuracy,
            Mean(characters.Select(c => c.Confidence ?? double.NaN)),
            roundsEach * Mean(characters.Select(c => c.Passes ?? c.Sequences)),
            seconds,
            scored > 0 ? Throughput.BitsPerMinute(symbols, accuracy, seconds) : double.NaN,
            scored > 0 ? Throughput.UtilityPerMinute(symbols, accuracy, seconds) : double.NaN,
            characters.Count > 0 && characters.All(c => c.Gain is not null)
                ? Throughput.CharactersPerMinute(characters.Sum(c => c.Gain!.Value), 0, characters.Count * roundSeconds)
                : scored > 0 ? Throughput.CharactersPerMinute(correct, mistakes, scored * seconds) : double.NaN,
            60 * Mean(characters.Select(c => c.Spelled is null ? 0.0 : 1)) / roundSeconds);
    }

    /// <summary>
    /// Counts are totals. The other figures are means over the people who have them, so that each person weighs the same.
    /// </summary>
    public static Score Over(IReadOnlyList<Score> people) => new(
        people.Sum(score => score.Scored),
        people.Sum(score => score.Correct),
        Mean(people.Select(score => score.Accuracy)),
        Mean(people.Select(score => score.Confidence)),
        Mean(people.Select(score => score.Sequences)),
        Mean(people.Select(score => score.SecondsPerCharacter)),
        Mean(people.Select(score => score.BitsPerMinute)),
        Mean(people.Select(score => score.Utility)),
        Mean(people.Select(score => score.CharactersPerMinute)),
        Mean(people.Select(score => score.SelectionsPerMinute)));

    /// <summary>
    /// One run's attempts with its pause as it was: the median time from the end of one's flashes to the start of the next. The median
    /// leaves out breaks and standby. A run of one attempt shows no pause.
    /// </summary>
    internal static Outcome[] WithMeasuredPause(IReadOnlyList<Outcome> run)
    {
        var gaps = run.Zip(run.Skip(1)).Where(pair => pair.Second.Onset > pair.First.Onset)
            .ToLookup(
                pair => pair.First.IsCalibration, pair => pair.Second.Onset!.Value - pair.First.Onset!.Value - pair.First.FlashSeconds);
        double? pause = gaps.Count == 0 ? null : Math.Max(0, gaps[!gaps.Contains(false)].Median());
        return [.. run.Select(attempt => attempt with { PauseSeconds = pause })];
    }

    /// <summary>The mean of the values that could be measured, which are the finite ones; NaN if there are none.</summary>
    public static double Mean(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
