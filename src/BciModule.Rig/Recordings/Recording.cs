using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings.Edf;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>What one file holds: its settings, its characters and their timing. The EEG stays on the disk.</summary>
public sealed class Recording
{
    private readonly List<string> notes = [];

    private Recording(string path, IReadOnlyList<Parameter> overrides, CancellationToken cancellation)
    {
        using var reader = RecordingFile.Open(path);
        (Path, Samples, Channels, Overrides) = (path, reader.Samples, reader.Header.Channels, overrides);
        Parameters = OldNames.Translate(reader.Header);
        var settings = new ParameterSet(Parameters);
        settings.Load(overrides);
        var source = new SourceStage(Channels, settings);
        notes.AddRange(source.Warnings.Select(warning => $"{path}: {warning}"));
        var scan = FlashScan.Read(reader, settings.Text("OnsetExpression"), cancellation);
        Menus = Menu.ReadAll(settings);
        (SamplingRate, BlockSamples) = (source.SamplingRate, source.Output.Elements.Count);

        var header = new Preflight(Parameters, reader.Header.States, source.Output);
        IsDynamic = header.Is("DynamicStopping", "1") && header.Is("NumberOfSequences", "1");
        (HasGroups, Flashes, Delays) = (scan.Groups is not null, scan.Flashes, scan.Delays);
        HasModuleStates = reader.Header.States[Circuit.ConfidenceState].Exists;
        Rounds = RoundScan.Fits(reader.Header.States) ? RoundScan.Read(reader, BlockSamples, cancellation) : null;
        if (HasGroups && Rounds is null)
        {
            int? given = FlashesPerSequence(new(settings, new([]), source.Output));
            Menus = CharacterCutter.MeasurePasses(scan, header, Menus, IsDynamic, given);
        }

        if (Rounds is not null)
        {
            (Menus, Characters) = RoundScan.Describe(Rounds, scan, Menus);
            Attempts = Characters;
            notes.AddRange(Rounds.Count == 0 ? [$"{path}: it holds no selection."] : []);
        }
        else
        {
            var found = CharacterCutter.Cut(scan, header, Menus, IsDynamic, OldNames.HasColumnsFirst(reader.Header)).ToList();
            found = IsEdf(Parameters) ? WithAllFlashes(found, scan) : found;
            Characters = KeepWhole(found, header, scan);

            // A last character without a selection was broken off by the end of the run.
            Attempts = found is [.., { Selection: null }] ? found[..^1] : found;
        }

        if (reader.DroppedBytes > 0)
        {
            notes.Add($"{path}: it ends in mid-sample, so its last {reader.DroppedBytes} bytes were dropped.");
        }

        MeasureTiming(scan);
    }

    public string Path { get; }

    /// <summary>The header's parameters, under today's names.</summary>
    public ParameterSet Parameters { get; }

    public int Channels { get; }

    public long Samples { get; }

    public double SamplingRate { get; }

    public int BlockSamples { get; }

    public IReadOnlyList<Menu> Menus { get; }

    /// <summary>Whether it was made with dynamic stopping, so that its characters differ in length.</summary>
    public bool IsDynamic { get; }

    /// <summary>Whether its states gave each flash its <see cref="RecordedFlash.Cells"/>.</summary>
    public bool HasGroups { get; }

    /// <summary>Whether AdaptiveSpeller chose its flashes as it went, so that they make no sequences.</summary>
    public bool HasChosenFlashes => Rounds is not null;

    /// <summary>The whole characters.</summary>
    public IReadOnlyList<RecordedCharacter> Characters { get; }

    /// <summary>What was dropped, a line for each.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The mean time from one flash to the next.</summary>
    public double FlashSeconds { get; private set; }

    /// <summary>With AdaptiveSpeller, how each of <see cref="Characters"/> was asked for and selected; otherwise null.</summary>
    internal List<RecordedRound>? Rounds { get; }

    /// <summary>Every character that came to its end on the day, whether or not enough of it is there to be played.</summary>
    internal IReadOnlyList<RecordedCharacter> Attempts { get; }

    /// <summary>Whether AdaptiveP3 did the signal processing, so that the header's <c>Decoder</c> is the one that ran.</summary>
    internal bool HasModuleStates { get; }

    /// <summary>Every flash, also those of standby and of characters that were dropped.</summary>
    internal RecordedFlash[] Flashes { get; }

    /// <summary>See <see cref="FlashScan.Delays"/>.</summary>
    internal IReadOnlyDictionary<int, double> Delays { get; }

    /// <summary>The parameters that it was scanned with, on top of its own.</summary>
    internal IReadOnlyList<Parameter> Overrides { get; }

    /// <summary>The length of a flash, and the shortest and longest time from one to the next, in blocks.</summary>
    internal (int Stimulus, int Shortest, int Longest) Timing { get; private set; }

    /// <summary>Scans a file. Of <paramref name="overrides"/>, those of the source, the matrix and the flashes count here.</summary>
    /// <exception cref="BadInputException">It is unreadable, or no recording of a speller.</exception>
    public static Recording Scan(string path, IReadOnlyList<Parameter>? overrides = null, CancellationToken cancellation = default) =>
        InputFile.Guard(path, () => new Recording(path, overrides ?? [], cancellation));

    /// <summary>Whether these are the parameters of a bigP3BCI file, whose characters may stop after any flash.</summary>
    internal static bool IsEdf(ParameterSet header) => header.Text("FileFormat") == EdfSamples.Format;

    internal long BlockOf(RecordedFlash flash) => flash.Onset / BlockSamples;

    internal int PassOf(RecordedCharacter character) => Menus[character.Menu].Pass.Count;

    /// <summary>What a flash was to the person, by the character's label.</summary>
    internal Sight SightOf(RecordedCharacter character, RecordedFlash flash)
    {
        var menu = Menus[character.Menu];
        return Viewer.Of(cell => menu.Lights(flash, cell), character.Wanted, menu.Rows, menu.Columns);
    }

    private static int? FlashesPerSequence(Preflight settings)
    {
        int flashes = settings.Whole("FlashesPerSequence", 0, ushort.MaxValue, absent: 0);
        return settings.Errors.Count > 0 ? throw new BadInputException(settings.Errors[0]) : flashes > 0 ? flashes : null;
    }

    private List<RecordedCharacter> WithAllFlashes(List<RecordedCharacter> found, FlashScan scan)
    {
        bool areAlike = found.TrueForAll(each => each.Shown.Count == found[0].Shown.Count && each.Shown.Count % PassOf(each) == 0);
        return found.ConvertAll(each => CharacterCutter.WithAllFlashes(each, scan, Menus[each.Menu]) with { IsShort = !areAlike });
    }

    private List<RecordedCharacter> KeepWhole(List<RecordedCharacter> found, Preflight header, FlashScan scan)
    {
        // The header is believed only where the flashes cannot tell.
        bool mayStop = IsDynamic || IsEdf(Parameters);
        int usual = mayStop ? 1
            : found.Count < 2 ? CharacterCutter.StatedPasses(header)
            : found.Where(c => c.Sequences > 0).CountBy(c => c.Sequences).OrderBy(n => n.Value).ThenBy(n => n.Key).Select(n => n.Key)
                .LastOrDefault(1);
        double epoch = header.Seconds("EpochLength", 0, 2, absent: 0.8) * SamplingRate;
        var whole = new List<RecordedCharacter>();
        foreach (var (index, character) in found.Index())
        {
            bool isLast = index == found.Count - 1, isOver = !isLast || scan.AfterPhaseChange.Contains(scan.Flashes.Length);
            bool hasItsEeg = !(mayStop && isLast && scan.EndsFlashing && character.Selection is null)
                && character.Flashes[^1].Onset + epoch <= Samples;
            if (hasItsEeg && character.Sequences >= usual)
            {
                whole.Add(character);
            }
            else if (hasItsEeg && isOver && 2 * character.Sequences >= usual)
            {
                whole.Add(character with { IsShort = true });
                notes.Add($"{Path}: character {index + 1} lacks flashes, so {character.Sequences} of its {usual} sequences are played.");
            }
            else
            {
                notes.Add($"{Path}: character {index + 1} is cut off after {character.Sequences} sequences, so it was dropped.");
            }
        }

        if (found.Count == 0)
        {
            notes.Add($"{Path}: it holds no flashes.");
        }

        return whole;
    }

    private void MeasureTiming(FlashScan scan)
    {
        (long shortest, long longest, long samples, long count) = (int.MaxValue, 0, 0, 0);
        foreach (var character in Characters)
        {
            for (int i = 1; i < character.Flashes.Count; i++)
            {
                long blocks = BlockOf(character.Flashes[i]) - BlockOf(character.Flashes[i - 1]);
                shortest = Math.Min(shortest, blocks);
                if (i % PassOf(character) > 0 || !(IsDynamic || character.IsShort))
                {
                    longest = Math.Max(longest, blocks);
                    (samples, count) = (samples + character.Flashes[i].Onset - character.Flashes[i - 1].Onset, count + 1);
                }
            }
        }

        if (shortest == 0)
        {
            throw new BadInputException($"SampleBlockSize is {BlockSamples}, which puts two flashes in one block; give a lower one");
        }

        shortest = count > 0 ? shortest : 1;
        double lit = (double)scan.LitSamples / Math.Max(1, scan.Flashes.Length) / BlockSamples;
        int stimulus = (int)Math.Clamp(Math.Round(lit), 1, Math.Max(1, shortest - 1));
        Timing = (stimulus, (int)shortest, int.CreateSaturating(Math.Max(shortest, longest)));
        FlashSeconds = samples / SamplingRate / Math.Max(1, count);
    }
}
