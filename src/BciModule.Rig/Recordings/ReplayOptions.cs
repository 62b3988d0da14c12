using BciModule.Bci2000.Parameters;

namespace BciModule.Rig.Recordings;

/// <summary>How one person's recordings are played.</summary>
public sealed record ReplayOptions
{
    private readonly double noise = 1;

    /// <summary>Parameters from <c>.prm</c> files, which outrank the recording's.</summary>
    public ParameterSet Loaded { get; init; } = [];

    /// <summary>Parameters from the command line, which outrank those.</summary>
    public ParameterSet Given { get; init; } = [];

    /// <summary>How many of the person's first characters are left out.</summary>
    public int Skip { get; init; }

    /// <summary>The most characters that are played.</summary>
    public int Take { get; init; } = int.MaxValue;

    /// <summary>A text for the characters after the calibration to spell, round and round, by renaming their rows and columns.</summary>
    public string? Text { get; init; }

    /// <summary>
    /// How many times the noise: √(k² − 1) times the person's own EEG is added, played backwards, from the stretches with flashes.
    /// </summary>
    /// <exception cref="Bci2000.BadInputException">It is below 1, or absurd.</exception>
    public double Noise { get => noise; init => noise = Simulation.Noise.Require(value); }

    /// <summary>Someone who sees the recorded flashes, and whose EEG takes the place of the recorded one.</summary>
    public Simulation.IPerson? Person { get; init; }

    /// <summary>Hears how many more samples have been played or passed over.</summary>
    public Action<long>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Is asked before each recording. True if it has put the module as it stood at that run's start, so that the run is played as one.
    /// </summary>
    internal Func<Recording, bool>? Resume { get; init; }

    internal string? GivenValue(string name) => Given[name]?.Value;

    internal string? ChosenValue(string name) => (Given[name] ?? Loaded[name])?.Value;
}
