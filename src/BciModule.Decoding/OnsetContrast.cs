namespace BciModule.Decoding;

/// <summary>How far targets lie from other flashes. All is 0 where that cannot be measured.</summary>
/// <param name="Height">The difference, in the signal's unit.</param>
/// <param name="Size">Cohen's d.</param>
/// <param name="T">Student's t.</param>
/// <param name="WelchT">Welch's t, which an artifact on one or two targets cannot raise.</param>
internal readonly record struct OnsetEffect(double Height, double Size, double T, double WelchT);

/// <summary>
/// Sums for comparing targets with other flashes in one channel at one time after the onset. It is an analysis of covariance,
/// y = class mean + p·a + q·b, in which two values a and b from before the flash take out what earlier flashes and slow waves left.
/// </summary>
internal struct OnsetContrast
{
    private const int FewestTargets = 4, FewestFlashes = 24;

    // Keeps the fit solvable, and the effect finite, on a signal without noise.
    private const double Floor = 1e-9;

    private Sums targets, others;

    public void Add(bool isTarget, double a, double b, double y) => (isTarget ? ref targets : ref others).Add(a, b, y);

    public readonly OnsetEffect Measure()
    {
        if (Math.Min(targets.N, others.N) < FewestTargets || targets.N + others.N < FewestFlashes)
        {
            return default;
        }

        var (high, low) = (targets.Centred(), others.Centred());
        double aa = (high.AA + low.AA) * (1 + Floor), bb = (high.BB + low.BB) * (1 + Floor), ab = high.AB + low.AB;
        double ay = high.AY + low.AY, by = high.BY + low.BY, determinant = (aa * bb) - (ab * ab);
        var (p, q) = determinant > 0 ? (((ay * bb) - (by * ab)) / determinant, ((by * aa) - (ay * ab)) / determinant) : (0, 0);
        double height = high.Y - low.Y - (p * (high.A - low.A)) - (q * (high.B - low.B)), least = Floor * height * height;
        double highScatter = Math.Max(high.Scatter(p, q), least), lowScatter = Math.Max(low.Scatter(p, q), least);
        double size = Math.Abs(height) / Math.Sqrt((highScatter + lowScatter) / (high.N + low.N - 4));
        double welch = Math.Abs(height) / Math.Sqrt((highScatter / (high.N - 1) / high.N) + (lowScatter / (low.N - 1) / low.N));
        return double.IsFinite(size) ? new(height, size, size / Math.Sqrt((1 / high.N) + (1 / low.N)), welch) : default;
    }

    private record struct Sums(double N, double A, double B, double Y, double AA, double AB, double AY, double BB, double BY, double YY)
    {
        public void Add(double a, double b, double y) =>
            this = new(N + 1, A + a, B + b, Y + y, AA + (a * a), AB + (a * b), AY + (a * y), BB + (b * b), BY + (b * y), YY + (y * y));

        /// <summary>The means, and the sums of products about them.</summary>
        public readonly Sums Centred() => new(
            N, A / N, B / N, Y / N,
            AA - (A * A / N), AB - (A * B / N), AY - (A * Y / N), BB - (B * B / N), BY - (B * Y / N), YY - (Y * Y / N));

        /// <summary>Σ (y − p·a − q·b)², of centred sums.</summary>
        public readonly double Scatter(double p, double q) => YY + (p * p * AA) + (q * q * BB) + (2 * ((p * q * AB) - (p * AY) - (q * BY)));
    }
}
