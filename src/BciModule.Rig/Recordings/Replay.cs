using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>Plays one person's recordings to a module, in order, as if they were spelling now.</summary>
public sealed class Replay
{
    // Where a file is divided into two runs, the first goes on for this long after its last flash, if the pause allows.
    private const double TailSeconds = 1.5;

    private readonly ModuleLink link;
    private readonly ReplayOptions options;
    private readonly Dictation? dictation;
    private readonly string subject;
    private readonly int groupCells;
    private readonly List<Outcome> outcomes = [];
    private readonly IReadOnlyList<Recording> recordings;
    private readonly Dictionary<string, BackwardsEeg> noises = [];
    private readonly Viewer viewer = new(new(1));
    private string calibrationText;
    private int labelsLeft;
    private int passedOver;
    private string text = "";

    private Replay(ModuleLink link, IReadOnlyList<Recording> recordings, ReplayOptions options)
    {
        (this.link, this.recordings, this.options) = (link, recordings, options);
        dictation = options.Text is null ? null : new(options.Text);
        var parameters = ParametersOf(recordings[0]);
        subject = parameters.Text("SubjectName");
        labelsLeft = (int)Math.Clamp(Quantity.ParseNumber(parameters.Text("LabelledCharacters")) ?? 0, 0, int.MaxValue);
        calibrationText = LabParameters.CalibrationText(parameters);

        // A module's states are fixed at its first Set Config, so if one file has groups then all are shown as groups.
        groupCells = recordings.Any(recording => recording is { HasGroups: true, HasChosenFlashes: false })
            ? recordings.SelectMany(recording => recording.Menus).Max(menu => menu.Entries.Count)
            : 0;
    }

    /// <summary>What came of each character that was played.</summary>
    /// <exception cref="BadInputException">The settings do not suit a file or the module. The message names the file.</exception>
    public static IReadOnlyList<Outcome> Play(ModuleLink link, IReadOnlyList<Recording> recordings, ReplayOptions options)
    {
        var replay = new Replay(link, recordings, options);
        foreach (var recording in recordings)
        {
            long reported = InputFile.Guard(recording.Path, () => replay.Play(recording));
            options.Progress?.Invoke(Math.Max(0, recording.Samples - reported));
        }

        return replay.outcomes;
    }

    private ParameterSet ParametersOf(Recording recording)
    {
        var parameters = new ParameterSet(link.Parameters);
        parameters.Load([.. recording.Parameters, .. options.Loaded, .. options.Given]);

        // The profile of a header or a lab's file is the person's live one. It has learned from these very runs, and must not again.
        parameters.Set("ProfileFile", options.GivenValue("ProfileFile") ?? "");
        parameters.Set("SaveRunReport", options.GivenValue("SaveRunReport") ?? "0");
        parameters.Set("VisualizeP3TemporalFiltering", options.GivenValue("VisualizeP3TemporalFiltering") ?? "0");
        parameters.Set("AudioClock", "0");
        return parameters;
    }

    // The noise runs on from file to file, as long as they have one montage and rate.
    private BackwardsEeg NoiseFor(SourceStage source)
    {
        Parameter[] overrides = [.. options.Loaded, .. options.Given];
        string shape = FlashedEeg.Shape(source);
        var alike = recordings.Where(each => FlashedEeg.Shape(FlashedEeg.Source(each, overrides)) == shape);
        return noises.TryGetValue(shape, out var noise) ? noise : noises[shape] = new(alike, overrides, options.Noise);
    }

    private long Play(Recording recording)
    {
        int skipped = Math.Min(options.Skip - passedOver, recording.Characters.Count);
        passedOver += skipped;
        var waiting = recording.Characters.Skip(skipped).Take(options.Take - outcomes.Count).ToList();
        using var reader = RecordingFile.Open(recording.Path);
        var source = new SourceStage(recording.Channels, ParametersOf(recording));
        options.Person?.Connect(source.Output.Channels, source.SamplingRate);
        var standIn = options.Person is { } person ? new StandInFeed(recording, person, viewer) : null;
        var feed = new BlockFeed(reader, source, options, options.Noise > 1 ? NoiseFor(source) : null, standIn);
        bool isResumed = options.Resume?.Invoke(recording) == true;
        (labelsLeft, calibrationText) = isResumed ? (0, "") : (labelsLeft, calibrationText);
        if (recording.Rounds is not null && waiting.Count > 0)
        {
            PlayRounds(new(recording, link, feed), ParametersOf(recording), source, skipped, waiting.Count);
            return feed.Reported;
        }

        text = dictation is null ? ParametersOf(recording).Text("TextResult") : text;
        waiting = waiting.ConvertAll(character => InWholePasses(recording, character));
        while (waiting.Count > 0)
        {
            var parameters = ParametersOf(recording);

            // FlashesPerSequence and NumberOfSequences have one value in a run.
            int length = recording.PassOf(waiting[0]);
            List<RecordedCharacter> alike = waiting[0].IsShort
                ? [waiting[0]]
                : [.. waiting.TakeWhile(character => !character.IsShort && (groupCells == 0 || recording.PassOf(character) == length))];
            int calibrating = isResumed ? 0 : ChooseMode(parameters, recording, alike);
            var characters = alike[..(calibrating > 0 ? calibrating : alike.Count)];
            waiting = waiting[characters.Count..];
            if (dictation is not null && calibrating == 0)
            {
                characters = [.. characters.Select(character => dictation.Rename(character, recording.Menus[character.Menu]))];
            }

            // Learning=0 freezes what follows a calibration, unless there is a profile on disk that must stay as it is.
            if (calibrating > 0 && parameters.Text("ProfileFile") == "")
            {
                parameters.Set("Learning", "1");
            }

            parameters.Set("SubjectName", subject);
            parameters.Set("TextResult", text);
            parameters.Set("FirstActiveMenu", $"{characters[0].Menu + 1}");
            int passes = new RunSettings(recording, options, parameters, source.Output).Prepare(characters, calibrating > 0);
            var circuit = new Circuit(link, AsPlayed(parameters, length), source.Output, groupCells);

            // A file lacks the block that stopped its run, so one more follows its last. It may also lack those of its last decision.
            long end = waiting.Count == 0
                ? Math.Max((recording.Samples / recording.BlockSamples) + 1, Decided(recording, circuit, characters[^1]))
                : Between(recording, circuit, characters[^1], waiting[0]);
            Keep(new RunPlayer(recording, circuit, feed, end, passes).Play(characters), circuit, calibrating > 0);
        }

        return feed.Reported;
    }

    private void PlayRounds(RoundPlayer player, ParameterSet parameters, SourceStage source, int first, int count)
    {
        if (dictation is not null)
        {
            throw new BadInputException(
                "AdaptiveSpeller chose its flashes for the text that was written, so it cannot spell another; leave out --text");
        }

        parameters.Set("SubjectName", subject);
        foreach (var outcome in player.Play(parameters, source.Output, first, count))
        {
            outcomes.Add(outcome with { Number = options.Skip + outcomes.Count + 1 });
        }
    }

    /// <summary>The parameters of the application that the rig plays, which counts in passes whatever made the recording.</summary>
    private ParameterSet AsPlayed(ParameterSet parameters, int flashesPerPass)
    {
        string[] counts = ["SetsPerSequence", "FlashesPerSequence"];
        var played = new ParameterSet(parameters.Where(each => !counts.Contains(each.Name, StringComparer.OrdinalIgnoreCase)));
        if (groupCells > 0)
        {
            played.Set("FlashesPerSequence", $"{flashesPerPass}");

            // No two groups need be alike, so the stock chain must not average them by code.
            played.Set("SingleEpochMode", "1");
        }

        return played;
    }

    /// <summary>Chooses copy or free spelling, and returns how many of the characters, from the first, are the calibration.</summary>
    private int ChooseMode(ParameterSet parameters, Recording recording, List<RecordedCharacter> waiting)
    {
        bool wantsFree = options.ChosenValue("CalibrationText") is not null
            && (calibrationText != "" || outcomes.Any(o => o.IsCalibration));
        bool isCopy = parameters.Text("InterpretMode") == "2" || recording.Characters.Any(character => character.Wanted is not null);
        parameters.Set("InterpretMode", options.ChosenValue("InterpretMode") ?? (isCopy && !wantsFree ? "2" : "1"));
        parameters.Set("CalibrationText", calibrationText);
        if (parameters.Text("InterpretMode") == "2")
        {
            // A character without a label uses none up, and is part of the calibration if it comes before the last that has one.
            int[] labelled = [.. Enumerable.Range(0, waiting.Count).Where(i => waiting[i].Wanted is not null).Take(labelsLeft)];
            labelsLeft -= labelled.Length;
            return labelled is [.., var last] ? last + 1 : 0;
        }

        int letters = Math.Min(calibrationText.Length, waiting.Count);
        calibrationText = calibrationText[letters..];
        return letters;
    }

    // A module counts flashes to know when a pass is over, so a part of a pass is made whole with flashes that light nothing. They
    // follow each other as closely as states allow, to fit into the pause.
    private static RecordedCharacter InWholePasses(Recording recording, RecordedCharacter character)
    {
        int missing = (character.Sequences * recording.PassOf(character)) - character.Flashes.Count;
        long first = character.Flashes[^1].Onset + (recording.Timing.Shortest * recording.BlockSamples);
        int step = Math.Max(2, recording.Timing.Stimulus) * recording.BlockSamples;
        var blanks = Enumerable.Range(0, Math.Max(0, missing)).Select(i => new RecordedFlash(first + (i * step), 1, false) { Cells = [] });
        return missing > 0 ? character with { Flashes = character.Flashes.Concat(blanks).ToArray() } : character;
    }

    private static long Decided(Recording recording, Circuit circuit, RecordedCharacter last) =>
        recording.BlockOf(last.Flashes[^1]) + circuit.Rules.Stimulus + circuit.Rules.ShortestGap + circuit.Rules.PostSequence + 2;

    private static long Between(Recording recording, Circuit circuit, RecordedCharacter last, RecordedCharacter next)
    {
        long tail = recording.BlockOf(last.Flashes[^1]) + (int)(TailSeconds / circuit.BlockSeconds);
        long wanted = Math.Max(Decided(recording, circuit, last), tail);
        return Math.Max(recording.BlockOf(last.Flashes[^1]) + 1, Math.Min(wanted, recording.BlockOf(next.Flashes[0]) - 1));
    }

    private void Keep(IReadOnlyList<Outcome> run, Circuit circuit, bool isCalibration)
    {
        var entry = new TextEntry(text, 0, circuit.Menus.Count, circuit.Rules.ObeysCommands);
        foreach (var outcome in run)
        {
            outcomes.Add(outcome with { Number = options.Skip + outcomes.Count + 1, IsCalibration = isCalibration });

            // A calibration letter is known, whatever an untrained decoder made of it.
            entry.Enter((isCalibration && circuit.Rules.IsCopy ? outcome.Wanted : outcome.Spelled) ?? "");
        }

        text = isCalibration && dictation is not null ? "" : entry.Text;
    }
}
