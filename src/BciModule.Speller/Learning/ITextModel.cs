using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Deciding;
using BciModule.Speller.Profiles;

namespace BciModule.Speller.Learning;

/// <summary>The text and language of an application that leaves them to the module. During a run the learner's thread calls it.</summary>
internal interface ITextModel
{
    /// <summary>Whether more labels are to come.</summary>
    bool AwaitsLabels { get; }

    /// <summary>How often the person has written each word.</summary>
    Dictionary<string, int> Words { get; }

    /// <summary>All that the next run would take over from earlier ones, beside the profile.</summary>
    TextState State { get; set; }

    void StartRun(int knownCharacters);

    /// <summary>For each <see cref="TrialScreen.Number"/>, the log prior over its symbols.</summary>
    double[][] Predict();

    /// <summary>Follows a selection, and returns its lesson with what the language now says of earlier ones.</summary>
    Lesson Follow(TrialBuffer buffer, Lesson lesson, IOperator output);
}
