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
        Measure("at a random moment", kills, () => Thread.Sleep(random.Next(LongestWaitMilliseconds)));

        // A save is so short that chance seldom hits one.
        Measure("as a save begins", (kills + 9) / 10, () => SpinWait.SpinUntil(IsSaving, TimeSpan.FromSeconds(5)));

        // An unfinished save is a file that is newer than the profile.
        bool IsSaving() => Directory.EnumerateFiles(folder.Root).Max(File.GetLastWriteTimeUtc) > File.GetLastWriteTimeUtc(profile);

        void Measure(string when, int count, Action wait)
        {
            int opened = 0, interrupted = 0;
            for (int kill = 0; kill < count; kill++)
            {
                SpellUntilKilled(module, profile, wait);
                interrupted += IsSaving() ? 1 : 0;
                opened += Opens(profile) ? 1 : 0;
            }

            Targets.Check(opened == count, $"a kill {when} leaves a profile that opens", $"{opened} of {count}, {interrupted} in a save");
        }
    }

    private static bool Opens(string profile)
    {
        try
        {
            _ = ProfileFile.Describe(profile);
            return true;
        }
        catch (BadInputException fault)
        {
            Console.WriteLine(fault.Message);
            return false;
        }
    }

    private static void SpellUntilKilled(string module, string profile, Action wait)
    {
        var before = File.GetLastWriteTimeUtc(profile);
        using var link = Lab.Start(module);
        var lab = Lab.Around(link, dynamicStopping: false, ("ProfileFile", profile), ("NumberOfSequences", "3"));
        Task? killing = null;
        try
        {
            var outcomes = lab.Run(Lab.Text(10_000), new()
            {
                Decided = _ => killing ??= File.GetLastWriteTimeUtc(profile) > before
                    ? Task.Run(wait).ContinueWith(_ => link.Process!.Kill())
                    : null,
            });
            throw new InvalidOperationException(
                $"The run ended before the kill, after {outcomes.Count} characters. {string.Join(' ', link.Warnings)}");
        }
        catch (Exception fault) when (fault is IOException or BadInputException && killing is not null)
        {
            killing.Wait();
            link.Process!.WaitForExit();
        }
    }
}
