using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using BciModule.Studies;

namespace BciModule.Reports.Tests;

/// <summary>Made-up results of each kind.</summary>
internal static class Samples
{
    public static Verdict Letter(string? typed, string? wanted, double confidence = 0.95, int sequences = 4) =>
        new(typed, wanted, false, false, confidence, sequences, 1.5 * sequences,
            [.. Enumerable.Repeat(typed ?? "?", sequences - 1).Prepend("#")]);

    public static RunSummary Run(IEnumerable<Verdict> verdicts, params string[] channels)
    {
        var timing = new BlockTiming(TimeSpan.FromMilliseconds(31.25));
        for (int block = 0; block < 500; block++)
        {
            timing.Add(TimeSpan.FromMicroseconds(10 + (block * block / 5000.0)));
        }

        return new RunSummary("Name", 36, 4, [.. verdicts], 32, [.. channels.Select(Channel)], timing);

        static ChannelSummary Channel(string name, int index) => new(
            name, 8, 1, null,
            [.. Enumerable.Range(0, 25).Select(frame => (index - 1) * MathF.Exp(-(frame - 10) * (frame - 10) / 9f))], new float[25]);
    }

    public static IEnumerable<Verdict> Spelled(string typed, string? wanted) =>
        typed.Select((letter, i) => Letter($"{letter}", wanted?[i].ToString(), 0.99 - (0.04 * (i % 4)), 2 + (i % 4)));

    public static StudyReport Study(string text) => new(text, [Decoder("adaptive", 0.9, text), Decoder(text, 0.6, text)]);

    public static SimulatedCurve[] Simulation(string text) =>
        [new("offline", [(15, 0.3, 0.2), (75, 0.69, 0.1), (285, 0.91, 0.1)]), new(text, [(15, 0.4, 0.1), (75, 0.6, 0.1)])];

    private static ReportedDecoder Decoder(string name, double accuracy, string person) => new(
        name,
        [
            new(person, accuracy, 3, 20 * accuracy, 18 * accuracy, [(1, 0.2), (2, 0.5), (3, accuracy)], 3),
            new("second", accuracy - 0.1, 4, 15 * accuracy, 12 * accuracy, [(1, 0.1)]),
            new("unscored", double.NaN, double.NaN, double.NaN, double.NaN, []),
        ]);
}
