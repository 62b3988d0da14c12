using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Decoding.Language;
using BciModule.Speller.Deciding;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;

namespace BciModule.Speller.P3Speller;

/// <summary>The text in P3Speller, the language that predicts it, and the count of labels, which the block path keeps.</summary>
internal sealed class P3SpellerText : ITextModel
{
    private readonly P3SpellerParadigm paradigm;
    private SymbolPrior? language;
    private int labelled;
    private int calibrated;
    private bool missedTargets;

    // The language model is shown the text from here on: the calibration is no part of the first word.
    private int textStart;

    public P3SpellerText(P3SpellerParadigm paradigm, Dictionary<string, int> words, P3SpellerText? earlier)
    {
        (this.paradigm, Words) = (paradigm, words);
        (labelled, textStart, Transcript) = (earlier?.labelled ?? 0, earlier?.textStart ?? 0, earlier?.Transcript ?? new Transcript());
        if (earlier is null || paradigm.TextResult != Transcript.Text || earlier.paradigm.Mode == SpellingMode.Copy)
        {
            StartText();
        }

        bool learns = paradigm.Teaching.LearnsWords;
        language = paradigm.Teaching.Language is not { } model ? null
            : earlier?.language is { } same && same.Model == model && earlier.Words == words && same.Learns == learns ? same
            : new SymbolPrior(model, words) { Learns = learns };
    }

    public Transcript Transcript { get; }

    public Dictionary<string, int> Words { get; private set; }

    public TextState State
    {
        get => new(labelled, OwnText, language?.OwnPhrases, language?.TrustScores ?? []);
        set
        {
            if (value.Text != OwnText)
            {
                Transcript.Reset(value.Text);
                textStart = 0;
            }

            labelled = value.LabelsUsed;
            language = language is null ? null
                : new(language.Model, value.Phrases ?? Words) { Learns = language.Learns, TrustScores = value.TrustScores };
        }
    }

    public bool AwaitsLabels => calibrated < paradigm.Teaching.Calibration.Length || MayBeTaught;

    /// <summary>The symbol that a trial in the role of a calibration asks for.</summary>
    public int CalibrationSymbol => paradigm.Teaching.Calibration[calibrated];

    private bool MayBeTaught => paradigm.Mode == SpellingMode.Copy && labelled < paradigm.Teaching.LabelledCharacters;

    private string OwnText => Transcript.Text[Math.Min(textStart, Transcript.Text.Length)..];

    /// <summary>The next trial's role, which follows from the settings and a count.</summary>
    public TrialRole RoleOf(int menu) =>
        calibrated < paradigm.Teaching.Calibration.Length && menu == paradigm.FirstMenu ? TrialRole.Calibration
        : MayBeTaught ? TrialRole.Labelled
        : paradigm.Mode == SpellingMode.Copy ? TrialRole.Copied
        : TrialRole.Free;

    /// <summary>Notes on the block path that a label has been used.</summary>
    public void UseLabel(TrialRole role) =>
        (calibrated, labelled) = role == TrialRole.Calibration ? (calibrated + 1, labelled) : (calibrated, labelled + 1);

    public void StartRun(int knownCharacters)
    {
        calibrated = knownCharacters;
        Transcript.Wake();
        if (paradigm.Mode == SpellingMode.Copy)
        {
            StartText();
        }

        language?.Continue(OwnText);
    }

    public double[][] Predict() =>
        [.. paradigm.Menus.Select(menu => menu.AmongShown(language?.Predict(menu.Keys) ?? Posterior.Uniform(menu.Layout.Symbols)))];

    public Lesson Follow(TrialBuffer buffer, Lesson lesson, IOperator output)
    {
        var (result, menu) = (buffer.Result!.Value, paradigm.Menus[buffer.Screen.Number]);
        if (result.Wanted is null && MayBeTaught && !missedTargets)
        {
            missedTargets = true;
            output.Warn(
                "StimulusType marked no single target in this copy-spelled character, so it gave no label. "
                + "Check that the matrix can spell TextToSpell.");
        }

        if (result.Typed is { } typed)
        {
            Transcript.Enter(menu.Entries[typed], paradigm.ObeysCommands);

            // A speller that adds up several rounds is meant to outvote the last.
            if (typed != result.Best && !paradigm.AccumulatesEvidence)
            {
                output.Warn(
                    $"The decoder chose {BadInputException.Quote(menu.Entries[result.Best])}, but the speller selected "
                    + $"{BadInputException.Quote(menu.Entries[typed])}. "
                    + "Results reached it late, or something else selects, such as a click in its TestMode.");
            }
        }

        textStart = result.IsCalibration ? Transcript.Text.Length : Math.Min(textStart, Transcript.Text.Length);
        if (result.IsCalibration || language is null)
        {
            return lesson;
        }

        language.Observe(menu.Keys, lesson, result.Typed, OwnText);
        Words = language.OwnWords;
        return lesson with { RevisedPriors = language.RevisedPriors };
    }

    private void StartText()
    {
        Transcript.Reset(paradigm.TextResult);
        textStart = 0;
    }
}
