using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Decoding.Language;
using BciModule.Decoding.Paper;
using BciModule.Speller.Blocks;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// The person at the speller under one Set Config: their decoder, their text and their words. During a run the learner's thread
/// owns it, except for the count of labels, which the block path keeps.
/// </summary>
internal sealed class Person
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
    public Person(LearningSettings settings, Profile profile, Person? earlier)
    {
        (this.settings, this.profile) = (settings, profile);
        IsKnown = settings.Paper is null ? profile.Adaptive is not null : profile.Paper is not null;
        int[] absent = [.. Enumerable.Range(0, Channels.Length).Where(c => Montage.Find(settings.Montage.Channels, Channels[c]) < 0)];
        var options = settings.Adaptive with { AbsentChannels = absent };
        learner = settings.Paper is { } paper
            ? new PaperLearner(paper, Channels.Length, profile.Paper)
            : new AdaptiveLearner(options, Channels.Length, profile.Adaptive ?? settings.Prior?.Start(options, Channels));

        (labelled, textStart, transcript) = (earlier?.labelled ?? 0, earlier?.textStart ?? 0, earlier?.transcript ?? new Transcript());
        if (earlier is null || (settings.TextResult != earlier.settings.TextResult && settings.TextResult != transcript.Text)
            || earlier.settings.Paradigm.Mode == SpellingMode.Copy)
        {
            StartText();
        }

        language = settings.Language is null ? null
            : earlier?.language is { } same && same.Model == settings.Language && earlier.profile == profile ? same
            : new SymbolPrior(settings.Language, profile.Words);
    }

    public string Subject => settings.Subject;

    /// <summary>The channels of the decoder's frames, which are those of the profile.</summary>
    public string[] Channels => profile.Channels;

    public FrontEndDesign FrontEnd => settings.Paper?.FrontEnd ?? AdaptiveOptions.FrontEnd;

    public Profile Profile => profile;

    /// <summary>Whether the chosen decoder has learned anything from this person.</summary>
    public bool IsKnown { get; private set; }

    public bool IsTrusted => learner.IsTrusted;

    public bool MayBeTaught => settings.Paradigm.Mode == SpellingMode.Copy && labelled < settings.LabelledCharacters;

    public int? NextCalibrationSymbol => calibrated < settings.Calibration.Length ? settings.Calibration[calibrated] : null;

    private string OwnText => transcript.Text[Math.Min(textStart, transcript.Text.Length)..];

    /// <summary>Notes on the block path that a label has been used.</summary>
    public void Count(bool isCalibration, bool isLabelled) =>
        (calibrated, labelled) = (calibrated + (isCalibration ? 1 : 0), labelled + (isLabelled ? 1 : 0));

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

    public Advice Advise(TrialCapacity capacity) => new(
        learner.CreateScorer(capacity),
        learner.IsTrusted,
        learner.HintShare,
        [.. settings.Paradigm.Menus.Select(menu => language?.Predict(menu.Keys) ?? Posterior.Uniform(menu.Layout.Symbols))]);

    /// <summary>Follows the text, and learns from the trial unless it is null for want of any usable signal.</summary>
    public void Learn(Attempt attempt, Answer answer, Trial? trial)
    {
        var lesson = new Lesson(trial ?? attempt.Trial, attempt.LogPrior.ToArray(), attempt.LogLikelihood.ToArray())
        {
            Label = answer.Teaches ? answer.Wanted : null,
            Hint = attempt.HasHint ? attempt.Hint.ToArray() : null,
            IsIdle = trial is null || (answer.SeemsEmpty && !answer.Teaches),
        };
        if (answer.Typed is { } typed)
        {
            transcript.Enter(attempt.Menu.Entries[typed], settings.Paradigm.ObeysCommands);
        }

        textStart = answer.IsCalibration ? transcript.Text.Length : Math.Min(textStart, transcript.Text.Length);
        if (!answer.IsCalibration)
        {
            language?.Observe(attempt.Menu.Keys, lesson, answer.Typed, OwnText);
        }

        if (trial is not null)
        {
            learner.Learn(lesson with { RevisedPriors = answer.IsCalibration ? [] : language?.RevisedPriors ?? [] });
        }

        // An attempt that seemed empty says nothing of a person who is not known yet, and must not use up their calibration.
        IsKnown |= !lesson.IsIdle;
        profile = !IsKnown ? profile : profile with
        {
            Characters = profile.Characters + (lesson.IsIdle ? 0 : 1),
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
