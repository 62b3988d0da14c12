using System.Diagnostics.CodeAnalysis;
using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Decoding.SelfPaced;
using BciModule.Speller.Deciding;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// The person at the speller under one Set Config: their decoder and profile. During a run the learner's thread owns it.
/// </summary>
internal sealed class Subject
{
    // In flashes. Someone who seemed to start this late may have been counting all along, with a response that has moved in time.
    private const int LongWait = 100;

    private readonly LearningSettings settings;
    private readonly Retractions retractions = new();
    private readonly Lookout lookout;
    private ILearner learner;
    private Profile profile;

    /// <param name="settings">The settings.</param>
    /// <param name="profile">What is known of them, which must fit the settings.</param>
    /// <param name="earlier">The same person under the last Set Config, if they were there.</param>
    /// <exception cref="ArithmeticException">The profile or the prior holds numbers that cannot be computed with.</exception>
    public Subject(LearningSettings settings, Profile profile, Subject? earlier)
    {
        (this.settings, this.profile) = (settings, profile.RunStart is null ? profile : profile with { RunStart = null });
        lookout = new(settings.Adaptive);
        IsKnown = profile.Knows(settings.Decoder);
        Open();
        Triggers = [.. earlier?.Triggers ?? []];
        Text = settings.Paradigm.FollowText(profile, earlier?.Text);
    }

    public string Name => settings.Subject;

    /// <summary>The channels of the decoder's frames, which are those of the profile.</summary>
    public string[] Channels => profile.Channels;

    /// <summary>The channels that have shown themselves as triggers. Without labels a faint one would not show again.</summary>
    public HashSet<string> Triggers { get; }

    /// <summary>The decoder's own filters, and then the other decoders' while labels may come.</summary>
    public FrontEndDesign[] FrontEnds
    {
        get
        {
            FrontEndDesign[] both = settings.Decoder == DecoderKind.Paper
                ? [settings.Paper.FrontEnd, AdaptiveOptions.FrontEnd]
                : [AdaptiveOptions.FrontEnd, settings.Paper.FrontEnd];
            return settings.Learns && Text?.AwaitsLabels != false ? both : both[..1];
        }
    }

    public Profile Profile => profile;

    public ITextModel? Text { get; }

    /// <summary>Whether the chosen decoder has learned anything from this person.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>A decoder that may not learn could never become ready, so with anything to go on it is taken as it is.</summary>
    public bool IsTrusted => learner.IsTrusted || IsTakenOnTrust;

    public bool IsTakenOnTrust { get; private set; }

    /// <summary>See <see cref="AdaptiveLearner.Restarts"/>.</summary>
    public int Restarts => (learner as AdaptiveLearner)?.Restarts ?? 0;

    public void StartRun()
    {
        Text?.StartRun(IsKnown ? profile.Characters : 0);
        retractions.Clear();
        lookout.Clear();
    }

    public FittedDecoder Fitted(TrialCapacity capacity) =>
        new(learner.CreateScorer(capacity), IsTrusted, learner.HintShare, Text?.Predict() ?? [])
        {
            Pace = profile.Pace ?? Pace.Unknown,
            Restlessness = settings.Paradigm.CanAsk ? default : profile.Restlessness ?? Restlessness.OfAnyone,
            SeesSomeone = lookout.SeesSomeone,
        };

    /// <summary>Follows the text, and learns from the trial unless it is null for want of any usable signal.</summary>
    public void Learn(TrialBuffer buffer, TrialResult result, Trial? trial, IOperator output)
    {
        var counted = trial?.From(buffer.Round.FirstCounted) ?? buffer.Trial;
        var lesson = new Lesson(counted, buffer.LogPrior.ToArray(), buffer.LogLikelihood.ToArray())
        {
            Label = result.Teaches ? result.Wanted : null,
            Hint = buffer.HasHint ? buffer.Hint.ToArray() : null,
            IsIdle = trial is null || (result.SeemsEmpty && !result.Teaches),
        };
        lesson = Text?.Follow(buffer, lesson, output) ?? lesson;
        if (!settings.Learns)
        {
            return;
        }

        if (settings.Paradigm.CanAsk && lesson.IsIdle)
        {
            Watch(trial, lesson.LogPrior, buffer.Round.IsExplained);
            return;
        }

        bool wasTrusted = learner.IsTrusted;
        lookout.Clear();
        if (trial is not null)
        {
            if (buffer.Round.FirstCounted >= LongWait)
            {
                (learner as AdaptiveLearner)?.Watch(trial.Value, lesson.LogPrior);
            }

            learner.Learn(retractions.Follow(lesson, result.IsCalibration ? null : result.Typed, buffer.Round.TookBack));
        }

        // A trial that seemed empty says nothing of a person who is not known yet, and must not use up their calibration.
        // But a decoder that finds the response in such trials after all has learned from two of them at least.
        int characters = Math.Max(profile.Characters + (lesson.IsIdle ? 0 : 1), learner.IsTrusted && !wasTrusted ? 2 : 0);
        IsKnown |= characters > profile.Characters;
        profile = !IsKnown ? profile : Learners.Remember(learner, profile) with
        {
            Characters = characters,
            Calibration = trial is { } taught && lesson.Label is { } label && !buffer.OtherFrames.IsEmpty
                ? Learners.Add(profile.Calibration, settings.Decoder, new(taught, label), buffer.OtherFrames.ToArray())
                : profile.Calibration,
            Words = Text?.Words ?? profile.Words,
            Restlessness = settings.Paradigm.CanAsk ? profile.Restlessness : buffer.Restlessness,
            Pace = buffer.Round.StartSeconds is { } seconds ? (profile.Pace ?? Pace.Unknown).After(seconds) : profile.Pace,
        };
    }

    public void RememberCap(Dictionary<string, float> amplitudes) =>
        profile = settings.Learns && IsKnown ? profile with { Amplitudes = amplitudes } : profile;

    /// <summary>This person as a prior for others; null unless the adaptive decoder knows them well enough.</summary>
    public PopulationPrior? Summarize() => IsKnown ? (learner as AdaptiveLearner)?.Summarize(Channels) : null;

    /// <summary>
    /// All that the next run starts from, between two runs. The person goes on from that alone, as a replay of the run will.
    /// </summary>
    public Profile Checkpoint()
    {
        var kept = profile with { RunStart = new([.. Triggers.Order(StringComparer.Ordinal)], Text?.State) };
        Open();
        Resume(kept.RunStart!);
        return kept;
    }

    public void Resume(RunStart start)
    {
        Triggers.UnionWith(start.Triggers);
        if (Text is not null && start.Text is { } state)
        {
            Text.State = state;
        }
    }

    private void Watch(Trial? seen, double[] logPrior, bool isExplained)
    {
        if (seen is { } trial)
        {
            (learner as AdaptiveLearner)?.Watch(trial, logPrior);
        }

        if (seen is null || isExplained)
        {
            lookout.Clear();
        }
        else
        {
            lookout.Watch(seen.Value, logPrior);
        }
    }

    [MemberNotNull(nameof(learner))]
    private void Open()
    {
        (learner, var taught) = Learners.Open(settings, profile);
        profile = settings.Learns ? taught : profile;
        IsTakenOnTrust = !settings.Learns && !learner.IsTrusted && learner.CreateScorer(new(1, 1, 1)) is not null;
    }
}
