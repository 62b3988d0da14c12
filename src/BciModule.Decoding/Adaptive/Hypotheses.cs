using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Y[f, s]: how much response flash f evokes if the person attends to symbol s, less the mean over symbols. Taking the mean away
/// makes the evidence blind to whatever every flash evokes alike.
/// </summary>
internal sealed class Hypotheses(TrialCapacity capacity)
{
    private readonly float[] weights = new float[capacity.Flashes * capacity.Symbols];
    private readonly double[] lastLit = new double[capacity.Symbols];

    public int Symbols { get; private set; }

    public int Flashes { get; private set; }

    public ReadOnlySpan<float> this[int flash] => weights.AsSpan(flash * Symbols, Symbols);

    public void Restart() => Flashes = 0;

    /// <summary>Adds the flashes of a growing trial that are new.</summary>
    public void Follow(in Trial trial)
    {
        if (Flashes == 0)
        {
            Symbols = trial.Layout.Symbols;
            Array.Fill(lastLit, double.NegativeInfinity);
        }

        for (; Flashes < trial.Flashes.Length; Flashes++)
        {
            double time = trial.Flashes.Span[Flashes].Time;
            var lit = trial.Layout.CellsOf(trial.Flashes.Span[Flashes]);
            var near = trial.Layout.Around(lit);
            var row = weights.AsSpan(Flashes * Symbols, Symbols);
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                row[symbol] = 0;
                if (lit.Contains(symbol))
                {
                    row[symbol] = ResponseShape.Target((time - lastLit[symbol]) / Trial.FrameRate);
                    lastLit[symbol] = time;
                }
                else if (near.Contains(symbol))
                {
                    row[symbol] = ResponseShape.Neighbour;
                }
            }

            TensorPrimitives.Subtract(row, TensorPrimitives.Sum<float>(row) / Symbols, row);
        }
    }
}
