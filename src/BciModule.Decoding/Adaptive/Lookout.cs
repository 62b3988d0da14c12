namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Notices someone whom the decoder cannot read, such as after the cap was put on wrongly: rounds in a row select nothing, and yet
/// they share a response. It uses nothing that was learned and changes nothing, so it serves every decoder.
/// </summary>
internal sealed class Lookout(AdaptiveOptions options)
{
    // It is asked four times a minute for as long as the person sleeps.
    private const double LogOddsOfSomeone = 5.5;

    private RecentTrial[] latest = [];

    public bool SeesSomeone { get; private set; }

    public void Clear() => (latest, SeesSomeone) = ([], false);

    public void Watch(Trial trial, double[] logPrior)
    {
        latest = [.. latest.TakeLast(ResponseSearch.MostTrials - 1), RecentTrial.Watched(trial, logPrior, 0)];
        SeesSomeone = latest.Length > 1 && Refit.Search(latest, options).Any(finding => finding.LogEvidence > LogOddsOfSomeone);
    }
}
