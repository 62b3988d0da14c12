using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Settings;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Profiles;

/// <summary>The file that <c>ProfileFile</c> leads to, and what is in it. Choosing changes nothing on disk.</summary>
/// <param name="Path">The file, which need not exist.</param>
/// <param name="Stored">The profile in it, which fits the settings.</param>
/// <param name="IsUnusable">Whether it is damaged or newer, and must be set aside before anything is saved.</param>
internal sealed record ProfileChoice(string Path, Profile? Stored, bool IsUnusable)
{
    private static readonly string[] OtherKinds =
    [
        ".dat", ".prm", ".prior", ".txt", ".bat", ".sh", ".cmd", ".applog", ".log", ".csv", ".tsv", ".html", ".htm", ".md", ".ini",
        ".mat", ".m", ".py", ".edf", ".bdf", ".gdf", ".pdf", ".doc", ".docx", ".xls", ".xlsx", ".odt", ".rtf", ".zip", ".png", ".jpg",
        ".wav", ".exe", ".dll",
    ];

    /// <summary>Null where nothing is to be remembered, and after a fault.</summary>
    public static ProfileChoice? Make(Preflight preflight, LearningSettings settings)
    {
        try
        {
            return preflight.Is("ProfileFile", "") || preflight.Is("ProfileFile", "none") ? null
                : preflight.Is("ProfileFile", "auto") ? Automatic(preflight, settings)
                : Named(preflight, settings, DataPaths.Resolve(preflight.Parameters.Text("ProfileFile")));
        }
        catch (BadInputException fault)
        {
            preflight.Fail("ProfileFile", fault.Message.TrimEnd('.'), "Name another file, or set it to auto");
            return null;
        }
    }

    // A change of montage must not keep a person from writing, nor cost them what was learned with the old one.
    private static ProfileChoice? Automatic(Preflight preflight, LearningSettings settings)
    {
        if (DataPaths.Directory(preflight.Parameters.Text("DataDirectory")) is not { } directory)
        {
            return null;
        }

        string stem = System.IO.Path.Combine(directory, DataPaths.FileName(settings.Subject));
        var channels = settings.Input.Channels.Select(name => name.ToUpperInvariant()).Order(StringComparer.Ordinal);
        string setup = $"{string.Join(' ', channels)} {settings.Input.SamplingRate} {settings.Adaptive.ResponseSeconds}";
        string exact = $"{stem}~{DataPaths.Digest(setup)}.profile";

        // A profile made for exactly these channels knows more of them than the usual one.
        if (Fitting(exact, preflight, settings) is { } made)
        {
            return made;
        }

        var usual = Open(preflight, $"{stem}.profile");
        if (usual?.Stored?.Mismatch(settings) is not { } mismatch)
        {
            return usual;
        }

        var other = OthersOf(stem).Select(path => Fitting(path, preflight, settings)).FirstOrDefault(choice => choice is not null)
            ?? Open(preflight, exact);
        other = other?.Stored?.Mismatch(settings) is null ? other : null;
        preflight.Warn(
            $"The profile {usual.Path} does not fit: {mismatch}. It is left as it is, "
            + (other is null ? $"as is {exact}, and nothing is remembered." : $"and these settings use {other.Path}."));
        return other;
    }

    // The same person's profiles for other settings, the latest first.
    private static string[] OthersOf(string stem)
    {
        var folder = new DirectoryInfo(System.IO.Path.GetDirectoryName(stem)!);
        var files = folder.EnumerateFiles($"{System.IO.Path.GetFileName(stem)}~*.profile", new EnumerationOptions());
        return [.. files.OrderByDescending(file => file.LastWriteTimeUtc).Select(file => file.FullName)];
    }

    private static ProfileChoice? Fitting(string path, Preflight preflight, LearningSettings settings) =>
        Open(preflight.Unheard(), path) is { Stored: { } stored } choice && stored.Mismatch(settings) is null ? choice : null;

    private static ProfileChoice? Named(Preflight preflight, LearningSettings settings, string path)
    {
        // Only a file that was meant as a profile is set aside; a slip in this parameter must not move a lab's other files.
        if (Directory.Exists(path) || (File.Exists(path) && ProfileFile.IsPrior(path)))
        {
            throw new BadInputException(Directory.Exists(path) ? "that is a folder" : "that is a prior, which belongs in PriorFile");
        }

        if (RealPath.IsDevice(path))
        {
            throw new BadInputException("that is a device; for no profile, leave the value empty");
        }

        if (File.Exists(path) && (IsOfOtherKind(path) || IsOfOtherKind(RealPath.Of(path))) && !ProfileFile.IsProfile(path))
        {
            throw new BadInputException("that file is no profile");
        }

        var choice = Open(preflight, path);
        if (choice?.Stored is { } stored && !stored.Subject.Equals(settings.Subject, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"it belongs to SubjectName {BadInputException.Quote(stored.Subject)}, not {BadInputException.Quote(settings.Subject)}");
        }

        return choice?.Stored?.Mismatch(settings) is { } mismatch ? throw new BadInputException(mismatch) : choice;
    }

    // A backup, such as lab.prm.old, has its kind before its last extension.
    private static bool IsOfOtherKind(string path) =>
        System.IO.Path.GetFileName(path).ToLowerInvariant().Split('.') is [_, .. var extensions] && !extensions.Contains("profile")
        && extensions.Any(extension => OtherKinds.Contains($".{extension}"));

    private static ProfileChoice? Open(Preflight preflight, string path)
    {
        try
        {
            return new(path, File.Exists(path) ? ProfileFile.ReadProfile(path) : null, IsUnusable: false);
        }
        catch (BadInputException fault) when (fault.InnerException is BadInputException)
        {
            preflight.Warn($"The profile cannot be used, and is set aside: {fault.Message}");
            return new(path, null, IsUnusable: true);
        }
        catch (BadInputException fault)
        {
            preflight.Warn(
                $"The profile cannot be read, so it is left alone and nothing is remembered: {fault.Message} Check its permissions.");
            return null;
        }
    }
}
