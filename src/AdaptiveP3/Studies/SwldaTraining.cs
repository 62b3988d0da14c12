using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Stepwise;

namespace AdaptiveP3.Studies;

/// <summary>Fits swLDA to copy-spelling recordings, for stock P3SignalProcessing or <c>Decoder=0</c>.</summary>
internal static class SwldaTraining
{
    // Flashes × features. At 16 channels that is about 900 characters.
    private const long MostValues = 40_000_000;

    /// <summary>The four parameters that BCI2000's P300Classifier writes. All transmitted channels stay so, weighted or not.</summary>
    /// <param name="files">One person's recordings, in order.</param>
    /// <param name="settings">Parameters over the files'.</param>
    /// <param name="characters">How many of the first characters to use; null for all.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static IReadOnlyList<Parameter> Train(IReadOnlyList<string> files, Settings settings, int? characters, CancellationToken cancellation)
    {
        using var shape = new SwldaEpochs(files[0], settings);
        var known = Read(files, settings, characters, cancellation);
        if (known.Count == 0)
        {
            throw new BadInputException($"{files[0]}: no flash is marked as a target by StimulusType; name recordings of copy spelling.");
        }

        var fit = Fit(known.SelectMany(character => character));
        if (fit.Features.Length == 0)
        {
            throw new BadInputException($"{files[0]}: no feature tells targets from other flashes; check the signal, or record more characters.");
        }

        // A bin is a mean, so each of its samples gets an equal part of its weight.
        string[] cells =
        [
            .. from chosen in fit.Features.Zip(fit.Weights).Order()
               from sample in Enumerable.Range(chosen.First / shape.Channels * shape.BinSamples, shape.BinSamples)
               from cell in new[] { $"{(chosen.First % shape.Channels) + 1}", $"{sample + 1}", "1", $"{chosen.Second / shape.BinSamples:G9}" }
               select cell,
        ];
        var columns = new Axis(["input channel", "input element (bin)", "output channel", "weight"]);
        return
        [
            Parameter.Matrix("Filtering:LinearClassifier", "Classifier", columns, cells) with { Comment = $"swLDA from {known.Count} characters" },
            Parameter.Parse($"Filtering:P3TemporalFilter int EpochLength= {shape.Window * 1000:0.###}ms // The window of these weights"),
            Parameter.Parse("Filtering:SpatialFilter int SpatialFilterType= 0 // These weights apply to the channels as they are"),
            Parameter.List("Source:Online Processing", "TransmitChList", [.. shape.Source.Sources.Select(source => $"{source + 1}")]),
        ];
    }

    /// <summary>The characters of these files, up to a number.</summary>
    public static List<BinnedFlash[]> Read(IReadOnlyList<string> files, Settings settings, int? characters, CancellationToken cancellation)
    {
        List<BinnedFlash[]> result = [];
        long values = 0;
        string? first = null;
        foreach (string file in files.TakeWhile(_ => result.Count != characters))
        {
            using var epochs = new SwldaEpochs(file, settings);
            string signal = $"{epochs.Source.SamplingRate} Hz on {string.Join(' ', epochs.Source.Output.Channels.Labels ?? [])}";
            if (!signal.Equals(first ??= signal, StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException($"{file}: its rate or channels differ from those of {files[0]}; train on runs of one set-up.");
            }

            foreach (var character in epochs.Characters(cancellation).Take(characters - result.Count ?? int.MaxValue))
            {
                result.Add((values += (long)character.Length * character[0].Features.Length) <= MostValues ? character
                    : throw new BadInputException($"{file}: swLDA takes up to {MostValues:N0} flashes × features; use fewer runs or channels."));
            }
        }

        return result;
    }

    public static StepwiseFit Fit(IEnumerable<BinnedFlash> flashes)
    {
        BinnedFlash[] all = [.. flashes];
        return new StepwiseLda().Fit([.. all.Select(flash => flash.Features)], [.. all.Select(flash => flash.IsTarget)]);
    }
}
