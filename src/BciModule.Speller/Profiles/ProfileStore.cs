using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;

namespace BciModule.Speller.Profiles;

/// <summary>
/// The right to save one profile, held through a lock file beside it, which is deleted when the right is given up.
/// No fault on the disk stops the spelling.
/// </summary>
internal sealed class ProfileStore : IDisposable
{
    private readonly FileStream hold;
    private Profile? unsaved;

    private ProfileStore(string path, FileStream hold) => (Path, this.hold) = (path, hold);

    public string Path { get; }

    /// <summary>Whether the last attempt to save failed.</summary>
    public bool IsBehind => unsaved is not null;

    /// <summary>Takes the lock, and sets an unusable file aside. Null, after a warning, if either fails.</summary>
    public static ProfileStore? Open(ProfileChoice choice, Preflight preflight)
    {
        FileStream? hold = null;
        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(choice.Path)!);
            string latch = $"{RealPath.Of(choice.Path)}.lock";
            hold = new FileStream(latch, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            if (choice.IsUnusable)
            {
                string aside = ProfileFile.AsideOf(choice.Path);
                File.Move(choice.Path, aside);
                preflight.Warn($"{choice.Path} is now {aside}, and a new profile takes its place.");
            }

            return new ProfileStore(choice.Path, hold);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            hold?.Dispose();
            preflight.Warn(
                $"The profile {choice.Path} will not be saved: another module is using it, or its folder "
                + $"cannot be written ({fault.Message.TrimEnd('.')}). "
                + "Spelling goes on. Close the other module or change ProfileFile, then Set Config.");
            return null;
        }
    }

    public void Save(Profile profile, IOperator output)
    {
        bool wasBehind = IsBehind;
        string? problem = Write(profile);
        if (problem is not null && !wasBehind)
        {
            output.Warn($"The profile {Path} could not be saved {problem}.");
        }
        else if (problem is null && wasBehind)
        {
            output.Log($"The profile {Path} is being saved again.");
        }
    }

    /// <summary>Tries once more to save what could not be, and gives up the lock.</summary>
    public void Dispose()
    {
        if (unsaved is not null)
        {
            Write(unsaved);
        }

        unsaved = null;
        hold.Dispose();
    }

    // Null, or what went wrong and its remedy. Any exception on the learner's thread would end the process.
    private string? Write(Profile profile)
    {
        unsaved = profile;
        try
        {
            ProfileFile.Write(Path, profile.IsValid() ? profile : throw new InvalidDataException("it could not be read back"));
            unsaved = null;
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            string remedy = fault is IOException or UnauthorizedAccessException
                ? "Close any program that has it open, or check free space and permissions"
                : "The file stays as it was. Please report this";
            return $"({fault.Message.TrimEnd('.')}). Spelling goes on. {remedy}";
        }
    }
}
