using System.Buffers.Binary;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace BciModule.Rig.Recordings.Edf;

/// <summary>
/// A bigP3BCI file as the samples of a <c>.dat</c> file, so that one reader serves both. EDF stores a whole record of one signal before
/// the next, and a record may be the whole run, so a short stretch of each signal is read at a time.
/// </summary>
internal sealed class EdfSamples : Stream
{
    /// <summary>The value of <c>FileFormat</c> in <see cref="Header"/>.</summary>
    public const string Format = "edf";

    private const int StretchSamples = 2048;

    private static readonly StateDefinition[] Copied =
    [
        new("PhaseInSequence", 2), new("StimulusBegin", 1), new("StimulusType", 1), new("StimulusCode", 16), new("CurrentTarget", 16),
        new("SelectedTarget", 16),
    ];

    private readonly Stream file;
    private readonly EdfHeader edf;
    private readonly SpellerSignals signals;
    private readonly (EdfSignal Signal, StateField Field)[] states;
    private readonly LitCellStates litCells;
    private readonly byte[] stored = new byte[StretchSamples * sizeof(short)];
    private readonly byte[] stretch;
    private (long Start, int Bytes) held;

    /// <summary>Takes ownership of <paramref name="file"/>, unless it throws.</summary>
    /// <exception cref="Bci2000.BadInputException">The file is damaged, or is not from bigP3BCI.</exception>
    public EdfSamples(Stream file, string path)
    {
        (this.file, edf) = (file, new EdfHeader(file));
        signals = new SpellerSignals(edf);
        var layout = StateLayout.Place(
        [
            .. Copied.Where(state => state.Name == "StimulusCode" || signals.Find(state.Name) is not null),
            .. LitCellStates.Definitions(signals.Cells.Length),
        ]);
        states = [.. Copied.Where(state => signals.Find(state.Name) is not null)
            .Select(state => (signals.Find(state.Name)!, layout[state.Name]))];
        litCells = new(layout);
        Header = new(signals.Eeg.Length, SampleFormat.Integer16, layout.UsedBytes, layout, [.. signals.Parameters(), .. Describe(path)]);
        stretch = new byte[StretchSamples * Header.SampleBytes];
    }

    /// <summary>The header that BCI2000 would have written.</summary>
    public DatHeader Header { get; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => Samples * Header.SampleBytes;

    public override long Position { get; set; }

    private int RecordSamples => signals.Eeg[0].Samples;

    private long Samples => edf.Records * RecordSamples;

    public override int Read(Span<byte> buffer)
    {
        if (Position >= Length)
        {
            return 0;
        }

        if (Position < held.Start || Position >= held.Start + held.Bytes)
        {
            Load(Position / Header.SampleBytes);
        }

        int from = (int)(Position - held.Start), count = Math.Min(buffer.Length, held.Bytes - from);
        stretch.AsSpan(from, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }

    // The dates in these files are not the real ones, so a session stands for a day.
    private IEnumerable<Parameter> Describe(string path)
    {
        var name = EdfRunName.Of(path);
        (string Name, string Value)[] values =
        [
            ("FileFormat", Format),
            ("SubjectName", name?.Person ?? (edf.Patient.Split(' ')[0] is not "X" and var code ? code : "")),
            ("SubjectSession", $"{name?.Session ?? 1:000}"),
            ("Condition", name?.Paradigm ?? ""),
            ("DisplayResults", (name?.IsTraining ?? NeverShowsResults()) ? "0" : "1"),
        ];
        return values.Select(each => Parameter.Scalar("Storage", each.Name, each.Value));
    }

    private bool NeverShowsResults()
    {
        var shown = signals.Find("DisplayResults");
        for (long first = 0; shown is not null && first < Samples; first += CountFrom(first))
        {
            if (Enumerable.Range(0, Fetch(shown, first)).Any(i => State(shown, i) != 0))
            {
                return false;
            }
        }

        return shown is not null;
    }

    private void Load(long first)
    {
        int size = Header.SampleBytes, count = CountFrom(first);
        Array.Clear(stretch);
        foreach (var (channel, signal) in signals.Eeg.Index())
        {
            for (int i = Fetch(signal, first) - 1; i >= 0; i--)
            {
                stored.AsSpan(i * sizeof(short), sizeof(short)).CopyTo(stretch.AsSpan((i * size) + (channel * sizeof(short))));
            }
        }

        bool[] isLit = new bool[count];
        foreach (var (cell, signal) in signals.Cells.Index().Where(each => each.Item is not null))
        {
            for (int i = Fetch(signal!, first) - 1; i >= 0; i--)
            {
                if (State(signal!, i) != 0)
                {
                    litCells.Light(Vector(i), cell);
                    isLit[i] = true;
                }
            }
        }

        foreach (var (signal, field) in states)
        {
            for (int i = Fetch(signal, first) - 1; i >= 0; i--)
            {
                field.Write(Vector(i), State(signal, i));
            }
        }

        // Only the cells say that there is a flash, since groups that are no rows or columns need have no code.
        StateField code = Header.States["StimulusCode"], phase = Header.States["PhaseInSequence"];
        for (int i = 0; i < count; i++)
        {
            code.Write(Vector(i), isLit[i] && phase.Read(Vector(i)) == 2 ? Math.Max(1, code.Read(Vector(i))) : 0);
        }

        held = (first * size, count * size);

        Span<byte> Vector(int sample) => stretch.AsSpan(((sample + 1) * size) - Header.StateBytes, Header.StateBytes);
    }

    private int CountFrom(long first) => (int)Math.Min(StretchSamples, RecordSamples - (first % RecordSamples));

    /// <summary>Reads a stretch of one signal, and returns its number of samples.</summary>
    private int Fetch(EdfSignal signal, long first)
    {
        var (record, sample) = Math.DivRem(first, RecordSamples);
        file.Position = edf.Bytes + (record * edf.RecordBytes) + signal.Start + (sample * sizeof(short));
        file.ReadExactly(stored, 0, CountFrom(first) * sizeof(short));
        return CountFrom(first);
    }

    // States are scaled like any other signal.
    private uint State(EdfSignal signal, int sample) => uint.CreateSaturating(
        Math.Round((BinaryPrimitives.ReadInt16LittleEndian(stored.AsSpan(sample * sizeof(short))) - signal.Offset) * signal.Gain));
}
