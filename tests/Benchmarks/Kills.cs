using BciModule.Bci2000;
using BciModule.Speller.Profiles;

namespace BciModule.Benchmarks;

/// <summary>
/// Kills the module again and again on one profile, a random time after its first save. It is fed so fast that it is nearly
/// always learning or saving.
/// </summary>
internal static class Kills
{
    private const int LongestWaitMilliseconds = 300;

    public static void Run(string module, int kills)
    {
        using var folder = new TemporaryFolder();
        string profile = folder["person.profile"];
        var random = new Random(1);
        int opened = 0, interrupted = 0;
        for (int kill = 0; kill < kills; kill++)
        {
            SpellUntilKilled(module, profile, random.Next(LongestWaitMilliseconds));

            // An unfinished save leaves a file that is newer than the profile.
            interrupted += Directory.EnumerateFiles(folder.Root).Max(File.GetLastWriteTimeUtc) > File.GetLastWriteTimeUtc(profile) ? 1 : 0;
            try
            {
                _ = ProfileFile.Describe(profile);
                opened++;
            }
            catch (BadInputException fault)
            {
                Console.WriteLine($"After kill {kill + 1}: {fault.Message}");
            }
        }

        Targets.Check(opened == kills, "every kill leaves a profile that opens", $"{opened} of {kills}; {interrupted} fell inside a save");
    }

    private static void SpellUntilKilled(string module, string profile, int waitMilliseconds)
    {
        var before = File.GetLastWriteTimeUtc(profile);
        using var link = Lab.Start(module);
        var lab = Lab.Around(link, dynamicStopping: true, ("ProfileFile", profile));
        Task? killing = null;
        try
        {
            lab.Run(Lab.Text(10_000), new()
            {
                Decided = _ => killing ??= File.GetLastWriteTimeUtc(profile) > before
                    ? Task.Delay(waitMilliseconds).ContinueWith(_ => link.Process!.Kill())
                    : null,
            });
            throw new InvalidOperationException("The module saved no profile.");
        }
        catch (Exception fault) when (fault is IOException or BadInputException && killing is not null)
        {
            killing.Wait();
            link.Process!.WaitForExit();
        }
    }
}
