using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
using BciModule.Decoding.Stepwise;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Between a profile and the chosen decoder's learner. One calibration serves every decoder by way of these.</summary>
internal static class Learners
{
    /// <summary>The learner, taught any labels that were given while another decoder ran, and the profile that has it so.</summary>
    /// <exception cref="ArithmeticException">The profile or the prior holds numbers that cannot be computed with.</exception>
    public static (ILearner Learner, Profile Profile) Open(LearningSettings settings, Profile profile)
    {
        string[] channels = profile.Channels;
        int[] absent = [.. Enumerable.Range(0, channels.Length).Except(Electrodes.Match(settings.Input.Channels, channels))];
        var options = settings.Adaptive with { AbsentChannels = absent, CanAsk = settings.Paradigm.CanAsk };
        if (settings.Decoder == DecoderKind.Swlda)
        {
            LabelledTrial[] labelled = [.. profile.Calibration.Select(each => new LabelledTrial(each.Trial, each.Label))];
            return (new StepwiseLearner(options, labelled, profile.SwldaProof), profile);
        }

        bool isPaper = settings.Decoder == DecoderKind.Paper;
        ILearner learner = isPaper
            ? new PaperLearner(settings.Paper, channels.Length, profile.Paper)
            : new AdaptiveLearner(options, channels.Length, profile.Adaptive ?? settings.Prior?.Start(options, channels));
        var missed = Array.FindAll(profile.Calibration, each => isPaper ? each.PaperFrames is not null : each.AwaitsAdaptive);
        foreach (var each in missed)
        {
            var trial = isPaper ? each.Trial with { Frames = each.PaperFrames } : each.Trial;
            double[] logLikelihood = new double[trial.Layout.Symbols];
            learner.CreateScorer(TrialCapacity.Of(trial))?.Score(trial, logLikelihood);
            learner.Learn(new(trial, Posterior.Uniform(logLikelihood.Length), logLikelihood) { Label = each.Label });
        }

        return (learner, missed.Length == 0 ? profile : Remember(learner, profile) with
        {
            Calibration = Array.ConvertAll(
                profile.Calibration, each => isPaper ? each with { PaperFrames = null } : each with { AwaitsAdaptive = false }),
        });
    }

    /// <summary>The profile with what the learner knows now.</summary>
    public static Profile Remember(ILearner learner, Profile profile) => learner switch
    {
        AdaptiveLearner adaptive => profile with { Adaptive = adaptive.Memory },
        PaperLearner paper => profile with { Paper = paper.Memory },
        _ => profile with { SwldaProof = ((StepwiseLearner)learner).Proof },
    };

    /// <summary>The calibration with a trial that the chosen decoder has just learned from.</summary>
    /// <param name="calibration">The trials before it.</param>
    /// <param name="decoder">That decoder.</param>
    /// <param name="taught">The trial as it saw it.</param>
    /// <param name="otherFrames">The same through the other front end.</param>
    public static CalibrationTrial[] Add(CalibrationTrial[] calibration, DecoderKind decoder, LabelledTrial taught, float[] otherFrames)
    {
        // What was left out of the one, such as a trigger, is left out of the other.
        var frames = taught.Trial.Frames.Span;
        for (int i = 0; i < otherFrames.Length; i++)
        {
            otherFrames[i] = float.IsNaN(frames[i]) ? float.NaN : otherFrames[i];
        }

        return CalibrationTrial.Latest([.. calibration, decoder == DecoderKind.Paper
            ? new(taught.Trial with { Frames = otherFrames }, taught.Label, AwaitsAdaptive: true, null)
            : new(taught.Trial, taught.Label, AwaitsAdaptive: decoder != DecoderKind.Adaptive, otherFrames)]);
    }
}
