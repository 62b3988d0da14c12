using BciModule.Bci2000;
using BciModule.Rig.Recordings;
using BciModule.Speller.Profiles;

namespace BciModule.Studies.People;

/// <summary>The profile that the module kept beside a recording, as it stood at the run's start.</summary>
internal sealed record KeptProfile(string Path, Profile Profile)
{
    /// <summary>Where it is, or would be. If a run's name was used again, the latest has the highest number.</summary>
    public static string PathFor(Recording run)
    {
        string stem = $"{System.IO.Path.ChangeExtension(run.Path, null)}_{ScannedPerson.ModuleName}";
        return Enumerable.Range(2, int.MaxValue - 2).Select(copy => $"{stem}_{copy}.profile").TakeWhile(File.Exists)
            .LastOrDefault($"{stem}.profile");
    }

    /// <summary>Null if there is none, and after a warning if it cannot be used.</summary>
    public static KeptProfile? Of(Recording run, ScannedPerson person)
    {
        string path = PathFor(run);
        try
        {
            return !File.Exists(path) ? null
                : ProfileFile.ReadProfile(path) is var profile
                    && profile.Subject.Equals(run.Parameters.Text("SubjectName"), StringComparison.OrdinalIgnoreCase) ? new(path, profile)
                : throw new BadInputException($"{path}: it belongs to SubjectName {BadInputException.Quote(profile.Subject)}.");
        }
        catch (BadInputException fault)
        {
            person.Remarks.Add(new Remark(person.Name, run.Path, $"{fault.Message} It is not used."));
            return null;
        }
    }
}
