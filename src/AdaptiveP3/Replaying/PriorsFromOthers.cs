using AdaptiveP3.Cli;

namespace AdaptiveP3.Replaying;

/// <summary>For each person of a study, a temporary prior made from all the others.</summary>
internal sealed class PriorsFromOthers : IDisposable
{
    private readonly DirectoryInfo folder;

    public PriorsFromOthers(IReadOnlyList<ScannedPerson> people, Terminal terminal)
    {
        using var teachers = new Teachers(people.Count);
        teachers.Learn(people, terminal);
        folder = Directory.CreateTempSubdirectory($"{Program.Name}-");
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
