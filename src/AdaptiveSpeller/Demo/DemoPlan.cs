using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Native;
using BciModule.Rig.Simulation;

namespace AdaptiveSpeller.Demo;

/// <summary>What the demo was asked for, and the running of it for one person.</summary>
/// <param name="Devices">The screen and voice.</param>
/// <param name="Loaded">The parameters of files, of which the later wins.</param>
/// <param name="Given">Each <c>--Name=Value</c>, which outranks the files.</param>
/// <param name="Seed">For the person and the flashes.</param>
internal sealed record DemoPlan(
    IDevices Devices, IReadOnlyList<Parameter> Loaded, IReadOnlyList<(string Name, string Value)> Given, int Seed)
{
    // A person who selects nothing, or mends one mistake with another, would never finish.
    private const double StuckSeconds = 900;
    private const double MostSecondsForCharacter = 60;

    // A lab's file must not put a simulated person's words into a real one's text, profile or receiver.
    private static readonly string[] RealPersons = ["DataDirectory", "ProfileFile", "SaveRunReport", "DestinationAddress", "TextResult"];

    /// <summary>How long each person writes at most.</summary>
    public TimeSpan? Limit { get; init; }

    public WriterKind Writer { get; init; }

    public string? DataFile { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <exception cref="BadInputException">A parameter is unknown.</exception>
    public SpellerLab Open(IPerson person)
    {
        var lab = new SpellerLab(person, Devices, Seed);
        if (lab.Parameters["WindowHideCursor"] is not null)
        {
            lab.Parameters.Set("WindowHideCursor", "0");
        }

        lab.Parameters.Load(Loaded.Where(parameter => !RealPersons.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)));
        foreach (var (name, value) in Given)
        {
            if (lab.Parameters[name] is null)
            {
                lab.Dispose();
                throw new BadInputException($"There is no parameter {BadInputException.Quote(name)}. docs/speller.md lists the speller's.");
            }

            lab.Parameters.Set(name, value);
        }

        return lab;
    }

    public static bool IsShown(SpellerLab lab) => lab.Parameters.Text("ShowWindow").Trim() != "0";

    /// <summary>The person calibrates, and then copies a text by themselves.</summary>
    public WritingScore Copy(SpellerLab lab, string name, string text)
    {
        lab.Copy(text);
        lab.Ring.SetConfig();
        string goal = lab.Speller.Settings!.Goal!;
        // Each text begins elsewhere in the writer's luck, so that several people do not all think and slip at the same places.
        var meter = new WritingMeter(lab.Speller.Text, lab.Seat(Writer, goal.Take(100).Aggregate(Seed, (seed, c) => (seed * 31) + c)));
        var limit = Limit ?? TimeSpan.FromSeconds(StuckSeconds + (MostSecondsForCharacter * goal.Length));
        Run(lab, limit, DataFile, meter, seconds => seconds - meter.LastSelection > StuckSeconds);
        return meter.Score(name, lab.Speller.Text, goal, lab.Speller.Settings.Keystrokes) with { Spoken = lab.Spoken };
    }

    /// <summary>The person calibrates out of sight, and then looks at whatever the pointer is on, until the window is closed.</summary>
    public WritingScore FollowPointer(SpellerLab lab, string name)
    {
        var meter = new WritingMeter("");
        string shown = lab.Parameters.Text("ShowWindow");
        lab.Parameters.Set("InterpretMode", "1");
        lab.Parameters.Set("ShowWindow", "0");
        lab.Ring.SetConfig();
        Run(lab, TimeSpan.FromSeconds(StuckSeconds), null, meter, _ => meter.IsCalibrated);

        lab.Parameters.Set("ShowWindow", shown);
        lab.Ring.SetConfig();
        lab.Ring.Gaze = _ => lab.Speller.Screen.PointedCell + 1;
        Run(lab, Limit ?? TimeSpan.MaxValue, DataFile, meter = new(lab.Speller.Text), _ => false);
        return meter.Score(name, lab.Speller.Text, lab.Speller.Text, lab.Speller.Settings!.Keystrokes)
            with
        { Accuracy = null, Spoken = lab.Spoken };
    }

    // A window keeps real time, since faster flashing would break the limits that protect the eyes.
    private void Run(SpellerLab lab, TimeSpan limit, string? dataFile, WritingMeter meter, Func<double, bool> endsAt)
    {
        using var clock = IsShown(lab) ? new SystemClock() : null;
        lab.Ring.Run(new()
        {
            StopAfter = limit,
            Clock = clock,
            DataFile = dataFile,
            Cancellation = Cancellation,
            Answered = block =>
            {
                meter.See(block);
                if (endsAt(block.Seconds))
                {
                    lab.Ring.Stop();
                }
            },
        });
    }
}
