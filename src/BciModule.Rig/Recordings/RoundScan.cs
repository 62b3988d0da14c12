using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.States;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>One of AdaptiveSpeller's runs of flashes that came to its end. Cells count from 0.</summary>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The first sample after its flashing.</param>
/// <param name="Grid">The menu's number, from 0, and its size.</param>
/// <param name="LogPrior">Each cell's probability before the flashes.</param>
internal sealed record RecordedRound(long Start, long End, (int Menu, int Rows, int Columns) Grid, float[] LogPrior)
{
    public int? Cue { get; init; }

    public int? Wanted { get; init; }

    public int? Selected { get; init; }

    /// <summary>What the selection added to the text.</summary>
    public string Typed { get; set; } = "";

    /// <summary>By how many characters it made the text longer, line breaks apart.</summary>
    public int Gain { get; set; }
}

/// <summary>Reads the selections and the text in a recording of AdaptiveSpeller. Rounds in standby are left out.</summary>
internal static class RoundScan
{
    private const int MostCells = 256;
    private const int MostRounds = 1_000_000;
    private const int LongestTyped = 1000;
    private const int Backspace = 8;

    // Chosen flashes have no passes. For comparison, they are counted in those of a 6 × 6 matrix.
    private const int FlashesInPass = 12;

    public static bool Fits(StateLayout states) => states["CueTarget"].Exists && states["GridColumns"].Exists && states["LitCells1"].Exists;

    /// <exception cref="BadInputException">A keyboard's size cannot be.</exception>
    public static List<RecordedRound> Read(DatReader reader, int blockSamples, CancellationToken cancellation)
    {
        var layout = reader.Header.States;
        StateField phase = layout["PhaseInSequence"], menu = layout["SpellerMenu"];
        StateField rows = layout["GridRows"], columns = layout["GridColumns"];
        StateField cue = layout["CueTarget"], wanted = layout["WantedTarget"], selected = layout["SelectedTarget"];
        StateField standby = layout["Standby"], typed = layout["TypedCharacter"];
        var priors = new PriorStates(layout);
        float[] logPrior = new float[MostCells];
        Array.Fill(logPrior, float.NaN);
        var rounds = new List<RecordedRound>();
        (long Start, bool IsFlashing, bool IsInPause) now = default;
        reader.Seek(0);
        for (long sample = 0; reader.Read(); sample++)
        {
            if (sample % blockSamples != 0)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            var vector = reader.States;
            uint stage = phase.Read(vector);
            if (stage == 3 && now.IsFlashing && standby.Read(vector) == 0)
            {
                var (height, width) = (byte.CreateSaturating(rows.Read(vector)), byte.CreateSaturating(columns.Read(vector)));
                int cells = Limits.Require($"GridRows × GridColumns at sample {sample + 1}", height * width, 1, MostCells);
                Limits.Require("the number of selections", rounds.Count + 1, 1, MostRounds);
                var grid = (byte.CreateSaturating(menu.Read(vector)) - 1, height, width);
                rounds.Add(new(now.Start, sample, grid, Known(logPrior.AsSpan(0, cells)))
                {
                    Cue = Cell(cue.Read(vector), cells),
                    Wanted = Cell(wanted.Read(vector), cells),
                    Selected = Cell(selected.Read(vector), cells),
                });
            }

            if (stage == 1 && !now.IsInPause)
            {
                Array.Fill(logPrior, float.NaN);
            }

            priors.Read(vector, logPrior);
            now = (stage == 2 && !now.IsFlashing ? sample : now.Start, stage == 2, stage == 1);
            if (rounds is [.., var last] && Rune.TryCreate(typed.Read(vector), out var rune) && rune.Value != 0)
            {
                last.Gain += rune.Value switch { Backspace => -1, '\n' => 0, _ => 1 };
                last.Typed += Rune.IsControl(rune) || last.Typed.Length > LongestTyped ? "" : rune.ToString();
            }
        }

        return rounds;
    }

    /// <summary>Each round as a character, and the menus as they were shown: the header's, with the cells of words and phrases.</summary>
    /// <exception cref="BadInputException">A flash has a cell that its menu lacks.</exception>
    public static (List<Menu> Menus, List<RecordedCharacter> Characters) Describe(
        List<RecordedRound> rounds, FlashScan scan, IReadOnlyList<Menu> matrices)
    {
        RecordedFlash[] flashes = [.. scan.Flashes];
        var grids = rounds.Select(round => round.Grid).Distinct().ToList();
        var characters = new List<RecordedCharacter>();
        var shown = new List<RecordedRound>();
        int end = 0;
        foreach (var round in rounds)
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
                characters.Add(new(grids.IndexOf(round.Grid), own, own.Count / FlashesInPass, round.Cue ?? round.Wanted));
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
            [.. Enumerable.Range(1, FlashesInPass)]);
    }

    /// <summary>What stands for a word or a phrase. The file tells which it was only if it was selected.</summary>
    public static string Unnamed(int cell) => $"<CELL#{cell + 1}>";

    private static int? Cell(uint number, int cells) => number >= 1 && number <= cells ? (int)number - 1 : null;

    // A short pause may not have had a block for every cell.
    private static float[] Known(ReadOnlySpan<float> logPrior)
    {
        float even = -MathF.Log(logPrior.Length);
        return [.. logPrior.ToArray().Select(value => float.IsNaN(value) ? even : value)];
    }
}
