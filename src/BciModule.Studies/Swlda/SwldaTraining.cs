using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Stepwise;
using BciModule.Studies.People;
using MathNet.Numerics.Statistics;

namespace BciModule.Studies.Swlda;

/// <summary>Fits swLDA to copy-spelling recordings, for stock P3SignalProcessing or <c>Decoder=0</c>.</summary>
public static class SwldaTraining
{
    /// <summary>The comment on the <c>Classifier</c> that <see cref="Train"/> makes, by which its file is known again.</summary>
    public const string Mark = "swLDA weights";

    private const int Folds = 3;

    // Student's t of unseen targets against other flashes, which noise passes about once in a hundred times.
    private const double LeastT = 2.5;

    /// <summary>The four parameters that BCI2000's P300Classifier writes. All transmitted channels stay so, weighted or not.</summary>
    /// <param name="person">Recordings of one set-up, as from <see cref="SetUps.Commonest"/>.</param>
    /// <param name="characters">How many of the first characters to use; null for all.</param>
    public static IReadOnlyList<Parameter> Train(ScannedPerson person, int? characters)
    {
        var epochs = new SwldaEpochs(person);
        var flashes = Labelled(epochs.Read(characters ?? int.MaxValue));
        if (flashes.Length == 0)
        {
            throw new BadInputException($"{person.Name}: swLDA has no character with one marked target; give it copy spelling.");
        }

        var fit = Fit(flashes);
        if (fit.Features.Length == 0)
        {
            throw new BadInputException($"{person.Name}: no feature tells targets from other flashes; check the signal, or record more.");
        }

        if (!(Unseen(flashes).T > LeastT))
        {
            person.Warn(
                "The swLDA weights do no better than chance on flashes that they were not fitted to. "
                + "Check the signal and the labels, or record more.");
        }

        // A bin is a mean, so each of its samples gets an equal part of its weight.
        string[] cells =
        [
            .. from chosen in fit.Features.Zip(fit.Weights).Order()
               from sample in Enumerable.Range(chosen.First / epochs.Channels * epochs.BinSamples, epochs.BinSamples)
               let weight = chosen.Second / epochs.BinSamples
               from cell in new[] { $"{(chosen.First % epochs.Channels) + 1}", $"{sample + 1}", "1", $"{weight:G9}" }
               select cell,
        ];
        var columns = new Axis(["input channel", "input element (bin)", "output channel", "weight"]);
        return
        [
            Parameter.Matrix("Filtering:LinearClassifier", "Classifier", columns, cells) with { Comment = Mark },
            Parameter.Parse($"Filtering:P3TemporalFilter int EpochLength= {epochs.Window * 1000:0.###}ms // The window of these weights"),
            Parameter.Parse("Filtering:SpatialFilter int SpatialFilterType= 0 // These weights apply to the channels as they are"),
            Parameter.List("Source:Online Processing", "TransmitChList", [.. epochs.Source.Sources.Select(source => $"{source + 1}")]),
        ];
    }

    /// <summary>The rest of a person's characters, with weights from the first ones as <c>Classifier</c>.</summary>
    public static ScannedPerson Calibrate(ScannedPerson person, int characters)
    {
        person = SetUps.Commonest(person);

        // The weights are for the mean of all flashes shown, and the replay lowers this count to theirs.
        var everyFlash = Parameter.Scalar("Filtering", "EpochsToAverage", $"{ushort.MaxValue}");
        ParameterSet loaded = [everyFlash, .. person.Options.Loaded, .. Train(person, characters)];
        return person with { Options = person.Options with { Loaded = loaded, Skip = characters } };
    }

    /// <summary>
    /// A flash's log-likelihood ratio, up to a constant, which dynamic stopping needs and swLDA does not give: its score × the gap
    /// between the classes / their variance. Both are measured by leaving out each third of the flashes.
    /// Null without labels, or where no feature enters.
    /// </summary>
    internal static Func<BinnedFlash, double>? Evidence(IEnumerable<BinnedFlash[]> characters)
    {
        if (Labelled(characters) is not { Length: >= Folds } flashes || Fit(flashes) is not { Features.Length: > 0 } fit)
        {
            return null;
        }

        var (gap, variance, _) = Unseen(flashes);

        // A useless classifier still ranks the symbols, but never ends a character early.
        double scale = gap > 0 && variance > 0 ? gap / variance : 1e-6;
        return flash => scale * fit.Score(flash.Features);
    }

    // The scores of each third of the flashes under weights from the rest.
    private static (double Gap, double Variance, double T) Unseen(BinnedFlash[] flashes)
    {
        var scores = Enumerable.Range(0, flashes.Length >= Folds ? Folds : 0).SelectMany(fold =>
        {
            var (from, to) = (flashes.Length * fold / Folds, flashes.Length * (fold + 1) / Folds);
            var without = Fit([.. flashes[..from], .. flashes[to..]]);
            return flashes[from..to].Select(flash => (flash.IsTarget, Score: without.Score(flash.Features)));
        }).ToLookup(each => each.IsTarget == true, each => each.Score);
        double variance = scores[false].Variance(), gap = scores[true].Mean() - scores[false].Mean();
        return (gap, variance, gap / Math.Sqrt(variance * ((1.0 / scores[true].Count()) + (1.0 / scores[false].Count()))));
    }

    private static BinnedFlash[] Labelled(IEnumerable<BinnedFlash[]> characters) =>
        [.. characters.SelectMany(character => character).Where(flash => flash.IsTarget is not null)];

    private static StepwiseFit Fit(BinnedFlash[] flashes) =>
        new StepwiseLda().Fit([.. flashes.Select(flash => flash.Features)], [.. flashes.Select(flash => flash.IsTarget == true)]);
}
