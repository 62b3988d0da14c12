using System.Globalization;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Speller.Settings;
using BciModule.Speller.Stock;

namespace BciModule.Speller.Tests.Stock;

public sealed class StockChainTests
{
    private static readonly string[] Inputs = ["StimulusCode", "StimulusType", "StimulusBegin"];
    private static readonly StateLayout Layout =
        StateLayout.Place([.. Inputs.Select(name => new StateDefinition(name, 16)), .. SpellerParameters.States]);
    private static readonly SignalProperties Eeg = SignalProperties.Eeg("", new(["Fz", "Cz", "Pz"]), 4, 100);

    [TestCase("swlda", "lini01/lini01S001R04.dat")]
    [TestCase("common-average", "wadsworth/wadsworthS001R01.dat")]
    [TestCase("sparse", "bci2000-sample/eeg3_1.dat")]
    [TestCase("full-matrix", "bci2000-sample/eeg3_2.dat")]
    public void AnswersAsBci2000sOwnModuleDid(string name, string recording)
    {
        double[][] expected = [.. File.ReadLines(Repository.Shared($"stock/{name}.csv")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        using var reader = DatReader.Open(Repository.Shared($"recordings/{recording}"));
        var source = new SourceStage(reader.Header.Channels, reader.Header.Parameters);
        var preflight = Settings(source.Output, "NumberOfSequences=15");
        preflight.Parameters.Load(PrmFile.Read(Repository.Shared($"stock/{name}.prm")));
        var filter = Start(preflight);

        var (input, output) = (source.Output.CreateSignal(), filter.Output.CreateSignal());
        var states = new StateBlock(Layout.VectorLength, input.Elements + 1);
        List<double[]> results = [];
        for (int block = 0; block < reader.Samples / input.Elements; block++)
        {
            for (int sample = 0; sample < input.Elements && reader.Read(); sample++)
            {
                source.Transmit(reader, input, sample);
                Array.ForEach(Inputs, state => states.Set(Layout[state], reader.Header.States[state].Read(reader.States), sample));
            }

            filter.Process(input, states, output);
            if (states.Get(Layout["StimulusCodeRes"]) is > 0 and var code)
            {
                results.Add([block, code, states.Get(Layout["StimulusTypeRes"]), output.Values[0]]);
            }
        }

        Assert.That(results.Select(row => row[..3]), Is.EqualTo(expected.Select(row => row[..3])));
        Assert.That(results.Select(row => row[3]), Is.EqualTo(expected.Select(row => row[3])).Within(1e-4));
    }

    // Channel c holds 1000 c + t at sample t, and the flash begins at sample 6, so element e of channel c is 1000 c + 5 + e.
    [TestCase(1007, "Classifier=1 4 Fz 2 1 1")]
    [TestCase(2011, "Classifier=1 4 cz 50ms 1 1")]
    [TestCase(1000, "Classifier=1 4 1 1 1 1", "SpatialFilterType=3", "SpatialFilterCAROutput=Pz")]
    [TestCase(2006, "Classifier=1 4 1 1 1 1", "SpatialFilterType=2", "SpatialFilter=2 3 Fz 2 1 Cz named 1")]
    [TestCase(
        3006, "Classifier=1 4 1 1 1 1", "SpatialFilterType=2", "SpatialFilter=3 3 Fz a 1 Oz a 1 Pz b 1", "SpatialFilterMissingChannels=0")]
    [TestCase(-2000, "Classifier=1 4 gap 1 1 1", "SpatialFilterType=1", "SpatialFilter={ sum gap } 3 1 1 1 1 0 -1")]
    [TestCase(1006, "Classifier=2 4 1 1 1 1 2 1 1 %", "SpatialFilterType=1", "SpatialFilter=2 3 1 % % % 1 %")]
    [TestCase(1006, "Classifier=1 4 1 1 1 1/3")]
    [TestCase(3006, "Classifier=1 4 2 1 1 1", "SpatialFilterType=2", "SpatialFilter=2 3 Fz 0 1 Pz 40 1")]
    [TestCase(1000, "Classifier=1 4 3 1 1 1", "SpatialFilterType=3", "SpatialFilterCAROutput=3 2 1")]
    [TestCase(1000, "Classifier=1 4 Pz 1 1 1", "SpatialFilterType=3", "SpatialFilterCAROutput=3 2 1")]
    [TestCase(1006, "Classifier=1 4 1 1 1 1", "OnsetExpression=Signal(\"Pz\")>=3006")]
    [TestCase(1006, "Classifier=1 4 a 1 1 1", "SpatialFilterType=2", "SpatialFilter=2 3 Fz a 1 Pz b -1",
        "OnsetExpression=Signal('b')<=-3006")]
    public void ScoresAFlashThatBeginsInMidBlock(float expected, params string[] settings)
    {
        var filter = Start(Settings(Eeg, [.. settings, "EpochLength=100ms"]));
        var single = FlashClassifier.Read(Settings(Eeg, settings))!;
        var (input, output, states) = (Eeg.CreateSignal(), filter.Output.CreateSignal(), new StateBlock(Layout.VectorLength, 5));
        float[] scores = [0, 0], sent = new float[6];
        for (int block = 0; block < sent.Length; block++)
        {
            for (int i = 0; i < input.Values.Length; i++)
            {
                input.Values[i] = (1000 * ((i / 4) + 1)) + (4 * block) + (i % 4);
            }

            states.Bytes.Clear();
            if (block == 1)
            {
                states.Set(Layout["StimulusCode"], 7);
                states.Set(Layout["StimulusBegin"], 1, fromSample: 2);
                single.Begin(2, 1);
            }

            filter.Process(input, states, output);
            single.Process(input, scores);
            sent[block] = output.Values[0];
        }

        Assert.That(sent, Is.EqualTo(new[] { 0, 0, 0, expected, 0, 0 }));
        Assert.That(scores, Is.EqualTo(new[] { 0, expected }));
    }

    [TestCase("Classifier=1 4 1 499ms 1 1", null)]
    [TestCase("Classifier=1 4 1.5 1 1 1", null)]
    [TestCase("Classifier=0 4", "Classifier has no rows")]
    [TestCase("Classifier=1 4 1 1 1 -1/4", "\"-1/4\" in row 1, column 4, which is read as -1")]
    [TestCase("OnsetExpression=", "OnsetExpression is empty")]
    public void AcceptsWhatStockAccepts(string setting, string? warning)
    {
        var preflight = Settings(Eeg, setting);
        Assert.That(Start(preflight).Output.Channels.Count, Is.Positive);
        Assert.That(preflight.Warnings, warning is null ? Is.Empty : Has.Exactly(1).Contains(warning));
    }

    [TestCase("Classifier=1 3 1 1 1", "Classifier is a 1 × 3 matrix")]
    [TestCase("Classifier=1 4 Oz 1 1 1", "\"Oz\" in row 1, column 1")]
    [TestCase("Classifier=1 4 1 51 1 1", "Raise EpochLength")]
    [TestCase("Classifier=1 4 1 0 1 1", "\"0\" in row 1, column 2")]
    [TestCase("Classifier=1 4 1 1 0 1", "no output channel")]
    [TestCase("Classifier=1 4 1 1 1 0,5", "no weight")]
    [TestCase("SpatialFilterType=1", "each of the 3 transmitted channels")]
    [TestCase("SpatialFilterType=2", "Give it 3 columns")]
    [TestCase("SpatialFilterType=4", "SpatialFilterType is \"4\"")]
    [TestCase("EpochLength=0", "EpochLength is \"0\"")]
    [TestCase("EpochsToAverage=16", "NumberOfSequences is only 15")]
    [TestCase("OnsetExpression=Photodiode>0", "OnsetExpression is")]
    [TestCase("TargetERPChannel=9", "TargetERPChannel is \"9\"")]
    public void NamesEachFault(string setting, string message)
    {
        var preflight = Settings(Eeg, "NumberOfSequences=15", setting);
        Assert.That(StockSettings.Read(preflight), Is.Null);
        Assert.That(preflight.Errors, Has.Count.EqualTo(1).And.Some.Contains(message));
    }

    [Test]
    public void ListsSeveralFaultsAtOnceButNotHundreds()
    {
        var preflight = Settings(Eeg, $"Classifier=200 4 {string.Concat(Enumerable.Repeat("9 1 1 1 ", 200))}", "OnsetExpression=(");
        Assert.That(StockSettings.Read(preflight), Is.Null);
        Assert.That(preflight.Errors, Has.Count.EqualTo(7));
    }

    [Test]
    public void SendsFiniteScoresAndAllocatesNothingWithEveryWindowOpen()
    {
        var windows = new Windows();
        var preflight = Settings(Eeg, "VisualizeSpatialFilter=1", "VisualizeP3TemporalFilter=1", "VisualizeLinearClassifier=1");
        var filter = Configure(preflight, windows)!;
        var (input, output, states) = (Eeg.CreateSignal(), filter.Output.CreateSignal(), new StateBlock(Layout.VectorLength, 5));
        var (code, begin, result) = (Layout["StimulusCode"], Layout["StimulusBegin"], Layout["StimulusCodeRes"]);
        input.Values.Fill(float.NaN);
        filter.StartRun();
        long before = 0, results = 0;
        for (uint block = 0; block < 412; block++)
        {
            before = block == 20 ? GC.GetAllocatedBytesForCurrentThread() : before;
            states.Set(code, (block / 2 % 12) + 1);
            states.Set(begin, 1 - (block % 2));
            filter.Process(input, states, output);
            results += states.Get(result) > 0 && output.Values[0] == 0 ? 1 : 0;
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(results, Is.EqualTo(200));
        Assert.That(windows.Drawn, Is.EquivalentTo(new Dictionary<string, int>
        {
            ["SpatialFilter"] = 412,
            ["LinearClassifier"] = 412,
            ["P3TemporalFilter"] = 200,
            ["ERP"] = 200,
        }));
    }

    private static StockFilter? Configure(Preflight preflight, IOperator output) =>
        StockSettings.Read(preflight) is { } settings ? new StockFilter(settings, output) : null;

    private static Preflight Settings(SignalProperties input, params string[] settings)
    {
        var parameters = new ParameterSet(SpellerParameters.All);
        Array.ForEach(settings, setting => parameters.Set(setting.Split('=', 2)[0], setting.Split('=', 2)[1]));
        return new(parameters, Layout, input);
    }

    private static StockFilter Start(Preflight preflight)
    {
        var filter = Configure(preflight, new Windows());
        Assert.That(preflight.Errors, Is.Empty);
        filter!.StartRun();
        return filter;
    }

    private sealed class Windows : IOperator
    {
        public Dictionary<string, int> Drawn { get; } = [];

        public string CurrentValue(string parameter) => "";

        public void Log(string text) => Assert.Fail(text);

        public void Warn(string text) => Assert.Fail(text);

        public Display OpenDisplay(string id, SignalProperties properties)
        {
            Drawn[id] = 0;
            return new(id, properties, () => Drawn[id]++);
        }
    }
}
