using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>One of AdaptiveSpeller's runs of flashes that came to its end. Cells count from 0.</summary>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The first sample after its flashing.</param>
/// <param name="Grid">The menu's number, from 0, and its size.</param>
/// <param name="LogPrior">Each cell's probability before the flashes.</param>
internal sealed record RecordedRound(long Start, long End, (int Menu, int Rows, int Columns) Grid, double[] LogPrior)
{
    public int? Cue { get; init; }

    public int? Wanted { get; init; }

    public int? Selected { get; init; }

    public double Confidence { get; init; }

    /// <summary>See <see cref="RecordedEdit.Codes"/>.</summary>
    public string Typed { get; set; } = "";

    /// <summary>By how many characters it made the text longer, line breaks apart.</summary>
    public int Gain { get; set; }
}

/// <summary>Reads the selections and the text in a recording of AdaptiveSpeller. Rounds in standby are left out.</summary>
internal static class RoundScan
{
    private const int MostRounds = 1_000_000;
    private const int LongestTyped = 10_000;

    public static bool Fits(StateLayout states) => new RoundStates(states) is { Exist: true, Columns.Exists: true, LitCells.Exist: true };

    /// <exception cref="BadInputException">A keyboard's size cannot be.</exception>
    public static List<RecordedRound> Read(DatReader reader, int blockSamples, CancellationToken cancellation)
    {
        var fields = new RoundStates(reader.Header.States);
        var rounds = new List<RecordedRound>();
        (long Start, bool IsFlashing) now = default;
        reader.Seek(0);
        for (long sample = 0; reader.Read(); sample++)
        {
            if (sample % blockSamples != 0)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            var vector = reader.States;
            var phase = (PhaseInSequence)fields.Phase.Read(vector);
            if (phase == PhaseInSequence.PostSequence && now.IsFlashing && fields.Standby.Read(vector) == 0)
            {
                var (rows, columns) = (byte.CreateSaturating(fields.Rows.Read(vector)), byte.CreateSaturating(fields.Columns.Read(vector)));
                int cells = Limits.Require($"GridRows × GridColumns at sample {sample + 1}", rows * columns, 1, EvidenceSignal.MostCells);
                Limits.Require("the number of selections", rounds.Count + 1, 1, MostRounds);
                rounds.Add(new(now.Start, sample, (byte.CreateSaturating(fields.Menu.Read(vector)) - 1, rows, columns), new double[cells])
                {
                    Cue = RoundStates.Cell(fields.Cue.Read(vector), cells),
                    Wanted = RoundStates.Cell(fields.Wanted.Read(vector), cells),
                    Selected = RoundStates.Cell(fields.Selected.Read(vector), cells),
                    Confidence = Math.Min(1, (double)fields.Confidence.Read(vector) / RoundStates.FullConfidence),
                });
                fields.Prior.CopyTo(rounds[^1].LogPrior);
            }

            fields.Prior.Receive(vector);
            now = (now.IsFlashing ? now.Start : sample, phase == PhaseInSequence.Sequence);
            if (rounds is [.., var last] && Rune.TryCreate(fields.Typed.Read(vector), out var rune) && rune.Value != 0)
            {
                last.Gain += RoundStates.Gain((uint)rune.Value);
                last.Typed += last.Typed.Length > LongestTyped ? "" : rune.ToString();
            }
        }

        return rounds;
    }

    /// <summary>Each round as a character, and the menus as they were shown: the header's, with the cells of words and phrases.</summary>
    /// <exception cref="BadInputException">A flash has a cell that its menu lacks.</exception>
    public static (List<Menu> Menus, List<RecordedCharacter> Characters) Describe(
        List<RecordedRound> rounds, FlashScan scan, IReadOnlyList<Menu> matrices)
    {
        var flashes = scan.Flashes;
        var grids = rounds.Select(round => round.Grid).Distinct().ToList();
        var characters = new List<RecordedCharacter>();
        var shown = new List<RecordedRound>();
        int end = 0;
        foreach (var round in rounds.Select((round, i) => AsMeant(round, rounds.ElementAtOrDefault(i + 1), matrices)))
        {
            int start = end = First(round.Start);
            var own = new ArraySegment<RecordedFlash>(flashes, start, (end = First(round.End)) - start);
            foreach (var flash in own)
            {
                CharacterCutter.RequireGroup(flash, round.LogPrior.Length, "LitCells");
            }

            if (own.Count > 0)
            {
                shown.Add(round);
                characters.Add(new(grids.IndexOf(round.Grid), own, own.Count / RoundStates.FlashesInPass, round.Cue ?? round.Wanted)
                {
                    Shown = own,
                    Selection = round.Selected is { } cell ? new(cell, round.End, round.Confidence) : null,
                });
            }
        }

        rounds.Clear();
        rounds.AddRange(shown);
        return (grids.Count == 0 ? [.. matrices] : [.. grids.Select(MenuOf)], characters);

        int First(long sample) =>
            Array.FindIndex(flashes, end, flash => flash.Onset >= sample) is >= 0 and var index ? index : flashes.Length;

        Menu MenuOf((int Menu, int Rows, int Columns) grid) => new(grid.Rows, grid.Columns,
            [.. Enumerable.Range(0, grid.Rows * grid.Columns)
                .Select(cell => matrices.ElementAtOrDefault(grid.Menu)?.Entries.ElementAtOrDefault(cell) ?? Unnamed(cell))],
            [.. Enumerable.Range(1, RoundStates.FlashesInPass)]);
    }

    /// <summary>What stands for a word or a phrase. The file tells which it was only if it was selected.</summary>
    public static string Unnamed(int cell) => $"<CELL#{cell + 1}>";

    private static RecordedRound AsMeant(RecordedRound round, RecordedRound? next, IReadOnlyList<Menu> matrices)
    {
        return round is { Cue: null, Selected: { } selected, Wanted: { } wanted } && next is { Cue: null, Wanted: { } wantedNext }
            && matrices.ElementAtOrDefault(round.Grid.Menu) is { } keyboard
            && CopyCourse.IsKept(keyboard.Entries, Entry(round, selected), Entry(round, wanted), Entry(next, wantedNext))
                ? round with { Wanted = selected }
                : round;

        string Entry(RecordedRound of, int cell) => matrices.ElementAtOrDefault(of.Grid.Menu)?.Entries.ElementAtOrDefault(cell) ?? "";
    }
}
