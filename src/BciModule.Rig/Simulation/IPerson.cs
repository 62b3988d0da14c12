using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Simulation;

/// <summary>Someone whose EEG answers the flashes that they are shown. The three settings may change during a run.</summary>
public interface IPerson
{
    /// <summary>Scales the response to the attended cell: 1 is their usual one, and 0 is none.</summary>
    double Attention { get; set; }

    /// <summary>Delays that response.</summary>
    TimeSpan Latency { get; set; }

    /// <summary>Multiplies everything but the responses to flashes, from 1.</summary>
    double Noise { get; set; }

    /// <summary>The parameters of a source that suits them.</summary>
    internal IEnumerable<Parameter> Source { get; }

    internal ViewerTraits Traits { get; }

    /// <summary>Puts on a cap.</summary>
    /// <exception cref="Bci2000.BadInputException">They have no such EEG.</exception>
    internal void Connect(Axis channels, double rate);

    /// <summary>Shows a flash at a sample of the next block.</summary>
    /// <param name="size">Its share of a usual target response.</param>
    /// <param name="sample">When.</param>
    /// <param name="isCounted">False for a cell that is only looked at, which evokes the early part of a response alone.</param>
    internal void See(double size, int sample, bool isCounted = true);

    /// <summary>Writes the next block, in microvolts.</summary>
    internal void Fill(Signal block);
}
