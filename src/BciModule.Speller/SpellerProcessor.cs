using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Decoding.Adaptive;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Cap;
using BciModule.Speller.Learning;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;
using BciModule.Speller.Stock;

namespace BciModule.Speller;

/// <summary>AdaptiveP3 without its sockets. It keeps what it has learned across runs and Set Configs, until the person changes.</summary>
public sealed class SpellerProcessor : ISignalProcessor, IDisposable
{
    private readonly ScreenText screen = new();
    private readonly ProfileKeeper profiles = new();
    private Subject? subject;
    private LearningSession? session;
    private CapWatch? cap;

    /// <summary>Raised when a run of a learning decoder has stopped, and everything in it has been learned and saved.</summary>
    public event Action<RunSummary>? RunEnded;

    /// <summary>Gets every electrode's state about once a second, off the block's thread.</summary>
    internal Action<ElectrodeStatus[]>? ShowCap { get; set; }

    public IReadOnlyList<Parameter> Parameters => SpellerParameters.All;

    public IReadOnlyList<StateDefinition> States => SpellerParameters.States;

    /// <summary>The channels on which the present person could be part of a prior; null if too little has been learned.</summary>
    public IReadOnlyList<string>? PriorChannels => subject?.Summarize()?.Channels;

    /// <summary>Whether <see cref="NextStart"/> is kept up, as it is in a live run.</summary>
    internal bool KeepsStarts { get; init; }

    /// <summary>The profile from which the next run starts, and can be replayed; null with the stock chain.</summary>
    internal Profile? NextStart { get; private set; }

    /// <summary>A run's <see cref="NextStart"/>, which the next Set Config takes in place of all that it knows.</summary>
    internal Profile? Resumed { get; set; }

    /// <summary>Reports what Set Config would, and writes nothing.</summary>
    public static void Check(Preflight preflight)
    {
        if (Read(preflight) is { Learning: { } settings } plan && preflight.Errors.Count == 0)
        {
            var stored = plan.Profile?.Stored;
            stored?.WarnOfAddedChannels(preflight, settings);
            StartingPoint.Describe(preflight, settings, stored?.Knows(settings.Decoder) == true ? stored.Subject : null, 0, isReady: true);
        }
    }

    /// <summary>Writes the mean of several people as a prior for others.</summary>
    /// <exception cref="BadInputException">The adaptive decoder has learned too little from all of them.</exception>
    public static void SavePrior(IReadOnlyList<SpellerProcessor> people, string path)
    {
        PopulationPrior[] known = [.. people.Select(one => one.subject?.Summarize()).OfType<PopulationPrior>()];
        ProfileFile.Write(path, known.Length > 0 ? PopulationPrior.Average(known) : throw new BadInputException(
            $"{path}: too little was learned to make a prior. Give at least two copy-spelled characters of each person, with Decoder=1."));
    }

    /// <summary>Writes what has been learned of the present person.</summary>
    /// <exception cref="BadInputException">Nothing has.</exception>
    public void SaveProfile(string path) =>
        ProfileFile.Write(path, subject is { IsKnown: true } ? subject.Profile : throw new BadInputException(
            $"{path}: nothing was learned to put in a profile. Give recordings of spelling, with Decoder=1, 2 or 3."));

    public ISignalFilter? Configure(Preflight preflight, IOperator output)
    {
        session?.Dispose();
        cap?.Dispose();
        (session, cap, NextStart) = (null, null, null);
        var plan = Read(preflight);
        if (preflight.Errors.Count > 0)
        {
            return null;
        }

        // Any other application looks after its own text.
        bool hasScreen = preflight.Parameters["TextResult"] is not null && plan.Learning?.Paradigm is null or P3SpellerParadigm;
        string text = hasScreen ? screen.Choose(preflight) : preflight.Parameters.Text("TextResult");
        if (plan.Learning is not { } read)
        {
            var chain = new StockFilter(plan.Stock!, output);
            var stock = hasScreen ? FollowText(chain, preflight, text, output) : chain;
            cap = InputSignal.Read(preflight.Unheard()) is { } eeg ? new(eeg, null, preflight.States, output, ShowCap) : null;
            return cap?.Before(stock) ?? stock;
        }

        var settings = read.Paradigm is P3SpellerParadigm given ? read with { Paradigm = given with { TextResult = text } } : read;
        if (Meet(preflight, settings, plan.Profile, output) is not { } present)
        {
            return null;
        }

        if ((settings.Paradigm, present.Text) is (P3SpellerParadigm paradigm, P3SpellerText written))
        {
            if (hasScreen)
            {
                screen.Show(preflight, text, paradigm.CalibrationAfter(present.IsKnown ? present.Profile.Characters : 0), output);
            }

            if (paradigm.Mode == SpellingMode.Free)
            {
                screen.Follow(present.Name, written.Transcript);
            }

            if (paradigm.Gapless?.Summary is { } timing)
            {
                output.Log(timing);
            }
        }

        WarmUp.Run(settings, preflight);
        (subject, NextStart) = (present, KeepsStarts ? present.Checkpoint() : null);
        cap = new(settings.Input, present.Profile.Amplitudes, preflight.States, output, ShowCap);
        session = new LearningSession(settings, present, profiles.Store, cap, output, summary =>
        {
            NextStart = KeepsStarts ? present.Checkpoint() : null;
            RunEnded?.Invoke(summary);
        });
        return cap.Before(session.Filter);
    }

    public void Dispose()
    {
        session?.Dispose();
        cap?.Dispose();
        profiles.Dispose();
    }

    private static (StockSettings? Stock, LearningSettings? Learning, ProfileChoice? Profile) Read(Preflight preflight)
    {
        Slips.Warn(preflight);

        // With a wrong Decoder, the other faults listed are those of the default one.
        int faults = preflight.Errors.Count, decoder = preflight.Whole("Decoder", 0, (int)DecoderKind.Swlda);
        if (decoder == 0 && preflight.Errors.Count == faults)
        {
            if (new RoundStates(preflight.States).Exist)
            {
                preflight.Fail("Decoder", "the stock chain cannot give AdaptiveSpeller the evidence for each cell", "Set it to 1, 2 or 3");
            }
            else if (preflight.Whole("DynamicStopping", 0, 1) == 1)
            {
                preflight.Fail("DynamicStopping", "the stock chain cannot stop by itself", "Set it to 0, or set Decoder to 1, 2 or 3");
            }

            return (StockSettings.Read(preflight), null, null);
        }

        var settings = LearningSettings.Read(preflight, (DecoderKind)Math.Max(decoder, 1));
        return (null, settings, settings is null ? null : ProfileChoice.Make(preflight, settings));
    }

    private ISignalFilter FollowText(StockFilter chain, Preflight preflight, string text, IOperator output)
    {
        screen.Show(preflight, text, [], output);
        if (!preflight.Is("InterpretMode", "1"))
        {
            return chain;
        }

        var transcript = new Transcript();
        transcript.Reset(text);
        screen.Follow(preflight.Parameters.Text("SubjectName"), transcript);
        return new TextFollower(chain, preflight, transcript);
    }

    /// <summary>Works out who is at the speller and what is known of them, and takes hold of their profile.</summary>
    private Subject? Meet(Preflight preflight, LearningSettings settings, ProfileChoice? choice, IOperator output)
    {
        (var resumed, Resumed) = (Resumed, null);
        var earlier = resumed is null && subject?.Name == settings.Subject ? subject : null;
        var remembered = resumed ?? (earlier is { Profile.Characters: > 0 } ? earlier.Profile : null);
        if (remembered?.Mismatch(settings) is { } mismatch)
        {
            remembered = null;
            if (choice is null)
            {
                preflight.Warn($"What the decoder knew of this person does not fit: {mismatch}. It starts afresh.");
            }
        }

        var profile = profiles.Take(choice, remembered, preflight, output);
        profile?.WarnOfAddedChannels(preflight, settings);
        try
        {
            var present =
                new Subject(settings, profile ?? Profile.Empty(settings), profile is null && earlier is { IsKnown: true } ? null : earlier);
            if (profile == resumed && resumed?.RunStart is { } before)
            {
                present.Resume(before);
            }

            if (present.IsTakenOnTrust)
            {
                preflight.Warn(
                    "The decoder has not shown that it decodes, and with Learning=0 it is used as it is. Calibrate for longer.");
            }

            string source = ReferenceEquals(profile, remembered) ? "what it has learned of this person" : $"the profile {choice?.Path}";
            string? known = present.IsKnown ? source : null;
            if (StartingPoint.Describe(preflight, settings, known, present.Profile.Characters, present.IsTrusted) is { } start)
            {
                output.Log(start);
            }

            return preflight.Errors.Count == 0 ? present : null;
        }
        catch (Exception fault) when (fault is ArithmeticException or MathNet.Numerics.NonConvergenceException)
        {
            string source = profile is null ? "PriorFile" : "ProfileFile";
            preflight.Fail(source, "its file holds numbers that cannot be computed with", "Move that file away, or name another");
            return null;
        }
    }
}
