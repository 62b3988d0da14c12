using BciModule.Bci2000.Modules;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Names at Set Config the one way in which the decoder starts. Where several are open, it is the one that counts most.</summary>
internal static class StartingPoint
{
    /// <summary>The line for the log; null after a warning that there is no good way.</summary>
    /// <param name="preflight">Gets that warning.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="known">Where this person's earlier learning comes from; null if there is none.</param>
    /// <param name="characters">How many characters that was learned from.</param>
    /// <param name="isReady">Whether the decoder has shown on them that it decodes.</param>
    public static string? Describe(Preflight preflight, LearningSettings settings, string? known, int characters, bool isReady)
    {
        if (!settings.Learns && (!isReady || (known is null && settings.Prior is null)))
        {
            return Unlearned(preflight, settings.Paradigm);
        }

        if (settings.Paradigm.DueCalibration(known is null ? null : characters) is { } calibration)
        {
            return calibration;
        }

        if (known is not null)
        {
            return $"Starting from {known} ({characters} {(characters == 1 ? "character" : "characters")})."
                + (isReady ? "" : " The decoder has yet to show that it decodes, so its first letters may be wrong.");
        }

        if (settings.Paradigm.NeverSelects)
        {
            return "InterpretMode is 0, so nothing will be selected. Set it to 1 or 2 to spell.";
        }

        if (settings.Prior is { } prior)
        {
            int matched = settings.Input.Channels.Count(name => prior.Has([name]));
            return $"Starting from the PriorFile of {prior.People} other {(prior.People == 1 ? "person" : "people")}, "
                + $"which has {matched} of the {settings.Input.Channels.Length} channels.";
        }

        if (settings.Paradigm.FreshStart() is { } start)
        {
            return start;
        }

        preflight.Warn(
            "The decoder has nothing to start from, so its letters will be wrong. Set CalibrationText to GO: "
            + "the person then spells those two letters first.");
        return null;
    }

    private static string? Unlearned(Preflight preflight, Paradigm paradigm)
    {
        const string problem = "the decoder knows nothing of this person, and may not learn";
        const string remedy = "Calibrate with Learning=1 first, under the same SubjectName";
        if (paradigm is not P3SpellerParadigm)
        {
            preflight.Fail("Learning", problem, remedy);
        }
        else if (paradigm.FreshStart() is { } start)
        {
            return start;
        }
        else
        {
            preflight.Warn($"Learning is 0: {problem}, so its letters will be wrong. {remedy}.");
        }

        return null;
    }
}
