namespace BciModule.Rig.Fitting;

/// <summary>Stretches of EEG, taken apart into the response to a target and everything else.</summary>
internal sealed class Separation
{
    // By chance, one of 35 other cells leads by so many standard deviations in under 1% of characters.
    private const double FirmLead = 3.5;

    private readonly Detectability measure;

    public Separation(IReadOnlyList<Stretch> stretches, CancellationToken cancellation)
    {
        var (recording, source) = (stretches[0].Recording, stretches[0].Source);
        int channels = source.Output.Channels.Count;
        var fit = new ResponseFit(channels, source.SamplingRate, Math.Max(recording.Timing.Longest, 1) * (long)recording.BlockSamples);
        foreach (var stretch in stretches)
        {
            fit.Add(stretch.Read(cancellation), stretch.Flashes());
        }

        var (whole, one, other) = fit.Solve();
        var joined = new JoinedEeg(channels, source.SamplingRate, [.. stretches.Select(stretch => stretch.Length)]);
        foreach (var stretch in stretches)
        {
            joined.Add(fit.Subtract(whole, stretch.Read(cancellation), stretch.Flashes()));
        }

        (Background, Response) = (joined.Channels, fit.Response(whole));
        measure = new(Background, source.SamplingRate, Response[0].Length);
        double fitted = measure.Product(Response, Response), shared = measure.Product(fit.Response(one), fit.Response(other));
        Reliability = fitted > 0 ? Math.Clamp(shared / fitted, 0, 1) : 0;
    }

    /// <summary>Each channel's response to a usual target, as fitted.</summary>
    public float[][] Response { get; }

    /// <summary>Each channel's EEG without responses. Its end leads into its beginning.</summary>
    public float[][] Background { get; }

    /// <summary>The share of the response's power that two halves of the EEG agree on.</summary>
    public double Reliability { get; }

    /// <summary>The stretch itself, unless its EEG firmly shows that the person looked at another cell than the marked one.</summary>
    public Stretch Relabel(Stretch stretch, CancellationToken cancellation)
    {
        var (eeg, character) = (stretch.Read(cancellation), stretch.Character);
        var flashes = character.Flashes.Where(flash => flash.Onset - stretch.Start + Response[0].Length <= stretch.Length).ToList();
        if (flashes.Count < 2)
        {
            return stretch;
        }

        double[] scores = measure.Scores(Response, eeg, flashes.Select(flash => (int)(flash.Onset - stretch.Start)));
        double mean = scores.Average(), variance = scores.Average(score => (score - mean) * (score - mean));
        var menu = stretch.Recording.Menus[character.Menu];
        int[] marked = Lit(character.Wanted!.Value);
        var (lead, best) = Enumerable.Range(0, menu.Entries.Count).Max(cell => (Lead(cell), cell));
        return lead > FirmLead ? stretch with { Character = character with { Wanted = best } } : stretch;

        int[] Lit(int cell) => [.. flashes.Select(flash => menu.Lights(flash, cell) ? 1 : 0)];

        double Lead(int cell)
        {
            int[] signs = [.. Lit(cell).Zip(marked, (own, other) => own - other)];
            double spread = Math.Sqrt(variance * signs.Count(sign => sign != 0));
            return spread > 0 ? signs.Zip(scores, (sign, score) => sign * (score - mean)).Sum() / spread : 0;
        }
    }
}
