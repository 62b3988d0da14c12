using BciModule.Speller;

namespace BciModule.Studies.People;

/// <summary>A decoder for each person that has learned from all their characters, from which priors are made.</summary>
public sealed class Teachers : IDisposable
{
    private readonly SpellerProcessor[] decoders;

    public Teachers(IReadOnlyList<ScannedPerson> people, Action<double>? progress = null)
    {
        decoders = [.. people.Select(_ => new SpellerProcessor())];
        try
        {
            Cohort.Play(people, (person, index) => person.AsTeacher().Play(decoders[index]), progress);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Writes a prior from everyone, or from all but one.</summary>
    public void SavePrior(string path, int? without = null) =>
        SpellerProcessor.SavePrior([.. decoders.Where((_, index) => index != without)], path);

    public void Dispose() => Array.ForEach(decoders, decoder => decoder.Dispose());
}
