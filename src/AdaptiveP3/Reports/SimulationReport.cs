namespace AdaptiveP3.Reports;

/// <summary>What the report of the simulation study shows.</summary>
/// <param name="Title">Such as where the true parameters came from.</param>
/// <param name="Method">A sentence or two on the characters, the repetitions and the seed.</param>
/// <param name="Curves">One for each method.</param>
internal sealed record SimulationReport(string Title, string Method, IReadOnlyList<SimulatedCurve> Curves);

/// <summary>Test accuracy (from 0 to 1: its mean and standard deviation over repetitions) against training sequences.</summary>
internal sealed record SimulatedCurve(string Name, IReadOnlyList<(int Sequences, double Mean, double Deviation)> Points);
