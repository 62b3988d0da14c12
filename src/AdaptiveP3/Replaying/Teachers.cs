using AdaptiveP3.Cli;
using BciModule.Speller;

namespace AdaptiveP3.Replaying;

/// <summary>A decoder for each person that has learned from all their characters, from which priors are made.</summary>
internal sealed class Teachers(int count) : IDisposable
{
    private readonly SpellerProcessor[] decoders = [.. Enumerable.Range(0, count).Select(_ => new SpellerProcessor())];

    public void Learn(IReadOnlyList<ScannedPerson> people, Terminal terminal) =>
        Cohort.Play(people, "Learning from each person", terminal, (person, index) => person.AsTeacher().Play(decoders[index]));

    /// <summary>Writes a prior from everyone, or from all but one.</summary>
    public void SavePrior(string path, int? without = null) =>
        SpellerProcessor.SavePrior([.. decoders.Where((_, index) => index != without)], path);

    public void Dispose() => Array.ForEach(decoders, decoder => decoder.Dispose());
}
