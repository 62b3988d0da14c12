using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;

namespace BciModule.Speller.Stock;

/// <summary>The windows that the stock chain's <c>Visualize</c> parameters open.</summary>
internal sealed class StockDisplays
{
    private const int ShownCodes = 12;

    private readonly Display? spatial;
    private readonly Display? temporal;
    private readonly Display? classifier;
    private readonly (Display Window, Signal Picture, int Channel)? responses;

    public StockDisplays(StockSettings settings, SignalProperties scores, IOperator output)
    {
        var channels = settings.Spatial.Channels;
        var epoch = SignalProperties.Eeg("P3TemporalFilter", channels, settings.EpochSamples, settings.SamplingRate);
        spatial = Open(settings.ShownStages.Spatial, settings.Input with { Name = "SpatialFilter", Channels = channels });
        temporal = Open(settings.ShownStages.Temporal, epoch);
        classifier = Open(settings.ShownStages.Classifier, scores);
        if (settings.ResponseChannel is { } channel)
        {
            var byCode = epoch with { Name = $"ERP for channel {channels[channel]}", Channels = new(ShownCodes) };
            responses = (output.OpenDisplay("ERP", byCode), byCode.CreateSignal(), channel);
        }

        Display? Open(bool wanted, SignalProperties shape) => wanted ? output.OpenDisplay(shape.Name, shape) : null;
    }

    public void ShowBlock(Signal filtered, Signal scores)
    {
        spatial?.Draw(filtered.Values);
        classifier?.Draw(scores.Values);
    }

    public void ShowAverage(int code, Signal average)
    {
        temporal?.Draw(average.Values);
        if (responses is var (window, picture, channel) && code <= ShownCodes)
        {
            average[channel].CopyTo(picture[code - 1]);
            window.Draw(picture.Values);
        }
    }
}
