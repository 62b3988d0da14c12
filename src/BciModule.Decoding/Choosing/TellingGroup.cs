using System.Numerics.Tensors;

namespace BciModule.Decoding.Choosing;

/// <summary>
/// Builds the flash that best tells the likely cells apart. With yᵢ the response that it evokes if cell i is wanted, cells are added
/// greedily while they raise Σᵢⱼ wᵢⱼ (yᵢ − yⱼ)², where wᵢⱼ = pᵢ pⱼ exp(−κ Dᵢⱼ). Without D that is the variance of the response under
/// the posterior p. Dᵢⱼ is the squared distance that the flashes still in flight put between i and j, so the factor is their
/// Bhattacharyya coefficient: a question that has been asked, and not yet answered, is not asked again.
/// </summary>
internal sealed class TellingGroup(int mostCells)
{
    // κ is d′² / 8 for a rested flash with d′ = 2.4, and a response takes about half a second to show. Neither value is critical.
    private const float Kappa = 0.72f;
    private const double FlightSeconds = 0.5;

    private const int MostInFlight = 8;
    private const int MostTouched = 9;

    private readonly float[] weights = new float[mostCells * mostCells];
    private readonly float[] rowSums = new float[mostCells];
    private readonly float[] mass = new float[mostCells];
    private readonly float[] slope = new float[mostCells];
    private readonly float[] scratch = new float[mostCells];
    private readonly float[] ownResponse = new float[mostCells];
    private readonly float[] responses = new float[MostInFlight * mostCells];
    private readonly double[] onsets = new double[MostInFlight];
    private Layout layout;
    private int cells;
    private int flashes;

    public void Begin(Layout layout) => (this.layout, cells, flashes) = (layout, layout.Symbols, 0);

    public CellSet Choose(double now, ReadOnlySpan<double> posterior, in CellSet allowed, int size, FlashHistory history)
    {
        Weigh(now, posterior);
        for (int cell = 0; cell < cells; cell++)
        {
            ownResponse[cell] = ResponseShape.Target(history.Since(cell, now));
        }

        var response = Response(flashes);
        onsets[flashes++ % MostInFlight] = now;
        response.Clear();
        Array.Clear(slope);
        CellSet group = default;
        Span<(int Cell, float Step)> buffer = stackalloc (int, float)[MostTouched];
        for (int taken = 0; taken < size; taken++)
        {
            var (best, most) = (-1, taken == 0 ? float.MinValue : 0);
            for (int cell = allowed.Next(0); cell >= 0; cell = allowed.Next(cell + 1))
            {
                float gain = group.Contains(cell) ? float.MinValue : Gain(Changes(cell, response, buffer));
                (best, most) = gain > most ? (cell, gain) : (best, most);
            }

            if (best < 0)
            {
                break;
            }

            group = group.With(best);
            foreach (var (cell, step) in Changes(best, response, buffer))
            {
                response[cell] += step;
                TensorPrimitives.MultiplyAdd(Row(cell), -step, slope.AsSpan(0, cells), slope);
                slope[cell] += step * rowSums[cell];
            }
        }

        return group;
    }

    private Span<float> Row(int cell) => weights.AsSpan(cell * cells, cells);

    private Span<float> Response(int flash) => responses.AsSpan(flash % MostInFlight * mostCells, cells);

    private void Weigh(double now, ReadOnlySpan<double> posterior)
    {
        for (int cell = 0; cell < cells; cell++)
        {
            // The floor keeps products clear of subnormal numbers, which are slow.
            mass[cell] = posterior[cell] > 0 ? (float)Math.Max(posterior[cell], 1e-9) : 0;
        }

        var apart = scratch.AsSpan(0, cells);
        for (int cell = 0; cell < cells; cell++)
        {
            var row = Row(cell);
            row.Clear();
            for (int f = flashes - 1; f >= Math.Max(0, flashes - MostInFlight) && now - onsets[f % MostInFlight] < FlightSeconds; f--)
            {
                TensorPrimitives.Subtract(Response(f), Response(f)[cell], apart);
                TensorPrimitives.MultiplyAdd<float>(apart, apart, row, row);
            }

            TensorPrimitives.Multiply(row, -Kappa, row);
            TensorPrimitives.Exp(row, row);
            TensorPrimitives.Multiply(row, mass.AsSpan(0, cells), row);
            TensorPrimitives.Multiply(row, mass[cell], row);
            row[cell] = 0;
            rowSums[cell] = TensorPrimitives.Sum(row);
        }
    }

    /// <summary>How the response to each cell would rise if this one were lit too.</summary>
    private ReadOnlySpan<(int Cell, float Step)> Changes(int lit, ReadOnlySpan<float> response, Span<(int Cell, float Step)> buffer)
    {
        var (row, column) = Math.DivRem(lit, layout.Columns);
        int count = 0;
        for (int r = Math.Max(row - 1, 0); r <= Math.Min(row + 1, layout.Rows - 1); r++)
        {
            for (int c = Math.Max(column - 1, 0); c <= Math.Min(column + 1, layout.Columns - 1); c++)
            {
                int cell = (r * layout.Columns) + c;
                if ((cell == lit ? ownResponse[cell] : ResponseShape.Neighbour) - response[cell] is > 0 and var step)
                {
                    buffer[count++] = (cell, step);
                }
            }
        }

        return buffer[..count];
    }

    /// <summary>With L the Laplacian of the weights, the sum is 2 yᵀLy, and a change δ adds 2 δᵀLy + δᵀLδ to half of it.</summary>
    private float Gain(ReadOnlySpan<(int Cell, float Step)> changes)
    {
        float gain = 0;
        foreach (var (cell, step) in changes)
        {
            var row = Row(cell);
            float shared = 0;
            foreach (var (other, otherStep) in changes)
            {
                shared += row[other] * otherStep;
            }

            gain += step * ((2 * slope[cell]) + (step * rowSums[cell]) - shared);
        }

        return gain;
    }
}
