using System.Globalization;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Speller.P3Speller;

/// <summary>
/// The speller's settings under dynamic stopping: one pass follows another without a gap, and a decision may fall after each. They are
/// set for one Set Config, and the Operator keeps the lab's own.
/// </summary>
/// <remarks>
/// The speller is also made to keep its results until one cell leads. So it can be sent every code early, as a tie, and never misses
/// one; and if the winning column is late, the row alone selects nothing and the right letter follows a pass later.
/// </remarks>
internal sealed class GaplessTiming
{
    /// <summary>Any lead above this selects. It only has to tell a verdict from a tie.</summary>
    public const double LeastEvidence = 0.001;

    private readonly List<string> changes = [];
    private bool changesThePasses;

    private GaplessTiming()
    {
    }

    /// <summary>The line for the log; null if nothing had to change.</summary>
    public string? Summary => changes.Count == 0 ? null
        : $"Dynamic stopping sets {string.Join(", ", changes)}. Your own values return with DynamicStopping=0.";

    public static GaplessTiming Set(Preflight preflight)
    {
        var timing = new GaplessTiming();
        int faults = preflight.Errors.Count;
        if (preflight.Is("InterpretMode", "0"))
        {
            preflight.Fail("InterpretMode", "with DynamicStopping the speller would never select", Remedy("1 or 2"));
        }

        // A replay has no StimulusPresentation that could refuse.
        if (preflight.Parameters["TargetDefinitions"] is null && preflight.Parameters["Stimuli"] is not null
            && !preflight.Is("Replayed", "1"))
        {
            RequireOfStimulusPresentation(preflight);
        }

        // Values that will never be used should not be found fault with too.
        if (preflight.Errors.Count > faults)
        {
            return timing;
        }

        Need("NumberOfSequences", 1, "the speller must be ready to decide after every pass");
        Need("PreSequenceDuration", 1, "the rest comes from CharacterPause, held in one block before each pass");
        Need("PostSequenceDuration", 0, "the flashes would stop after every pass");
        Need("EpochLength", 0, "the speller would wait after every pass");
        timing.changesThePasses = timing.changes.Count > 0;
        if (preflight.AutoConfig)
        {
            timing.Change(preflight, "EpochsToAverage", 1);
            timing.Change(preflight, "MinimumEvidence", LeastEvidence);
            timing.Change(preflight, "AccumulateEvidence", 1);
        }
        else if (ValueOf(preflight, "MinimumEvidence") > LeastEvidence)
        {
            Need("MinimumEvidence", 0, "StopProbability decides, and the speller must not overrule it");
        }

        return timing;

        void Need(string parameter, int value, string reason)
        {
            if (preflight.AutoConfig)
            {
                timing.Change(preflight, parameter, value);
            }
            else if (ValueOf(preflight, parameter) != value)
            {
                string problem = $"with DynamicStopping {reason}, and without AutoConfig the module cannot set it";
                preflight.Fail(parameter, problem, Remedy($"{value}"));
            }
        }
    }

    /// <summary>
    /// Whether the speller keeps its results through a tie. One that did not would type a letter after every pass, so where the passes
    /// run without our help, only the Operator's word for it counts. Ask once Set Config is over.
    /// </summary>
    public bool KeepsResults(IOperator output) => changesThePasses
        || (Quantity.ParseNumber(output.CurrentValue("MinimumEvidence")) > 0
            && Quantity.ParseNumber(output.CurrentValue("AccumulateEvidence")) == 1);

    private static string Remedy(string value) => $"Set it to {value}, or set DynamicStopping to 0";

    // The speller rounds its durations down to blocks, and the epoch up.
    private static double? ValueOf(Preflight preflight, string parameter)
    {
        var quantity = Quantity.Parse(preflight.Parameters.Text(parameter));
        double? blocks = quantity?.In("s", preflight.BlockSeconds) is { } seconds ? Math.Round(seconds / preflight.BlockSeconds, 6) : null;
        return blocks is { } whole && parameter.EndsWith("Duration", StringComparison.Ordinal) ? Math.Floor(whole) : blocks;
    }

    private static void RequireOfStimulusPresentation(Preflight preflight)
    {
        const string application = "with DynamicStopping StimulusPresentation";
        if (preflight.Is("InterpretMode", "2"))
        {
            preflight.Fail(
                "InterpretMode",
                $"{application} would refuse to copy, since it needs a PreSequenceDuration of two stimuli to announce each target",
                Remedy("1"));
        }

        if (preflight.Whole("DisplayResults", 0, 1, absent: 0) == 1)
        {
            preflight.Fail(
                "DisplayResults",
                $"{application} would refuse to show results, since it needs a PostSequenceDuration of two stimuli after each pass",
                Remedy("0"));
        }

        if (preflight.Whole("SequenceType", 0, 2, absent: 2) != 2)
        {
            preflight.Fail("SequenceType", $"{application} would end the run after one pass", Remedy("2"));
        }
    }

    private void Change(Preflight preflight, string parameter, double value)
    {
        if (preflight.Parameters[parameter] is { } own && ValueOf(preflight, parameter) != value)
        {
            string text = value.ToString(CultureInfo.InvariantCulture);
            changes.Add($"{parameter}={text} (was {own.Value})");
            preflight.Resolve(parameter, text);
        }
    }
}
