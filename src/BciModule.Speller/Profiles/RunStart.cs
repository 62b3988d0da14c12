namespace BciModule.Speller.Profiles;

/// <summary>What a run takes over from the runs before it, beside the profile. Only the copy that is kept with a run has it.</summary>
/// <param name="Triggers">The channels that had shown themselves as triggers.</param>
/// <param name="Text">Null where the application keeps the text.</param>
internal sealed record RunStart(string[] Triggers, TextState? Text)
{
    public bool IsValid() => Triggers.All(name => name is not null) && Text is null or { LabelsUsed: >= 0, HasFiniteScores: true };
}

/// <summary>Where P3Speller's text and language stand between two runs.</summary>
/// <param name="LabelsUsed">How many of <c>LabelledCharacters</c> have taught.</param>
/// <param name="Text">What the person has written, without any calibration.</param>
/// <param name="Phrases">Their words with pairs and triples, which a profile does not keep; null without a language.</param>
/// <param name="TrustScores">How well the language has fitted their letters.</param>
internal sealed record TextState(int LabelsUsed, string Text, Dictionary<string, int>? Phrases, double[] TrustScores)
{
    public bool HasFiniteScores => TrustScores.All(double.IsFinite);
}
