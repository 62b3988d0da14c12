namespace AdaptiveSpeller.Writing;

/// <summary>The prior's shares that are not the language's. A key that would mend the last selection gets its doubt too.</summary>
internal sealed record WritingPolicy
{
    /// <summary>Spread evenly, so that no cell is ever out of reach.</summary>
    public double Floor { get; init; } = 0.03;

    public double Command { get; init; } = 0.002;

    /// <summary>Deleting what was rightly selected.</summary>
    public double ChangeOfMind { get; init; } = 0.01;

    public double DeletingMore { get; init; } = 0.1;

    public double GoingBack { get; init; } = 0.25;

    public double EndingSentence { get; init; } = 0.01;

    public double MostForCommands { get; init; } = 0.7;

    /// <summary>The most that the evidence of a selection that was taken back may count.</summary>
    public double Recalled { get; init; } = 0.8;
}
