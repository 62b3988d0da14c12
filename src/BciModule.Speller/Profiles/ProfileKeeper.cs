using BciModule.Bci2000.Modules;

namespace BciModule.Speller.Profiles;

/// <summary>Holds one profile's file after another, and settles at each Set Config whether the file or the memory counts.</summary>
internal sealed class ProfileKeeper : IDisposable
{
    private string? path;

    /// <summary>Null where nothing is saved.</summary>
    public ProfileStore? Store { get; private set; }

    /// <summary>Takes hold of the chosen file, and returns the profile to go on from; null if there is none.</summary>
    /// <param name="choice">The file, or null for none.</param>
    /// <param name="remembered">What is in memory of the same person, if it fits the settings.</param>
    /// <param name="preflight">Gets the warnings of the file.</param>
    /// <param name="output">Gets those of saving.</param>
    public Profile? Take(ProfileChoice? choice, Profile? remembered, Preflight preflight, IOperator output)
    {
        bool isSameFile = choice is { IsUnusable: false } && choice.Path == path, isHeld = isSameFile && Store is not null;

        // Memory is at least as new as the file that it was being saved to. One that was not held, another module may have added to.
        bool isMemoryAhead = isHeld || (isSameFile && remembered?.Characters > choice!.Stored?.Characters);
        var profile = isMemoryAhead ? remembered ?? choice!.Stored : choice?.Stored ?? remembered;
        if (!isHeld)
        {
            Store?.Dispose();
            (Store, path) = (choice is null ? null : ProfileStore.Open(choice, preflight), choice?.Path);
        }

        // The person may write nothing more today, so what could not be saved before is saved now.
        if (remembered is not null && ReferenceEquals(profile, remembered) && (!isHeld || Store!.IsBehind))
        {
            Store?.Save(remembered, output);
        }

        return profile;
    }

    public void Dispose() => Store?.Dispose();
}
