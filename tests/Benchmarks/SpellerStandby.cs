using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Showing;
using BciModule.Rig.Simulation;
using BciModule.Studies.People;

namespace BciModule.Benchmarks;

/// <summary>Each person writes, looks away for hours, and then several times wakes the speller, writes and looks away again.</summary>
internal static class SpellerStandby
{
    private const double WritingSeconds = 300;
    private const double BetweenSeconds = 40;
    private const double LongestWakingSeconds = 300;
    private const int Wakings = 5;

    public static void Run(string[] folders, double hours, double noise)
    {
        var all = new List<Visit>();
        foreach (var who in folders.Length > 0 ? [.. PersonFiles.FindAll(folders)] : new PersonFiles?[] { null })
        {
            IPerson person = who is null
                ? new SimulatedPerson()
                : new StandIn(PersonModel.Fit(SetUps.ForStandIn(who.Scan(new())).Recordings));
            person.Noise = noise;
            using var lab = new SpellerLab(person, new NoDevices());
            var visit = new Visit(lab.Ring, hours * 3600);
            var usual = lab.Ring.Gaze;
            lab.Ring.Gaze = block => visit.IsAway ? null : usual(block);
            lab.Copy(Lab.Text(5000));
            lab.Ring.SetConfig();
            lab.Ring.Run(new() { Answered = visit.See, StopAfter = TimeSpan.FromHours(hours + 3) });
            all.Add(visit);
            Console.WriteLine($"{who?.Name ?? "simulated"}: {visit.Accidents} accidental wakings, {visit.Strays} stray selections, "
                + $"{visit.Cues} cues; rests after {visit.Rests.DefaultIfEmpty(double.NaN).Average():0} s; "
                + $"wakes in {string.Join(", ", visit.Wakes.Select(s => $"{s:0}"))} s");
        }

        double[] wakes = [.. all.SelectMany(visit => visit.Wakes).DefaultIfEmpty(double.NaN)];
        int accidents = all.Sum(visit => visit.Accidents), strays = all.Sum(visit => visit.Strays);
        double away = hours * all.Count;
        Console.WriteLine($"{strays} stray selections in {all.Sum(visit => visit.Rests.Count)} times of looking away; "
            + $"rests after a median of {all.SelectMany(visit => visit.Rests).DefaultIfEmpty(double.NaN).Quantile(0.5):0} s.");
        Targets.Check(accidents < away / 4, "under one accidental waking in 4 hours", $"{accidents} in {away} hours");
        Targets.Check(wakes.Length == Wakings * all.Count && wakes.Quantile(0.95) <= 30, "95% of wanted wakings within 30 s",
            $"median {wakes.Quantile(0.5):0} s, longest {wakes.Max():0} s, {wakes.Count(s => s <= 30)} of {wakes.Length} within 30 s");
    }

    private sealed class Visit(RingLab lab, double awaySeconds)
    {
        private (bool IsResting, bool HasSelected) before;
        private double leavesAt = WritingSeconds;
        private double? returnsAt;

        public bool IsAway { get; private set; }

        public int Accidents { get; private set; }

        public int Strays { get; private set; }

        /// <summary>Letters of a calibration while they were away, which only a decoder that has lost them asks for.</summary>
        public int Cues { get; private set; }

        public List<double> Rests { get; } = [];

        public List<double> Wakes { get; } = [];

        public void See(SimulatedBlock block)
        {
            var (now, isResting, hasSelected) = (block.Seconds, block["Standby"] != 0, block["SelectedTarget"] != 0);
            if (IsAway)
            {
                bool isCued = block["CueTarget"] != 0, isNew = hasSelected && !before.HasSelected;
                (Strays, Cues) = (Strays + (isNew && !isCued ? 1 : 0), Cues + (isNew && isCued ? 1 : 0));
                Accidents += before.IsResting && !isResting && !isCued ? 1 : 0;
                if (isResting && returnsAt is null)
                {
                    Rests.Add(now - leavesAt);
                    returnsAt = now + (Wakes.Count == 0 ? awaySeconds : BetweenSeconds);
                }

                if (isResting && now >= returnsAt)
                {
                    (IsAway, returnsAt) = (false, now);
                }
            }
            else if (returnsAt is { } back && (!isResting || now - back >= LongestWakingSeconds))
            {
                Wakes.Add(now - back);
                (returnsAt, leavesAt) = (null, now + BetweenSeconds);
                if (Wakes.Count == Wakings)
                {
                    lab.Stop();
                }
            }
            else if (returnsAt is null && now >= leavesAt && block["PhaseInSequence"] == 1)
            {
                (IsAway, leavesAt) = (true, now);
            }

            before = (isResting, hasSelected);
        }
    }
}
