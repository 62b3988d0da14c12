using BciModule.Native;
using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>
/// Sends the same blocks in real time to several modules: a quarter of the time from a cold start, and the rest after the
/// decoder has been fed many characters, so that its refits have their full size.
/// </summary>
internal static class RoundTrip
{
    private const int CharactersBetween = 150;

    public static void Run(string module, string[] others, double seconds)
    {
        using var folder = new TemporaryFolder();
        using var clock = new SystemClock();
        Contender ours = new("AdaptiveP3", Lab.Start(module)), echo = new("echo", Lab.Start(Lab.Beside("Benchmarks"), EchoModule.Verb));
        Contender[] rivals = [.. others.Select(path => new Contender(Path.GetFileName(path), Lab.Start(Path.GetFullPath(path))))];
        Contender[] all = [ours, .. rivals, echo];
        using var link = new InterleavedLink(all, clock);
        var lab = Lab.Around(link, dynamicStopping: false, [.. Lab.SavingTo(folder), ("NumberOfSequences", "3"), ("EpochsToAverage", "3")]);

        int characters = InRealTime(seconds / 4);
        link.IsMeasuring = false;
        lab.Run(Lab.Text(CharactersBetween));
        characters += InRealTime(seconds * 3 / 4);

        Console.WriteLine($"{ours.Microseconds.Count} blocks and {characters} characters in real time. Times in µs.");
        Console.WriteLine($"{"module",-20} {"median",8} {"99%",8} {"longest",8} {"first",8} {"late",5}");
        foreach (var (name, times) in all.Select(contender => (contender.Name, contender.Microseconds)))
        {
            Console.WriteLine(
                $"{name,-20} {times.Quantile(0.5),8:0} {times.Quantile(0.99),8:0} {times.Max(),8:0} {times[0],8:0} {Late(times),5}");
        }

        Targets.Check(Late(ours.Microseconds) == 0, "no block late, the first included", $"{Late(ours.Microseconds)} late");
        foreach (var (rival, share) in rivals.SelectMany(rival => new[] { (rival, 0.5), (rival, 0.99) }))
        {
            var (own, theirs) = (ours.Microseconds.Quantile(share), rival.Microseconds.Quantile(share));
            Targets.Check(2 * own < theirs, $"{100 * share}th percentile under half of {rival.Name}'s", $"{own:0} against {theirs:0} µs");
        }

        int Late(List<double> times) => times.Count(time => time > link.BlockDuration.TotalMicroseconds);

        int InRealTime(double duration)
        {
            using var scope = new RealTimeScope();
            link.IsMeasuring = true;
            return lab.Run(Lab.Text(10_000), new RunOptions { Clock = clock, StopAfter = TimeSpan.FromSeconds(duration) }).Count;
        }
    }
}
