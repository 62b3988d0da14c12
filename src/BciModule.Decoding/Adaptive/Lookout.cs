namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Notices someone whom the decoder cannot read, such as after the cap was put on wrongly: rounds in a row select nothing, and yet
/// they share a response. It uses nothing that was learned and changes nothing, so it serves every decoder.
/// </summary>
internal sealed class Lookout(AdaptiveOptions options)
{
    private const int Rounds = 4;

    // It is asked three times a minute for as long as the person sleeps. The variance allows for a noise model of so few rounds.
    private const double LogOddsOfSomeone = 7, Variance = 1.2;

    private RecentTrial[] latest = [];

    public bool SeesSomeone { get; private set; }

    public void Clear() => (latest, SeesSomeone) = ([], false);

    public void Watch(Trial trial, double[] logPrior)
    {
        latest = [.. latest.TakeLast(Rounds - 1), RecentTrial.Watched(trial, logPrior, 0)];
        double odds = latest.Length > 1 ? Refit.Search(latest, options, Variance) : 0;
        SeesSomeone = odds > LogOddsOfSomeone;
    }
}
