using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Showing;
using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>A brisk writer writes, attends to nothing for a time, and comes back. Times are in seconds.</summary>
internal sealed class Absence
{
    private const double LongestReturn = 400;
    private const string Text = "PLEASE ASK HER IF THE WINDOW CAN STAY OPEN UNTIL THE NURSE COMES BACK WITH MY TEA ";

    private readonly SpellerLab lab;
    private readonly Writer writer;
    private readonly Disturbance disturbance;
    private (bool IsResting, bool HasSelected) before;
    private double? leftAt;
    private int restartsBefore;
    private int right;

    private Absence(SpellerLab lab, Disturbance disturbance, int seed) =>
        (this.lab, this.disturbance, writer) = (lab, disturbance, lab.Seat(WriterKind.Brisk, seed));

    /// <summary>Selections while they were away.</summary>
    public int Strays { get; private set; }

    /// <summary>Times that standby gave way to the keyboard meanwhile.</summary>
    public int Wakings { get; private set; }

    /// <summary>Letters of calibration that they were asked for meanwhile, and after their return.</summary>
    public (int Away, int Back) Cues { get; private set; }

    /// <summary>From leaving to standby.</summary>
    public double? RestsAfter { get; private set; }

    /// <summary>From their return to the end of standby, and to the second selection in a row that they meant.</summary>
    public (double? Awake, double? Writing) Return { get; private set; }

    /// <summary>Whether the decoder gave up what it had learned while they were away.</summary>
    public bool HasUnlearned { get; private set; }

    private int Restarts => lab.Module.Log.Count(line => line.Contains("started again", StringComparison.Ordinal));

    public static Absence Run(IPerson person, Meanwhile kind, double writing, double away, int seed)
    {
        using var lab = new SpellerLab(person, new NoDevices(), seed);
        var absence = new Absence(lab, new(kind, person, seed), seed);
        var gaze = lab.Ring.Gaze;
        lab.Ring.Gaze = block => !absence.disturbance.IsAway ? gaze(block) : kind == Meanwhile.GazeOnDelete ? Disturbance.Delete : null;
        lab.Ring.IsCounting = () => absence.disturbance.IsAway || absence.writer.IsCounting;
        lab.Copy(string.Concat(Enumerable.Repeat(Text, 10)));
        lab.Ring.SetConfig();
        var source = LabParameters.SourceOf(lab.Parameters);
        string[] channels = [.. source.Output.Channels.Labels!];
        lab.Ring.Run(new()
        {
            Alter = block => absence.disturbance.Alter(block, channels, source.SamplingRate),
            Answered = block => absence.See(block, writing, away),
            StopAfter = TimeSpan.FromSeconds(writing + away + LongestReturn),
        });
        return absence;
    }

    private void See(SimulatedBlock block, double writing, double away)
    {
        var (fields, now) = (block.Round, block.Seconds);
        var (selected, isResting, isCued) = (block[fields.Selected], block[fields.Standby] != 0, block[fields.Cue] != 0);
        bool isNew = selected != 0 && !before.HasSelected;
        double back = now - leftAt - away ?? double.NegativeInfinity;
        if (leftAt is null && now >= writing && isNew && !isCued)
        {
            (leftAt, disturbance.IsAway, restartsBefore) = (now, true, Restarts);
        }
        else if (disturbance.IsAway)
        {
            Strays += isNew && !isCued ? 1 : 0;
            Cues = Cues with { Away = Cues.Away + (isNew && isCued ? 1 : 0) };
            Wakings += before.IsResting && !isResting && !isCued ? 1 : 0;
            RestsAfter ??= isResting ? now - leftAt : null;
            disturbance.IsAway = back < 0;
            HasUnlearned = back >= 0 && Restarts > restartsBefore;
        }
        else if (back >= 0)
        {
            Cues = Cues with { Back = Cues.Back + (isNew && isCued ? 1 : 0) };
            right = !isNew || isCued ? right : writer.IsCounting && selected == writer.Gaze ? right + 1 : 0;
            Return = (Return.Awake ?? (isResting || isCued ? null : back), Return.Writing ?? (right == 2 ? back : null));
            if (right == 2)
            {
                lab.Ring.Stop();
            }
        }

        writer.See(block);
        before = (isResting, selected != 0);
    }
}
