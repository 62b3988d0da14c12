using BciModule.Bci2000;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>What came of each attempt on the day, by a recording's states alone.</summary>
internal static class RecordedOutcomes
{
    /// <summary>None for a run in which the application selected nothing at all.</summary>
    public static List<Outcome> Of(Recording run)
    {
        if (run.Rounds is { } rounds)
        {
            return [.. rounds.Select((round, index) => OfRound(run, index, round.Selected, round.Confidence))];
        }

        // With a fixed count and MinimumEvidence, P3Speller flashes the same letter again until one cell leads by enough.
        bool repeats = !run.IsDynamic && Quantity.ParseNumber(run.Parameters.Text("MinimumEvidence")) > 0;
        int given = run.Parameters.Text("InterpretMode") == "1" ? LabParameters.CalibrationText(run.Parameters).Length : 0;
        List<Outcome> outcomes = [];
        int? first = null;
        foreach (var attempt in run.Attempts.Any(each => each.Selection is not null) ? run.Attempts : [])
        {
            first ??= attempt.Shown.Offset;
            if (attempt.Selection is not null || !repeats)
            {
                var (menu, selection) = (run.Menus[attempt.Menu], attempt.Selection);
                var flashes = run.Flashes.AsSpan(first.Value..(attempt.Shown.Offset + attempt.Shown.Count));

                // A letter of CalibrationText is typed as given, with no claim to confidence.
                bool isGiven = selection?.Confidence == 0 && outcomes.Count < given && outcomes.TrueForAll(each => each.IsCalibration);
                outcomes.Add(Timed(run, menu, flashes) with
                {
                    Wanted = attempt.Wanted is { } wanted ? menu.Entries[wanted] : null,
                    Spelled = selection is null ? null : menu.Entries[selection.Cell],
                    Confidence = isGiven ? null : selection?.Confidence,
                    IsCalibration = isGiven,
                });
                first = null;
            }
        }

        return outcomes;
    }

    /// <summary>A round of AdaptiveSpeller, had it ended in this cell with this probability.</summary>
    public static Outcome OfRound(Recording run, int index, int? cell, double probability)
    {
        var (round, character) = (run.Rounds![index], run.Characters[index]);
        var menu = run.Menus[character.Menu];
        return Timed(run, menu, character.Flashes) with
        {
            Wanted = Name(character.Wanted),
            Spelled = Name(cell),
            Confidence = cell is not null && probability > 0 ? probability : null,
            IsCalibration = round.Cue is not null,

            // The text went on as it was recorded, so a mistake that only a replay makes costs what deleting it would.
            Gain = cell == round.Selected || cell == round.Wanted ? round.Gain : -1,
            Edit = new(round.Typed, round.Selected == round.Wanted, cell == round.Selected),
        };

        string? Name(int? cell) => cell is not { } known ? null
            : known == round.Selected && menu.Entries[known] == RoundScan.Unnamed(known)
                && string.Concat(round.Typed.Where(code => !char.IsControl(code))) is not "" and var typed ? typed
            : menu.Entries[known];
    }

    // As the module does, it takes the flashes times their mean interval.
    private static Outcome Timed(Recording run, Menu menu, ReadOnlySpan<RecordedFlash> flashes)
    {
        double passes = (double)flashes.Length / menu.Pass.Count;
        double interval =
            flashes.Length > 1 ? (flashes[^1].Onset - flashes[0].Onset) / run.SamplingRate / (flashes.Length - 1) : run.FlashSeconds;
        return new(null, null, null, Math.Max(1, (int)Math.Round(passes)), flashes.Length * interval, menu.Entries.Count)
        {
            File = run.Path,
            Onset = flashes[0].Onset / run.SamplingRate,
            Flashes = flashes.Length,
            Passes = passes,
        };
    }
}
