using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>One flash in a file.</summary>
/// <param name="Onset">Its first sample, from 0.</param>
/// <param name="Code">Its stimulus code, rows first. Beside <see cref="Cells"/> it may only count flashes.</param>
/// <param name="IsTarget">Its <c>StimulusType</c>.</param>
public readonly record struct RecordedFlash(long Onset, int Code, bool IsTarget)
{
    /// <summary>
    /// The cells that it lit, from 0 and in order, where the file gave groups. Null where its code says which.
    /// <see cref="Spelling.Menu.Lights(in RecordedFlash, int)"/> answers for both.
    /// </summary>
    public IReadOnlyList<int>? Cells { get; init; }
}

/// <summary>Reads a file's states once, for its flashes and for what happened between them.</summary>
internal sealed class FlashScan
{
    private const int MostFlashes = 20_000_000;
    private const int MostLitCells = 200_000_000;

    // No round of AdaptiveSpeller reports a flash's delay later than this many flashes after it.
    private const int LatestDelay = 64;

    private readonly List<RecordedFlash> found = [];

    // Rows and columns repeat all through a file, and a study keeps the flashes of every file.
    private readonly HashSet<int[]> groups = new(EqualityComparer<int[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other), cells => cells.Aggregate(0, HashCode.Combine)));

    private int litCells;

    private FlashScan(GroupStates? groups) => Groups = groups;

    /// <summary>The states that gave every flash its cells, or null.</summary>
    public GroupStates? Groups { get; private set; }

    public RecordedFlash[] Flashes { get; private set; } = [];

    /// <summary>By how many seconds a flash, by index, reached the screen late, where that was measured; NaN if never.</summary>
    public Dictionary<int, double> Delays { get; } = [];

    /// <summary>The cell, from 0, that <c>CurrentTarget</c> named during the flash with this index.</summary>
    public Dictionary<int, int> Asked { get; } = [];

    /// <summary>AdaptiveP3's best cell, from 0, and its probability, as they last stood before the flash with this index.</summary>
    public Dictionary<int, (int Cell, double Probability)> BestBefore { get; } = [];

    /// <summary>
    /// The flashes, by index, before which a pre- or post-sequence phase came. Phase 0 says nothing: 1.x had it between flashes.
    /// </summary>
    public HashSet<int> AfterPhaseChange { get; } = [];

    /// <summary>The cell, from 0, that was selected before the flash with this index, and the sample at which that showed.</summary>
    public Dictionary<int, (int Cell, long Sample)> SelectedBefore { get; } = [];

    /// <summary><c>SpellerMenu</c>, from 0, at each flash at which it has changed.</summary>
    public Dictionary<int, int> MenuFrom { get; } = [];

    /// <summary>The last sample at which AdaptiveP3 began to send a result while it had a best cell; null if it never did.</summary>
    public long? LastVerdict { get; private set; }

    /// <summary>Whether the file ends in the flashing phase.</summary>
    public bool EndsFlashing { get; private set; }

    /// <summary>Samples in which a flash was on the screen.</summary>
    public long LitSamples { get; private set; }

    /// <summary>
    /// Tries the file's own <c>OnsetExpression</c>, and then the states that marked onsets in BCI2000's earlier versions.
    /// </summary>
    /// <exception cref="BadInputException">The file has no <c>StimulusCode</c>, or too many flashes.</exception>
    public static FlashScan Read(DatReader reader, string onsetExpression, CancellationToken cancellation)
    {
        var states = reader.Header.States;
        if (!states["StimulusCode"].Exists)
        {
            throw new BadInputException("it has no state StimulusCode; name a recording of P3Speller or StimulusPresentation");
        }

        var groups = GroupStates.Find(states);
        var scan = new FlashScan(groups);
        string[] markers = ["StimulusBegin", "Flashing", "StimulusCode"];
        var expressions = markers.Where(marker => states[marker].Exists).Select(marker => $"({marker}>0)*StimulusCode");
        bool isOwn = onsetExpression.Replace(" ", "", StringComparison.Ordinal) is not ("" or "StimulusBegin>0");
        foreach (string expression in isOwn ? [$"({onsetExpression})!=0"] : expressions)
        {
            scan = new FlashScan(groups);
            scan.Pass(reader, Compile(states, expression), cancellation);
            if (scan.Flashes.Length > 0)
            {
                break;
            }
        }

        // An onset from a photodiode holds its delay already.
        if (isOwn && !onsetExpression.Contains("StimulusBegin", StringComparison.OrdinalIgnoreCase))
        {
            scan.Delays.Clear();
        }

        // In its row-and-column mode the checkerboard speller need not fill its states.
        if (scan.litCells == 0 && groups is not null && states["Targ00"].Exists && reader.Header.Parameters.Text("Standard") != "0")
        {
            scan.Groups = null;
            foreach (ref var flash in scan.Flashes.AsSpan())
            {
                flash = flash with { Cells = null };
            }
        }

        return scan;
    }

    private static Func<(StateBlock, int), double> Compile(StateLayout states, string expression)
    {
        try
        {
            return states.Compile(expression);
        }
        catch (BadInputException fault)
        {
            throw new BadInputException($"OnsetExpression: {fault.Message.TrimEnd('.')}; give one over the file's states", fault);
        }
    }

    // A flash begins wherever the marker takes a new value other than 0.
    private void Pass(DatReader reader, Func<(StateBlock, int), double> marker, CancellationToken cancellation)
    {
        var layout = reader.Header.States;
        StateField code = layout["StimulusCode"], type = layout["StimulusType"];
        StateField phase = layout["PhaseInSequence"], menu = layout["SpellerMenu"];
        StateField best = layout["DecoderBestTarget"], confidence = layout[Circuit.ConfidenceState], asked = layout["CurrentTarget"];
        StateField delayed = layout["DelayedFlash"], delay = layout["FlashDelay"], result = layout["StimulusCodeRes"];
        var lit = layout["Flashing"].Exists ? layout["Flashing"] : code;
        var selected = layout["SelectedTarget"].Exists ? layout["SelectedTarget"] : layout["SelectedStimulus"];
        var now = new StateBlock(reader.Header.StateBytes, 1);
        byte[] coded = new byte[reader.Header.StateBytes];
        (double Marker, uint Selected, uint Menu, int Code, bool IsTarget, bool IsLit) last = default;
        reader.Seek(0);
        for (long sample = 0; reader.Read(); sample++, LitSamples += last.IsLit ? 1 : 0)
        {
            if (reader.States.SequenceEqual(now.Bytes))
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            reader.States.CopyTo(now.Bytes);
            if (now.Get(code) is > 0 and var current)
            {
                (last.Code, last.IsTarget) = (ushort.CreateSaturating(current), now.Get(type) != 0);

                // The checkerboard speller names the next group as soon as the code is gone, and an onset may be marked later.
                reader.States.CopyTo(coded);
            }

            if (now.Get(phase) is 1 or 3 && found.Count > 0)
            {
                AfterPhaseChange.Add(found.Count);
            }

            if (now.Get(selected) is > 0 and var cell && cell != last.Selected)
            {
                SelectedBefore[found.Count] = (ushort.CreateSaturating(cell) - 1, sample);
            }

            if (now.Get(best) is > 0 and var leader)
            {
                BestBefore[found.Count] = (ushort.CreateSaturating(leader) - 1, now.Get(confidence) / Circuit.ConfidenceUnit);
                LastVerdict = now.Get(result) > 0 ? sample : LastVerdict;
            }

            if (now.Get(delayed) is > 0 and var late)
            {
                NoteDelay(late, now.Get(delay));
            }

            double mark = marker((now, 0));
            if (mark != 0 && mark != last.Marker && last.Code > 0)
            {
                if (now.Get(menu) is > 0 and var number && number != last.Menu)
                {
                    MenuFrom[found.Count] = ushort.CreateSaturating(last.Menu = number) - 1;
                }

                Limits.Require("the number of flashes", found.Count + 1, 1, MostFlashes);
                if (now.Get(asked) is > 0 and var target)
                {
                    Asked[found.Count] = ushort.CreateSaturating(target) - 1;
                }

                int[]? cells = Groups is null ? null : Shared(Groups.Read(coded, sample));
                litCells = Limits.Require("the number of lit cells in all flashes", litCells + (cells?.Length ?? 0), 0, MostLitCells);
                found.Add(new(sample, last.Code, last.IsTarget) { Cells = cells });
            }

            (last.Marker, last.Selected, last.IsLit, EndsFlashing) = (mark, now.Get(selected), now.Get(lit) != 0, now.Get(phase) == 2);
        }

        Flashes = [.. found];
    }

    private int[] Shared(int[] cells) => groups.Add(cells) || !groups.TryGetValue(cells, out int[]? earlier) ? cells : earlier;

    private void NoteDelay(uint code, uint delay)
    {
        if (found.FindLastIndex(found.Count - 1, Math.Min(found.Count, LatestDelay), flash => flash.Code == code) is >= 0 and var index)
        {
            Delays.TryAdd(index, delay == ushort.MaxValue ? double.NaN : (double)delay / RoundStates.DelayUnitsPerSecond);
        }
    }
}
