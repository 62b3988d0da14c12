using AdaptiveSpeller.Writing;
using BciModule.Protocol;
using BciModule.Rig.Simulation;

namespace AdaptiveSpeller.Demo;

/// <summary>What came of a person's writing. A figure that nothing was measured for is null.</summary>
/// <param name="Name">Who they stand in for.</param>
/// <param name="CharactersPerMinute">Of finished text, spaces included, with the time that mending took.</param>
/// <param name="Accuracy">The share of selections that were the cell that the person meant, deletions included.</param>
/// <param name="FlashesPerSelection">With those of rounds that selected nothing.</param>
/// <param name="Characters">Of finished text.</param>
/// <param name="Selections">After the calibration.</param>
/// <param name="Minutes">From the end of the calibration, with all pauses and reading, but without the time spent thinking.</param>
/// <param name="CalibrationLetters">Cues.</param>
/// <param name="Standbys">Times that the speller went to rest.</param>
internal sealed record WritingScore(
    string Name,
    double? CharactersPerMinute,
    double? Accuracy,
    double? FlashesPerSelection,
    int Characters,
    int Selections,
    double Minutes,
    int CalibrationLetters,
    int Standbys)
{
    /// <summary>The share of selections that were made while the person meant no cell.</summary>
    public double? Unmeant { get; init; }

    public string Text { get; init; } = "";

    public IReadOnlyList<string> Spoken { get; init; } = [];

    /// <summary>Rates are means over people, and counts are sums. Someone who never got to write has a rate of 0.</summary>
    public static WritingScore Mean(IReadOnlyList<WritingScore> people) => people is [var only] ? only : new(
        "mean",
        people.Average(person => person.CharactersPerMinute ?? 0),
        people.Average(person => person.Accuracy),
        people.Average(person => person.FlashesPerSelection),
        people.Sum(person => person.Characters),
        people.Sum(person => person.Selections),
        people.Sum(person => person.Minutes),
        people.Sum(person => person.CalibrationLetters),
        people.Sum(person => person.Standbys))
    {
        Unmeant = people.Average(person => person.Unmeant),
    };
}

/// <summary>Measures a run from its states.</summary>
/// <param name="given">The saved text with which it begins.</param>
/// <param name="writer">Who knows what was meant. Without one it is taken to be <c>WantedTarget</c>.</param>
internal sealed class WritingMeter(string given, Writer? writer = null)
{
    private (uint Selected, uint Standby) before;
    private (int Cues, int Selections, int Right, int Unmeant, int Flashes, int Standbys) count;
    private double? start;
    private double end;

    public bool IsCalibrated => start is not null;

    /// <summary>When the latest selection or cue ended, in the run's time.</summary>
    public double LastSelection { get; private set; }

    public void See(SimulatedBlock block)
    {
        var fields = block.Round;
        var (phase, selected, standby) = ((PhaseInSequence)block[fields.Phase], block[fields.Selected], block[fields.Standby]);
        bool isCued = block[fields.Cue] != 0;
        start ??= phase == PhaseInSequence.PreSequence && !isCued ? block.Seconds : null;
        end = phase != 0 ? block.Seconds : end;
        count.Flashes += block[fields.Begin] != 0 && !isCued ? 1 : 0;
        count.Standbys += standby > before.Standby ? 1 : 0;
        if (selected != 0 && before.Selected == 0)
        {
            LastSelection = block.Seconds;
            count.Cues += isCued ? 1 : 0;
            count.Selections += isCued ? 0 : 1;
            long meant = writer is null ? block[fields.Wanted] : writer.IsCounting ? writer.Gaze : 0;
            count.Right += !isCued && selected == meant ? 1 : 0;
            count.Unmeant += !isCued && meant == 0 ? 1 : 0;
        }

        writer?.See(block);
        before = (selected, standby);
    }

    /// <param name="name">The person's.</param>
    /// <param name="text">What they have written.</param>
    /// <param name="goal">What they were asked to. Line breaks cost no selection, so they do not count.</param>
    /// <param name="keys">How the two are compared.</param>
    public WritingScore Score(string name, string text, string goal, Keystrokes keys)
    {
        string right = keys.Copied(text, goal);
        int characters = right[keys.Copied(given, right).Length..].EnumerateRunes().Count(rune => rune.Value != '\n');
        double minutes = ((end - start ?? 0) - (writer?.ThinkingSeconds ?? 0)) / 60;
        return new(name, Ratio(characters, minutes), Ratio(count.Right, count.Selections), Ratio(count.Flashes, count.Selections),
            characters, count.Selections, minutes, count.Cues, count.Standbys)
        { Text = text, Unmeant = Ratio(count.Unmeant, count.Selections) };

        static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;
    }
}
