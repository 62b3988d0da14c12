using BciModule.Bci2000;

namespace BciModule.Studies.People;

/// <summary>For each person of a study, a temporary prior made from all the others.</summary>
public sealed class PriorsFromOthers : IDisposable
{
    private readonly DirectoryInfo folder;
    private readonly Dictionary<int, string> faults = [];

    public PriorsFromOthers(IReadOnlyList<ScannedPerson> people, Action<double>? progress = null)
    {
        // Someone who cannot teach is still played, so the teachers' remarks are not the study's.
        var ofTeachers = new Remarks();
        using var teachers = new Teachers([.. people.Select(person => person with { Remarks = ofTeachers })], progress);
        folder = Directory.CreateTempSubdirectory("AdaptiveP3-");
        try
        {
            for (int person = 0; person < people.Count; person++)
            {
                Save(teachers, person);
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        people[0].Remarks.Add(ofTeachers.All.Where(remark => remark.IsLeftOut)
            .Select(remark => remark with { Text = $"{remark.Text.TrimEnd('.')} of the others' priors.", IsLeftOut = false }));
    }

    /// <exception cref="BadInputException">The others gave none.</exception>
    public string For(int person) =>
        faults.TryGetValue(person, out string? fault) ? throw new BadInputException(fault) : PathFor(person);

    public void Dispose() => folder.Delete(recursive: true);

    private string PathFor(int person) => Path.Combine(folder.FullName, $"without-{person + 1}.prior");

    private void Save(Teachers teachers, int person)
    {
        try
        {
            teachers.SavePrior(PathFor(person), without: person);
        }
        catch (BadInputException fault)
        {
            faults[person] = fault.Message;
        }
    }
}
