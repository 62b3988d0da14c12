using BciModule.Decoding.Filters;

namespace BciModule.Decoding.Paper;

/// <summary>
/// The constants of Chen, Huggins and Ma's decoder (arXiv 2602.15955). The penalties apply to xDAWN components, which have unit variance.
/// </summary>
public sealed record PaperOptions
{
    /// <summary>The most points in an epoch: two seconds.</summary>
    public const int MostPoints = 2 * Trial.FrameRate;

    /// <summary>The most xDAWN components.</summary>
    public const int MostComponents = 8;

    private const double LowEdge = 0.5, HighEdge = 6, NotchQuality = 30;

    /// <summary>The frequency of the notch, in Hz.</summary>
    public double MainsFrequency { get; init; } = 60;

    /// <summary>Frames in an epoch.</summary>
    public int Points { get; init; } = 25;

    /// <summary>xDAWN components kept.</summary>
    public int Components { get; init; } = 2;

    /// <summary>η, the weight of the new value in the update of the means and of the covariance.</summary>
    public double Rate { get; init; } = 0.05;

    /// <summary>λ, the penalty on the roughness of a mean.</summary>
    public double Smoothness { get; init; } = 0.05;

    /// <summary>ψ₁, the penalty on the size of the target mean. A negative value enlarges it.</summary>
    public double TargetPenalty { get; init; }

    /// <summary>ψ₂, the penalty on the size of the non-target mean.</summary>
    public double NonTargetPenalty { get; init; } = 0.5;

    /// <summary>Sequences between updates.</summary>
    public int UpdateSequences { get; init; } = 2;

    /// <summary>ρ, the correlation of neighbouring points in the predefined half of the first covariance.</summary>
    public double Correlation { get; init; } = 0.9;

    /// <summary>What is added to the covariance's diagonal, as a share of its mean.</summary>
    public double Ridge { get; init; } = 0.003;

    /// <summary>Whether scores are scaled by how they did on flashes that the model had not seen. The paper's are not.</summary>
    public bool Calibrates { get; init; } = true;

    /// <summary>
    /// The notch, where the rate can carry the mains frequency; a Butterworth band-pass of 0.5–6 Hz; and plain decimation.
    /// </summary>
    public FrontEndDesign FrontEnd => new(Sections, Averages: false);

    private Biquad[] Sections(double rate)
    {
        Biquad[] band = [Biquad.HighPass(LowEdge, rate), Biquad.LowPass(HighEdge, rate)];
        return MainsFrequency < rate / 2 ? [Biquad.Notch(MainsFrequency, rate, NotchQuality), .. band] : band;
    }
}
