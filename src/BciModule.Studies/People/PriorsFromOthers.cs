namespace BciModule.Studies.People;

/// <summary>For each person of a study, a temporary prior made from all the others.</summary>
public sealed class PriorsFromOthers : IDisposable
{
    private readonly DirectoryInfo folder;

    public PriorsFromOthers(IReadOnlyList<ScannedPerson> people, Action<double>? progress = null)
    {
        using var teachers = new Teachers(people, progress);
        folder = Directory.CreateTempSubdirectory("AdaptiveP3-");
        try
        {
            for (int person = 0; person < people.Count; person++)
            {
                teachers.SavePrior(For(person), without: person);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string For(int person) => Path.Combine(folder.FullName, $"without-{person + 1}.prior");

    public void Dispose() => folder.Delete(recursive: true);
}
