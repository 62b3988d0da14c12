using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;

namespace BciModule.Studies.Bids;

/// <summary>The kinds of event, by their <c>value</c> and marker.</summary>
internal enum BidsKind
{
    NonTarget = 1,
    Target,

    /// <summary>A flash while nobody knew what the person wanted.</summary>
    Flash,
    Selection,
}

/// <summary>A row of <c>events.tsv</c>. Cells count from 0 here, and from 1 in the file.</summary>
internal sealed record BidsEvent(BidsKind Kind, double Onset, double Duration)
{
    /// <summary>The columns, each with its description for the sidecar.</summary>
    public static IReadOnlyList<(string Name, string Description)> Columns { get; } =
    [
        ("onset", "When a flash reached the screen, with any measured delay, or when a selection was made. In seconds."),
        ("duration", "How long a flash was meant to last, in seconds."),
        ("trial_type", "target or nontarget for a flash, or flash if the wanted cell is unknown; or selection."),
        ("value", "The marker: 1 nontarget, 2 target, 3 flash, 4 selection."),
        ("sample", "The sample nearest to the onset, from 0."),
        ("trial", "The attempt at a selection, from 1. Flashes of standby and of an unfinished attempt belong to none."),
        ("cells", "The cells that a flash lit, with commas between, or the selected cell. They count from 1 in reading order."),
        ("target", "1 if a flash lit the wanted cell, or a selection was that cell; otherwise 0."),
        ("wanted", "The cell that the person was asked to look at."),
        ("confidence", "The probability that the decoder stated for a selection."),
        ("grid", "The rows and columns of cells on the screen."),
        ("text", "What the selected cell enters, if the export was asked for text."),
        ("wanted_text", "The same for the wanted cell."),
    ];

    private int? Trial { get; init; }

    private IReadOnlyList<int>? Cells { get; init; }

    private bool? IsTarget { get; init; }

    private int? Wanted { get; init; }

    private double? Confidence { get; init; }

    private Menu? Menu { get; init; }

    private string? Text { get; init; }

    /// <summary>A run's flashes and selections in order. Without text, free selections lack their cells, which would spell it.</summary>
    public static BidsEvent[] Of(Recording run, bool withText)
    {
        // The last character of a run that never selects is whole, although it is no attempt that came to a verdict.
        var trials = run.Attempts.UnionBy(run.Characters, character => character.Shown.Offset).ToList();
        var trialOf = trials.Index().SelectMany(trial => Enumerable.Range(trial.Item.Shown.Offset, trial.Item.Shown.Count)
            .Select(flash => KeyValuePair.Create(flash, trial.Index))).ToDictionary();
        double duration = run.Timing.Stimulus * run.BlockSamples / run.SamplingRate;
        var events = run.Flashes.Index().Select(each => OfFlash(each.Index, each.Item))
            .Concat(trials.Index().Where(trial => trial.Item.Selection is not null).Select(trial => OfSelection(trial.Index, trial.Item)));

        // A flash that never reached the screen has no onset.
        return [.. events.Where(each => double.IsFinite(each.Onset) && each.Sample(run) < run.Samples).OrderBy(each => each.Onset)];

        BidsEvent OfFlash(int index, RecordedFlash flash)
        {
            int? number = trialOf.TryGetValue(index, out int found) ? found : null;
            var trial = number is null ? null : trials[found];
            var menu = trial is not null ? run.Menus[trial.Menu]
                : flash.Cells is null && trials is [.., var last] ? run.Menus[last.Menu] : null;
            bool? isTarget = trial?.Wanted is { } wanted ? menu!.Lights(flash, wanted) : flash.IsTarget ? true : null;
            var kind = isTarget switch { true => BidsKind.Target, false => BidsKind.NonTarget, null => BidsKind.Flash };
            return new(kind, (flash.Onset / run.SamplingRate) + run.Delays.GetValueOrDefault(index), duration)
            {
                Trial = number,
                Cells = flash.Cells ?? menu?.CellsOf(flash),
                IsTarget = isTarget,
                Wanted = trial?.Wanted,
                Menu = menu,
            };
        }

        BidsEvent OfSelection(int number, RecordedCharacter trial)
        {
            var (cell, sample, confidence) = trial.Selection!;
            return new(BidsKind.Selection, sample / run.SamplingRate, 0)
            {
                Trial = number,
                Cells = withText || trial.Wanted is not null ? [cell] : null,
                IsTarget = trial.Wanted is null ? null : trial.Wanted == cell,
                Wanted = trial.Wanted,
                Confidence = confidence > 0 ? confidence : null,
                Menu = run.Menus[trial.Menu],
                Text = !withText ? null
                    : run.HasChosenFlashes ? RecordedOutcomes.OfRound(run, number, cell, 0).Spelled
                    : run.Menus[trial.Menu].Entries[cell],
            };
        }
    }

    public long Sample(Recording run) => (long)Math.Round(Onset * run.SamplingRate);

    /// <summary>Its values under <see cref="Columns"/>.</summary>
    public object?[] Row(Recording run) =>
    [
        Onset, Duration, $"{Kind}".ToLowerInvariant(), (int)Kind, Sample(run), Trial + 1,
        Cells is null ? null : string.Join(',', Cells.Select(cell => cell + 1)), IsTarget, Wanted + 1, Confidence,
        Menu is null ? null : $"{Math.Max(1, Menu.Rows)}x{Menu.Columns}", Text?.Replace(' ', '␣'),
        Text is not null && Wanted is { } wanted ? (IsTarget == true ? Text : Menu!.Entries[wanted]).Replace(' ', '␣') : null,
    ];
}
