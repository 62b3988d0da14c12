using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Decoding.Language;
using BciModule.Decoding.Paper;
using BciModule.Speller.Deciding;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// The person at the speller under one Set Config: their decoder, their text and their words. During a run the learner's thread
/// owns it, except for the count of labels, which the block path keeps.
/// </summary>
internal sealed class Subject
{
    private readonly LearningSettings settings;
    private readonly ILearner learner;
    private readonly Transcript transcript;
    private readonly SymbolPrior? language;
    private Profile profile;
    private int labelled;
    private int calibrated;

    // The language model is shown the text from here on: the calibration is no part of the first word.
    private int textStart;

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
        (labelled, textStart, transcript) = (earlier?.labelled ?? 0, earlier?.textStart ?? 0, earlier?.transcript ?? new Transcript());
        if (earlier is null || settings.TextResult != transcript.Text || earlier.settings.Paradigm.Mode == SpellingMode.Copy)
        {
            StartText();
        }

        language = settings.Language is null ? null
            : earlier?.language is { } same && same.Model == settings.Language && earlier.profile == profile ? same
            : new SymbolPrior(settings.Language, profile.Words);
    }

    public string Name => settings.Subject;

    /// <summary>The channels of the decoder's frames, which are those of the profile.</summary>
    public string[] Channels => profile.Channels;

    /// <summary>The channels that have shown themselves as triggers. Without labels a faint one would not show again.</summary>
    public HashSet<string> Triggers { get; }

    public FrontEndDesign FrontEnd => settings.Paper?.FrontEnd ?? AdaptiveOptions.FrontEnd;

    public Profile Profile => profile;

    public Transcript Transcript => transcript;

    /// <summary>Whether the chosen decoder has learned anything from this person.</summary>
    public bool IsKnown { get; private set; }

    public bool IsTrusted => learner.IsTrusted;

    /// <summary>See <see cref="AdaptiveLearner.Restarts"/>.</summary>
    public int Restarts => (learner as AdaptiveLearner)?.Restarts ?? 0;

    /// <summary>See <see cref="PaperLearner.LabelledFlashesMissing"/>; 0 for the adaptive decoder, which can do without.</summary>
    public int LabelledFlashesMissing => (learner as PaperLearner)?.LabelledFlashesMissing ?? 0;

    /// <summary>Whether more labels are to come. AdaptiveSpeller gives them until the decoder is ready.</summary>
    public bool AwaitsLabels => calibrated < settings.Calibration.Length || MayBeTaught || settings.Paradigm.Evidence is not null;

    public bool MayBeTaught => settings.Paradigm.Mode == SpellingMode.Copy && labelled < settings.LabelledCharacters;

    /// <summary>The symbol that a trial in the role of a calibration asks for.</summary>
    public int CalibrationSymbol => settings.Calibration[calibrated];

    private string OwnText => transcript.Text[Math.Min(textStart, transcript.Text.Length)..];

    /// <summary>The next trial's role, which follows from the settings and a count.</summary>
    public TrialRole RoleOf(int menu) =>
        calibrated < settings.Calibration.Length && menu == settings.Paradigm.FirstMenu ? TrialRole.Calibration
        : MayBeTaught ? TrialRole.Labelled
        : settings.Paradigm.Mode == SpellingMode.Copy ? TrialRole.Copied
        : TrialRole.Free;

    /// <summary>Notes on the block path that a label has been used.</summary>
    public void UseLabel(TrialRole role) =>
        (calibrated, labelled) = role == TrialRole.Calibration ? (calibrated + 1, labelled) : (calibrated, labelled + 1);

    public void StartRun()
    {
        calibrated = IsKnown ? profile.Characters : 0;
        transcript.Wake();
        if (settings.Paradigm.Mode == SpellingMode.Copy)
        {
            StartText();
        }

        language?.Continue(OwnText);
    }

    public FittedDecoder Fitted(TrialCapacity capacity) => new(
        learner.CreateScorer(capacity),
        learner.IsTrusted,
        learner.HintShare,
        [.. settings.Paradigm.Menus.Select(menu =>
            menu.AmongShown(language?.Predict(menu.Keys) ?? Posterior.Uniform(menu.Layout.Symbols)))]);

    /// <summary>Follows the text, and learns from the trial unless it is null for want of any usable signal.</summary>
    public void Learn(TrialBuffer buffer, TrialResult result, Trial? trial)
    {
        var lesson = new Lesson(trial ?? buffer.Trial, buffer.LogPrior.ToArray(), buffer.LogLikelihood.ToArray())
        {
            Label = result.Teaches ? result.Wanted : null,
            Hint = buffer.HasHint ? buffer.Hint.ToArray() : null,
            IsIdle = trial is null || (result.SeemsEmpty && !result.Teaches),
        };
        if (result.Typed is { } typed)
        {
            transcript.Enter(buffer.Menu.Entries[typed], settings.Paradigm.ObeysCommands);
        }

        textStart = result.IsCalibration ? transcript.Text.Length : Math.Min(textStart, transcript.Text.Length);
        if (!result.IsCalibration)
        {
            language?.Observe(buffer.Menu.Keys, lesson, result.Typed, OwnText);
        }

        bool wasTrusted = learner.IsTrusted;
        if (trial is not null)
        {
            learner.Learn(lesson with { RevisedPriors = result.IsCalibration ? [] : language?.RevisedPriors ?? [] });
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
            Words = language?.OwnWords ?? profile.Words,
        };
    }

    /// <summary>This person as a prior for others; null unless the adaptive decoder knows them well enough.</summary>
    public PopulationPrior? Summarize() => IsKnown ? (learner as AdaptiveLearner)?.Summarize(Channels) : null;

    private void StartText()
    {
        transcript.Reset(settings.TextResult);
        textStart = 0;
    }
}
