namespace BciModule.Decoding;

/// <summary>
/// Whether the person is attending, as a hidden Markov state. One who attended to the last five letters is almost surely attending to
/// this one, however faint its response, and one who has been away for three is not.
/// </summary>
/// <param name="Probability">That they attend to the coming trial, before any of its EEG is seen.</param>
public readonly record struct Attention(double Probability)
{
    // From one trial to the next.
    private const double Leaving = 0.04;
    private const double Returning = 0.02;

    /// <summary>Of a person who has just been sat before the speller.</summary>
    public static Attention AtStart { get; } = new(0.8);

    /// <summary>For evidence that holds the odds of attending already.</summary>
    internal static Attention Even { get; } = new(0.5);

    /// <summary>The probability that they attend to a trial, given what <see cref="Posterior.Compute"/> returned for it.</summary>
    public double Given(double logOddsOfResponse) => 1 / (1 + Math.Exp(-LogOddsGiven(logOddsOfResponse)));

    /// <summary><see cref="Given"/> as log odds.</summary>
    public double LogOddsGiven(double logOddsOfResponse) => logOddsOfResponse + Math.Log(Probability / (1 - Probability));

    /// <summary>The state for the next trial, once this one has ended with these log odds.</summary>
    public Attention After(double logOddsOfResponse) => new(Returning + ((1 - Leaving - Returning) * Given(logOddsOfResponse)));

    /// <summary>The probability of attending to each of some trials in a row, in the light of them all (forward-backward).</summary>
    internal double[] Smooth(ReadOnlySpan<double> logOddsOfResponse)
    {
        var before = new Attention[logOddsOfResponse.Length];
        for (int i = 0; i < before.Length; i++)
        {
            before[i] = i == 0 ? this : before[i - 1].After(logOddsOfResponse[i - 1]);
        }

        double[] attending = new double[before.Length];
        double later = 0;
        for (int i = before.Length - 1; i >= 0; i--)
        {
            attending[i] = before[i].Given(logOddsOfResponse[i] + later);
            double share = new Attention(0.5).Given(logOddsOfResponse[i] + later);
            later = Math.Log((((1 - Leaving) * share) + (Leaving * (1 - share))) / ((Returning * share) + ((1 - Returning) * (1 - share))));
        }

        return attending;
    }
}
