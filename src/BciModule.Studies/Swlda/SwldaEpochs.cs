using System.Numerics.Tensors;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Signals;
using BciModule.Rig.Recordings;
using BciModule.Studies.People;

namespace BciModule.Studies.Swlda;

/// <summary>One flash as swLDA sees it: the mean of each bin of each channel, bin by bin, in µV.</summary>
/// <param name="Flash">The flash.</param>
/// <param name="IsTarget">Whether it lit the wanted cell; null where the character has none, as when its marks fit no cell.</param>
/// <param name="Features">Those means.</param>
internal sealed record BinnedFlash(RecordedFlash Flash, bool? IsTarget, float[] Features);

/// <summary>A person's raw epochs, reduced as Krusienski et al. (2006) do: 0–800 ms, in moving averages at about 20 Hz.</summary>
internal sealed class SwldaEpochs
{
    private const double UsualWindow = 0.8, BinsPerSecond = 20;

    // Flashes × features. At 16 channels and 15 sequences that is about 460 characters.
    private const long MostValues = 20_000_000;

    private readonly ScannedPerson person;

    /// <summary>The person's runs must be of one set-up. An <c>EpochLength</c> on the command line sets the window.</summary>
    public SwldaEpochs(ScannedPerson person)
    {
        this.person = person;
        Source = person.SourceOf(person.Recordings[0]);
        Window = person.Options.Given["EpochLength"]?.Value is not { } given ? UsualWindow
            : Quantity.Parse(given)?.In("s", Source.Output.Elements.Count / Source.SamplingRate) is >= 0.1 and <= 2 and var seconds
                ? seconds
            : throw new BadInputException($"EpochLength is {BadInputException.Quote(given)}; give swLDA from 100ms to 2s.");
        BinSamples = Math.Max(1, (int)Math.Round(Source.SamplingRate / BinsPerSecond));
        Bins = Math.Max(1, (int)(Window * Source.SamplingRate) / BinSamples);
    }

    /// <summary>The channels and rate.</summary>
    public SourceStage Source { get; }

    /// <summary>The length of an epoch in seconds.</summary>
    public double Window { get; }

    public int BinSamples { get; }

    public int Bins { get; }

    public int Channels => Source.Output.Channels.Count;

    /// <summary>
    /// The flashes of each of the person's first characters. A character's mean is taken from its features: that changes no verdict,
    /// and keeps an electrode's offset out of the regression. A value that is missing or not finite becomes that mean, and so does
    /// every value of a trigger or a flat channel.
    /// </summary>
    public BinnedFlash[][] Read(int characters)
    {
        var chosen = person.Recordings.SelectMany(run => run.Characters, (run, character) => (run, character)).Take(characters).ToList();
        long values = chosen.Sum(each => (long)each.character.Flashes.Count) * Bins * Channels;
        if (values > MostValues)
        {
            throw new BadInputException(
                $"{person.Name}: swLDA takes up to {MostValues} flashes × features, and these are {values}; use fewer runs or channels.");
        }

        int[] unusable = RecordedTrials.Unusable(person, characters);
        return [.. chosen.GroupBy(each => each.run, each => each.character)
            .SelectMany(run => InputFile.Guard(run.Key.Path, () => Read(run.Key, run, unusable)))];
    }

    private static BinnedFlash[] Centred(BinnedFlash[] flashes)
    {
        for (int i = 0; i < flashes[0].Features.Length; i++)
        {
            double mean = flashes.Select(flash => (double)flash.Features[i]).Where(double.IsFinite).DefaultIfEmpty().Average();
            foreach (var flash in flashes)
            {
                flash.Features[i] = (float)(flash.Features[i] - mean) is var value && float.IsFinite(value) ? value : 0;
            }
        }

        return flashes;
    }

    private BinnedFlash[][] Read(Recording recording, IEnumerable<RecordedCharacter> characters, int[] unusable)
    {
        var source = person.SourceOf(recording);
        using var reader = RecordingFile.Open(recording.Path);
        var sample = new Signal(Channels, 1);
        return [.. characters.Select(character => Centred([.. character.Flashes.Select(flash => Label(flash, character))]))];

        BinnedFlash Label(RecordedFlash flash, RecordedCharacter character) =>
            new(flash, character.Wanted is { } cell ? recording.Menus[character.Menu].Lights(flash, cell) : null, Cut(flash));

        float[] Cut(RecordedFlash flash)
        {
            person.Options.Cancellation.ThrowIfCancellationRequested();
            float[] features = new float[Bins * Channels];

            // Aligning the channels needs the sample before the onset.
            int lead = flash.Onset > 0 ? 1 : 0;
            reader.Seek(flash.Onset - lead);
            for (int i = -lead; i < Bins * BinSamples; i++)
            {
                if (reader.Read())
                {
                    source.Transmit(reader, sample, 0);
                }
                else
                {
                    sample.Values.Fill(float.NaN);
                }

                foreach (int channel in unusable)
                {
                    sample.Values[channel] = 0;
                }

                if (i >= 0)
                {
                    var bin = features.AsSpan(i / BinSamples * Channels, Channels);
                    TensorPrimitives.MultiplyAdd(sample.Values, 1f / BinSamples, bin, bin);
                }
            }

            return features;
        }
    }
}
