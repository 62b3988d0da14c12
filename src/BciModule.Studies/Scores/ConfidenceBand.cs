namespace BciModule.Studies.Scores;

/// <summary>The scored characters whose stated confidence lay in one range. Where it is honest, its mean equals the accuracy.</summary>
public sealed record ConfidenceBand(double From, double To, int Characters, double Confidence, double Accuracy)
{
    private static readonly double[] Edges = [0, 0.5, 0.7, 0.9, 0.95, 0.99, 1];

    /// <summary>The bands that hold any of these people's characters, in rising order.</summary>
    public static ConfidenceBand[] Of(IEnumerable<PersonResult> people) =>
    [
        .. from character in people.SelectMany(person => person.Counted)
           where character is { Wanted: not null, Confidence: not null }
           group character by Math.Min(Array.FindLastIndex(Edges, edge => edge <= character.Confidence), Edges.Length - 2) into band
           orderby band.Key
           let score = Score.Of([.. band])
           select new ConfidenceBand(Edges[band.Key], Edges[band.Key + 1], score.Scored, score.Confidence, score.Accuracy),
    ];
}
