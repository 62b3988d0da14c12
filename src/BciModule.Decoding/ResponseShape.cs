namespace BciModule.Decoding;

/// <summary>How large a response a flash evokes, as a share of a rested target's. Decoding and the choice of flashes both use it.</summary>
internal static class ResponseShape
{
    /// <summary>A flash beside the attended cell catches the eye too.</summary>
    public const float Neighbour = 0.12f;

    /// <summary>A cell that is looked at and not counted evokes the response up to here (after Frenzel et al. 2011).</summary>
    public const double GazeSeconds = 0.26;

    private const double RefractoryDepth = 0.7;
    private const double RecoverySeconds = 0.625;

    /// <summary>A target soon after another evokes less: 1 − depth · exp(−interval / recovery).</summary>
    public static float Target(double secondsSinceLast) => (float)(1 - (RefractoryDepth * Math.Exp(-secondsSinceLast / RecoverySeconds)));
}
