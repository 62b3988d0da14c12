namespace BciModule.Decoding;

/// <summary>
/// The probability that a person attends to each trial or not as if by the toss of a coin, and not in the long stretches of
/// <see cref="Attention"/>. Only a response whose absence can be proved raises it, so a weak one keeps the benefit of the doubt.
/// </summary>
internal readonly record struct Restlessness(double Probability)
{
    // From one trial to the next.
    private const double Unsettling = 0.004, Settling = 0.02;
    private const double MostLogOdds = 20;

    public static Restlessness OfAnyone { get; } = new(0.1);

    public bool IsShown => Probability > 0.8;

    /// <summary>Of the coming trial, given what is expected of a steady person.</summary>
    public Attention Expect(Attention steady) => new(steady.Probability + (Probability * (0.5 - steady.Probability)));

    public Restlessness After(Attention steady, double logOddsOfResponse)
    {
        double ratio = Math.Exp(Math.Clamp(logOddsOfResponse, -MostLogOdds, MostLogOdds));
        double restless = Probability * (ratio + 1) / 2;
        double share = restless / (restless + ((1 - Probability) * ((steady.Probability * ratio) + 1 - steady.Probability)));
        return new(Unsettling + ((1 - Unsettling - Settling) * share));
    }
}
