using BciModule.Rig.Links;
using BciModule.Rig.Spelling;
using BciModule.Speller.Results;

namespace BciModule.Studies.Scores;

/// <summary>What one person spelled.</summary>
/// <param name="Name">The person.</param>
/// <param name="Characters">Every character that was played.</param>
/// <param name="Warnings">What the module warned of.</param>
/// <param name="PauseSeconds">The time that is added to each character's flashes.</param>
public sealed record PersonResult(string Name, IReadOnlyList<Outcome> Characters, IReadOnlyList<string> Warnings, double PauseSeconds)
{
    /// <summary>A middle dot, which unlike a question mark is in no usual matrix.</summary>
    public const string Nothing = "·";

    /// <summary>The module's own account of each run, where a report needs it.</summary>
    public IReadOnlyList<RunSummary> Runs { get; init; } = [];

    /// <summary>The number of the first character that counts.</summary>
    public int ScoreFrom { get; init; } = 1;

    /// <summary>Whether the blocks came at an amplifier's pace, without which their timing says little.</summary>
    public bool IsPaced { get; init; }

    public IReadOnlyList<Outcome> Counted => [.. Characters.Where(Counts)];

    public Score Score => Score.Of(Counted, PauseSeconds);

    /// <summary>What the counted characters were to write; null without labels.</summary>
    internal string? WantedText => Counted.Any(character => character.Wanted is not null) ? WrittenText.Wanted(Counted) : null;

    internal string SpelledText => WrittenText.Spelled(Counted);

    /// <summary>For each recording that was played from a profile that was kept with it, that profile.</summary>
    internal IReadOnlyDictionary<string, string> KeptProfiles { get; init; } = new Dictionary<string, string>();

    public bool Counts(Outcome character) => !character.IsCalibration && character.Number >= ScoreFrom;

    /// <summary>
    /// The module's warnings, each once, as they stand when all is over. Fed faster than real time it waits for its fits by design, and
    /// no block is late.
    /// </summary>
    public static string[] WarningsOf(ModuleLink link, bool isPaced)
    {
        bool becameReady = link.Log.Any(line => line.StartsWith("The decoder is ready", StringComparison.Ordinal));
        return [.. link.Log.Where(line => line.StartsWith("InterpretMode is 0", StringComparison.Ordinal))
            .Concat(link.Warnings.Where(warning => isPaced || !warning.Contains("blocks were late", StringComparison.Ordinal)))
            .Select(warning => becameReady && warning.StartsWith("The decoder is not ready: it has not yet", StringComparison.Ordinal)
                ? "The decoder was not ready for some of the letters, and stated low confidence for those."
                : warning)
            .Distinct()];
    }

    /// <summary>The characters' symbols in a row, with <see cref="Nothing"/> for each that is unknown or was not typed.</summary>
    public static string TextOf(IEnumerable<Outcome> characters, Func<Outcome, string?> symbol) =>
        string.Concat(characters.Select(character => symbol(character) ?? Nothing));
}
