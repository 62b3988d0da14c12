using System.Runtime.InteropServices;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.States;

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

    private int litCells;

    private FlashScan(GroupStates? groups) => Groups = groups;

    /// <summary>The states that gave every flash its cells, or null.</summary>
    public GroupStates? Groups { get; private set; }

    public List<RecordedFlash> Flashes { get; } = [];

    /// <summary>
    /// The flashes, by index, before which a pre- or post-sequence phase came. Phase 0 says nothing: 1.x had it between flashes.
    /// </summary>
    public HashSet<int> AfterPhaseChange { get; } = [];

    /// <summary>The cell, from 0, that was selected before the flash with this index.</summary>
    public Dictionary<int, int> SelectedBefore { get; } = [];

    /// <summary><c>SpellerMenu</c>, from 0, at each flash at which it has changed.</summary>
    public Dictionary<int, int> MenuFrom { get; } = [];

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
            if (scan.Flashes.Count > 0)
            {
                break;
            }
        }

        // In its row-and-column mode the checkerboard speller need not fill its states.
        if (scan.litCells == 0 && groups is not null && states["Targ00"].Exists && reader.Header.Parameters.Text("Standard") != "0")
        {
            scan.Groups = null;
            foreach (ref var flash in CollectionsMarshal.AsSpan(scan.Flashes))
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

            if (now.Get(phase) is 1 or 3 && Flashes.Count > 0)
            {
                AfterPhaseChange.Add(Flashes.Count);
            }

            if (now.Get(selected) is > 0 and var cell && cell != last.Selected)
            {
                SelectedBefore[Flashes.Count] = ushort.CreateSaturating(cell) - 1;
            }

            double mark = marker((now, 0));
            if (mark != 0 && mark != last.Marker && last.Code > 0)
            {
                if (now.Get(menu) is > 0 and var number && number != last.Menu)
                {
                    MenuFrom[Flashes.Count] = ushort.CreateSaturating(last.Menu = number) - 1;
                }

                Limits.Require("the number of flashes", Flashes.Count + 1, 1, MostFlashes);
                int[]? cells = Groups?.Read(coded, sample);
                litCells = Limits.Require("the number of lit cells in all flashes", litCells + (cells?.Length ?? 0), 0, MostLitCells);
                Flashes.Add(new(sample, last.Code, last.IsTarget) { Cells = cells });
            }

            (last.Marker, last.Selected, last.IsLit, EndsFlashing) = (mark, now.Get(selected), now.Get(lit) != 0, now.Get(phase) == 2);
        }
    }
}
