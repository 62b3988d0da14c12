using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Rig.Simulation;

namespace AdaptiveP3.Replaying;

/// <summary><c>--noise K</c>, with a decimal point whatever the system's language.</summary>
internal sealed class NoiseOption : Option<string>
{
    public NoiseOption()
        : base("--noise") => (Description, HelpName) = ("Multiply the person's noise by this factor, from 1.", "K");

    /// <exception cref="UsageException">It is no usable factor.</exception>
    public double Read(ParseResult arguments)
    {
        string text = arguments.GetValue(this) ?? "1";
        try
        {
            return Noise.Require(Quantity.ParseNumber(text)
                ?? throw new UsageException($"--noise is {BadInputException.Quote(text)}; give a number, such as 2 or 1.5."));
        }
        catch (BadInputException fault)
        {
            throw new UsageException(fault.Message);
        }
    }
}
