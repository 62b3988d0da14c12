using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Blocks;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Evidence;

/// <summary>The paradigm of AdaptiveSpeller. It owns keyboard, text and stopping, so all that is known here is how large a trial gets.</summary>
internal static class EvidenceParadigm
{
    private const int Side = 16;

    public static Paradigm Read(Preflight preflight)
    {
        var grid = new Layout(Side, EvidenceContract.MostCells / Side);
        var menu = new SpellerMenu(grid, [.. Enumerable.Range(1, grid.Symbols).Select(cell => $"cell {cell}")], []).InGroups(Side);
        int flash = (int)preflight.Blocks("StimulusDuration");
        int shortest = Math.Max(1, flash + (int)preflight.Blocks("ISIMinDuration"));
        int longest = Math.Max(
            Math.Max(shortest, flash + (int)preflight.Blocks("ISIMaxDuration", absentSeconds: 0)),
            (int)Math.Ceiling((double)EvidenceContract.MostSeconds / EvidenceContract.MostFlashes / preflight.BlockSeconds));
        return new Paradigm
        {
            Menus = [menu],
            FirstMenu = 0,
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
}
