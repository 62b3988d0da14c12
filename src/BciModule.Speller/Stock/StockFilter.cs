using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Speller.Stock;

/// <summary>
/// What stock P3SignalProcessing computes: SpatialFilter, P3TemporalFilter and LinearClassifier, with results in the same blocks.
/// </summary>
internal sealed class StockFilter : ISignalFilter
{
    private readonly StockSettings settings;
    private readonly EpochHistory history;
    private readonly StockDisplays displays;
    private readonly Dictionary<int, EpochSum> sums;
    private readonly Signal average;
    private readonly double[] scores;
    private EpochSum? flashing;

    public StockFilter(StockSettings settings, IOperator output)
    {
        this.settings = settings;
        history = new(settings.Spatial, settings.Input.Elements.Count, settings.EpochSamples);
        average = new(settings.Spatial.Channels.Count, settings.EpochSamples);
        scores = new double[settings.Taps.Select(tap => tap.Output).DefaultIfEmpty().Max() + 1];
        sums = Enumerable.Range(1, Math.Min(settings.Codes, 4 * Limits.SignalValues / average.Values.Length))
            .ToDictionary(code => code, code => new EpochSum(code, average.Values.Length));
        double blockSeconds = settings.Input.Elements.Count / settings.SamplingRate;
        double range = 100 * settings.Taps.Sum(tap => Math.Abs(tap.Weight));
        Output = new(
            "LinearClassifier", new(scores.Length), new(1), new(0, blockSeconds, "s", 0, 15 / blockSeconds), new(0, 1, "", -range, range));
        displays = new(settings, Output, output);
    }

    public SignalProperties Output { get; }

    public void StartRun()
    {
        settings.Onsets.Reset();
        history.DropPending();
        flashing = null;
        foreach (var sum in sums.Values)
        {
            sum.Clear();
        }
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        if (states.Get(settings.States.Code) is > 0 and var code)
        {
            flashing = SumOf((int)code);
            flashing.Type = states.Get(settings.States.Type);
        }

        int onset = settings.Onsets.Find(states, input);
        if (onset >= 0 && flashing is not null && (settings.EpochsToAverage > 0 || settings.SingleEpochMode))
        {
            history.Begin(onset, flashing.Code);
        }

        history.Add(input);
        output.Values.Clear();
        EpochSum? sent = null;
        while (history.TryTake(out int finished))
        {
            var sum = sums[finished];
            sum.Add(history, settings.EpochSamples, alone: settings.SingleEpochMode);

            // A block holds one result, and the higher code wins it.
            if ((settings.SingleEpochMode || sum.Count == settings.EpochsToAverage) && finished >= (sent?.Code ?? 0))
            {
                Classify(sent = sum, output);
            }

            if (sum.Count >= settings.Sequences)
            {
                sum.Clear();
            }
        }

        states.Set(settings.States.CodeResult, (uint)(sent?.Code ?? 0));
        states.Set(settings.States.TypeResult, sent?.Type ?? 0);
        displays.ShowBlock(history.Filtered, output);
    }

    public void StopRun(BlockTiming timing)
    {
    }

    // Only a code that the application's parameters did not announce costs an allocation, once.
    private EpochSum SumOf(int code) => sums.TryGetValue(code, out var sum) ? sum : sums[code] = new(code, average.Values.Length);

    private void Classify(EpochSum sum, Signal output)
    {
        double share = 1.0 / Math.Max(1, settings.EpochsToAverage);
        Array.Clear(scores);
        foreach (var tap in settings.Taps)
        {
            scores[tap.Output] += tap.Weight * share * sum.Values[(tap.Channel * settings.EpochSamples) + tap.Element];
        }

        // P3Speller takes a NaN for a selection, so a broken sample counts as no evidence.
        for (int i = 0; i < scores.Length; i++)
        {
            output.Values[i] = float.IsFinite((float)scores[i]) ? (float)scores[i] : 0;
        }

        var shown = average.Values;
        for (int i = 0; i < shown.Length; i++)
        {
            shown[i] = (float)(share * sum.Values[i]);
        }

        displays.ShowAverage(sum.Code, average);
    }

    private sealed class EpochSum(int code, int size)
    {
        public int Code => code;

        public double[] Values { get; } = new double[size];

        public int Count { get; private set; }

        /// <summary>The <c>StimulusType</c> of this code's latest flash.</summary>
        public uint Type { get; set; }

        public void Clear() => Count = 0;

        public void Add(EpochHistory epoch, int samples, bool alone)
        {
            if (Count++ == 0 || alone)
            {
                Array.Clear(Values);
            }

            for (int channel = 0; channel * samples < size; channel++)
            {
                var values = epoch[channel];
                for (int i = 0; i < samples; i++)
                {
                    Values[(channel * samples) + i] += values[i];
                }
            }
        }
    }
}
