using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Paper;

namespace BciModule.Speller.Settings;

/// <summary>The constants of the paper's decoder as BCI2000 parameters.</summary>
public static class PaperParameters
{
    private const string Mains = "MainsFrequency";

    private static readonly PaperOptions Usual = new();

    private static readonly Setting Rate =
        new("float", "PaperEta", Usual.Rate, 0, 0.5, "Learning rate: the weight of the new means and covariance in each update");

    private static readonly Setting Smoothness =
        new("float", "PaperLambda", Usual.Smoothness, 0, 100, "Penalty on the roughness of the mean responses");

    private static readonly Setting TargetPenalty =
        new("float", "PaperPsiTarget", Usual.TargetPenalty, -1, 100, "Penalty on the size of the target response; below 0 it enlarges it");

    private static readonly Setting NonTargetPenalty =
        new("float", "PaperPsiNonTarget", Usual.NonTargetPenalty, 0, 100, "Penalty on the size of the non-target response");

    private static readonly Setting UpdateSequences =
        new("int", "PaperUpdateSequences", Usual.UpdateSequences, 1, 100, "Sequences between updates");

    private static readonly Setting Components =
        new("int", "PaperComponents", Usual.Components, 1, PaperOptions.MostComponents, "xDAWN components kept");

    private static readonly Setting Correlation =
        new("float", "PaperCorrelation", Usual.Correlation, 0, 0.99, "Correlation of neighbouring points in half of the first covariance");

    private static readonly Setting Ridge =
        new("float", "PaperRidge", Usual.Ridge, 0.0001, 0.5, "Added to the covariance's diagonal, as a share of its mean");

    private static readonly Setting Calibrates =
        new("int", "PaperCalibration", 1, 0, 1, "Scale the paper's scores so that their confidence is honest (boolean)");

    public static IReadOnlyList<Parameter> Declarations { get; } =
    [
        Declare($"float {Mains}= {Usual.MainsFrequency}Hz {Usual.MainsFrequency}Hz", "Frequency of the notch: 60Hz or 50Hz"),
        .. new[] { Rate, Smoothness, TargetPenalty, NonTargetPenalty, UpdateSequences, Components, Correlation, Ridge, Calibrates }
            .Select(each => Declare($"{each.Type} {each.Name}= {each.Default} {each.Default} {each.Least} {each.Most}", each.Help)),
    ];

    /// <summary>Reads all but <see cref="PaperOptions.Points"/>, which follows from <c>ResponseWindow</c>.</summary>
    public static PaperOptions Read(Preflight preflight) => new()
    {
        MainsFrequency = ReadMains(preflight),
        Rate = Rate.Number(preflight),
        Smoothness = Smoothness.Number(preflight),
        TargetPenalty = TargetPenalty.Number(preflight),
        NonTargetPenalty = NonTargetPenalty.Number(preflight),
        UpdateSequences = UpdateSequences.Whole(preflight),
        Components = Components.Whole(preflight),
        Correlation = Correlation.Number(preflight),
        Ridge = Ridge.Number(preflight),
        Calibrates = Calibrates.Whole(preflight) == 1,
    };

    private static double ReadMains(Preflight preflight)
    {
        double? hertz = preflight.Parameters[Mains] is { } given ? Quantity.Parse(given.Value)?.In("Hz", 1) : Usual.MainsFrequency;
        if (hertz is not (50 or 60))
        {
            preflight.Fail(Mains, "that is no mains frequency", "Set it to 60Hz or 50Hz");
        }

        return hertz is 50 ? 50 : 60;
    }

    private static Parameter Declare(string definition, string help) =>
        SpellerParameters.Declare("Filtering:Paper%20EM-GMM", definition, help);

    private sealed record Setting(string Type, string Name, double Default, double Least, double Most, string Help)
    {
        public double Number(Preflight preflight) => preflight.Number(Name, Least, Most, Default);

        public int Whole(Preflight preflight) => preflight.Whole(Name, (int)Least, (int)Most, (int)Default);
    }
}
