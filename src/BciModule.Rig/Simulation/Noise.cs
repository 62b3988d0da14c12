using BciModule.Bci2000;

namespace BciModule.Rig.Simulation;

/// <summary>The factor by which a person's noise is multiplied.</summary>
public static class Noise
{
    private const double Most = 100;

    /// <summary>Returns <paramref name="factor"/> if it is usable. Recorded noise cannot be taken away, so 1 is the least.</summary>
    /// <exception cref="BadInputException">It is not.</exception>
    public static double Require(double factor) => factor is >= 1 and <= Most
        ? factor
        : throw new BadInputException(FormattableString.Invariant($"--noise is {factor}; give a factor from 1 to {Most}, such as 2."));
}
