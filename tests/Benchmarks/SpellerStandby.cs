using BciModule.Rig.Simulation;
using BciModule.Studies.People;

namespace BciModule.Benchmarks;

/// <summary>Each person writes, attends to nothing while something else goes on, and comes back.</summary>
internal static class SpellerStandby
{
    private const double WritingSeconds = 240;

    public static void Doze(string[] folders, double hours, double noise)
    {
        var all = Run(People(folders), Meanwhile.Dozing, hours * 3600, noise);
        double[] wakes = [.. all.Select(each => each.Return.Awake ?? double.PositiveInfinity)];
        int accidents = all.Sum(each => each.Wakings);
        double away = hours * all.Length;
        Targets.Check(accidents < away / 4, "under one accidental waking in 4 hours", $"{accidents} in {away} hours");
        Targets.Check(wakes.Max() <= 60, "every wanted waking within a minute",
            $"median {wakes.Quantile(0.5):0} s, longest {wakes.Max():0} s");
    }

    public static void Disturb(string[] folders, double minutes, double noise)
    {
        var people = People(folders);
        foreach (var kind in Enum.GetValues<Meanwhile>().Except([Meanwhile.Dozing]))
        {
            var all = Run(people, kind, minutes * 60, noise);
            double[] returns = [.. all.Select(each => each.Return.Writing ?? double.PositiveInfinity)];
            Targets.Check(
                all.All(each => each is { Strays: <= 1, HasUnlearned: false, Return.Writing: <= 180 }),
                $"{kind}: at most one stray selection each, nothing unlearned, and writing again within three minutes",
                $"{all.Sum(each => each.Strays)} strays, {all.Count(each => each.HasUnlearned)} unlearned, "
                + $"writing after a median of {returns.Quantile(0.5):0} s and at most {returns.Max():0} s");
        }
    }

    private static PersonModel?[] People(string[] folders) => folders.Length == 0 ? [null]
        : [.. PersonFiles.FindAll(folders).Select(who => PersonModel.Fit(SetUps.ForStandIn(who.Scan(new())).Recordings))];

    private static Absence[] Run(PersonModel?[] people, Meanwhile kind, double seconds, double noise)
    {
        Absence[] all = [.. people.Select((model, index) =>
        {
            IPerson person = model is null ? new SimulatedPerson() : new StandIn(model);
            person.Noise = noise;
            return Absence.Run(person, kind, WritingSeconds, seconds, seed: index + 1);
        })];
        Console.WriteLine($"{kind}: strays {Each(each => each.Strays)}; rests after {Each(each => each.RestsAfter)} s; "
            + $"cues while away {Each(each => each.Cues.Away)}, and on return {Each(each => each.Cues.Back)}");
        return all;

        string Each(Func<Absence, double?> value) => string.Join(' ', all.Select(each => value(each) is { } known ? $"{known:0}" : "-"));
    }
}
