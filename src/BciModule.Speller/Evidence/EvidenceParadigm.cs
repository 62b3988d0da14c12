using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Blocks;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Evidence;

/// <summary>
/// The paradigm of AdaptiveSpeller. It owns keyboard, text and stopping, so all that is known here is how large a trial gets.
/// </summary>
internal static class EvidenceParadigm
{
    private const int Side = 16;

    /// <summary>What stands for a cell that no matrix names, such as an offered word.</summary>
    public static string Unnamed(int cell) => $"cell {cell + 1}";

    public static Paradigm Read(Preflight preflight)
    {
        var grid = new Layout(Side, EvidenceContract.MostCells / Side);

        // The matrices only name cells for the log, so their faults are the application's to report. The last menu is for phrases.
        var unheard = preflight.Unheard();
        var matrices = SpellerMenu.Read(unheard);
        string[][] names = [.. unheard.Errors.Count == 0 ? matrices.Select(matrix => matrix.Entries) : [], []];
        SpellerMenu[] menus = [.. names.Select(entries => new SpellerMenu(grid, Filled(entries), []).InGroups(Side))];
        int flash = (int)preflight.Blocks("StimulusDuration");
        int shortest = Math.Max(1, flash + (int)preflight.Blocks("ISIMinDuration"));
        int longest = Math.Max(
            Math.Max(shortest, flash + (int)preflight.Blocks("ISIMaxDuration", absentSeconds: 0)),
            (int)Math.Ceiling((double)EvidenceContract.MostSeconds / EvidenceContract.MostFlashes / preflight.BlockSeconds));
        return new Paradigm
        {
            Menus = menus,
            FirstMenu = menus.Length - 1,
            Mode = SpellingMode.NeverSelects,
            Sequences = EvidenceContract.MostFlashes / Side,
            Stopping = null,
            Interval = (shortest, longest),
            Deadline = shortest,
            PauseSeconds = preflight.Seconds("CharacterPause", 0, 3600),
            MinimumEvidence = 0,
            AccumulatesEvidence = false,
            ObeysCommands = false,
            Onsets = new FlashFinder(preflight),
            LitCells = LitCells.Require(preflight, EvidenceContract.MostCells),
            States = new SpellerStates(preflight, pauses: false),
            Evidence = new EvidenceStates(preflight),
        };
    }

    private static string[] Filled(string[] entries) =>
        [.. Enumerable.Range(0, EvidenceContract.MostCells).Select(cell => entries.ElementAtOrDefault(cell) ?? Unnamed(cell))];
}
