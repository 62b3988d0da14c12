using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Decoding.Paper;
using BciModule.Speller.Deciding;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// The person at the speller under one Set Config: their decoder and profile. During a run the learner's thread owns it.
/// </summary>
internal sealed class Subject
{
    private readonly LearningSettings settings;
    private readonly ILearner learner;
    private Profile profile;

    /// <param name="settings">The settings.</param>
    /// <param name="profile">What is known of them, which must fit the settings.</param>
    /// <param name="earlier">The same person under the last Set Config, if they were there.</param>
    /// <exception cref="ArithmeticException">The profile or the prior holds numbers that cannot be computed with.</exception>
    public Subject(LearningSettings settings, Profile profile, Subject? earlier)
    {
        (this.settings, this.profile) = (settings, profile);
        IsKnown = profile.Knows(settings);
        int[] absent = [.. Enumerable.Range(0, Channels.Length).Except(Electrodes.Match(settings.Input.Channels, Channels))];
        var options = settings.Adaptive with { AbsentChannels = absent };
        learner = settings.Paper is { } paper
            ? new PaperLearner(paper, Channels.Length, profile.Paper)
            : new AdaptiveLearner(options, Channels.Length, profile.Adaptive ?? settings.Prior?.Start(options, Channels));

        Triggers = [.. earlier?.Triggers ?? []];
        Text = settings.Paradigm.FollowText(profile, earlier?.Text);
    }

    public string Name => settings.Subject;

    /// <summary>The channels of the decoder's frames, which are those of the profile.</summary>
    public string[] Channels => profile.Channels;

    /// <summary>The channels that have shown themselves as triggers. Without labels a faint one would not show again.</summary>
    public HashSet<string> Triggers { get; }

    public FrontEndDesign FrontEnd => settings.Paper?.FrontEnd ?? AdaptiveOptions.FrontEnd;

    public Profile Profile => profile;

    public ITextModel? Text { get; }

    /// <summary>Whether the chosen decoder has learned anything from this person.</summary>
    public bool IsKnown { get; private set; }

    public bool IsTrusted => learner.IsTrusted;

    /// <summary>See <see cref="AdaptiveLearner.Restarts"/>.</summary>
    public int Restarts => (learner as AdaptiveLearner)?.Restarts ?? 0;

    public void StartRun() => Text?.StartRun(IsKnown ? profile.Characters : 0);

    public FittedDecoder Fitted(TrialCapacity capacity) =>
        new(learner.CreateScorer(capacity), learner.IsTrusted, learner.HintShare, Text?.Predict() ?? []);

    /// <summary>Follows the text, and learns from the trial unless it is null for want of any usable signal.</summary>
    public void Learn(TrialBuffer buffer, TrialResult result, Trial? trial, IOperator output)
    {
        var lesson = new Lesson(trial ?? buffer.Trial, buffer.LogPrior.ToArray(), buffer.LogLikelihood.ToArray())
        {
            Label = result.Teaches ? result.Wanted : null,
            Hint = buffer.HasHint ? buffer.Hint.ToArray() : null,
            IsIdle = trial is null || (result.SeemsEmpty && !result.Teaches),
        };
        lesson = Text?.Follow(buffer, lesson, output) ?? lesson;
        bool wasTrusted = learner.IsTrusted;
        if (trial is not null)
        {
            learner.Learn(lesson);
        }

        // A trial that seemed empty says nothing of a person who is not known yet, and must not use up their calibration.
        // But a decoder that finds the response in such trials after all has learned from two of them at least.
        int characters = Math.Max(profile.Characters + (lesson.IsIdle ? 0 : 1), learner.IsTrusted && !wasTrusted ? 2 : 0);
        IsKnown |= characters > profile.Characters;
        profile = !IsKnown ? profile : profile with
        {
            Characters = characters,
            Adaptive = (learner as AdaptiveLearner)?.Memory ?? profile.Adaptive,
            Paper = (learner as PaperLearner)?.Memory ?? profile.Paper,
            Words = Text?.Words ?? profile.Words,
        };
    }

    /// <summary>This person as a prior for others; null unless the adaptive decoder knows them well enough.</summary>
    public PopulationPrior? Summarize() => IsKnown ? (learner as AdaptiveLearner)?.Summarize(Channels) : null;
}
