using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace BciModule.Speller.Settings;

/// <summary>Everything that the module publishes, each with its default, range and help text.</summary>
public static class SpellerParameters
{
    /// <summary>The state that holds the best symbol's probability, in ten-thousandths.</summary>
    public const string ConfidenceState = "DecoderConfidence";

    /// <summary>The state that holds the best symbol's cell number, from 1.</summary>
    public const string BestTargetState = "DecoderBestTarget";

    public static IReadOnlyList<StateDefinition> States { get; } =
    [
        new("StimulusCodeRes", 16), new("StimulusTypeRes", 3), new(ConfidenceState, 16), new(BestTargetState, 16), CapFaultState.Definition,
    ];

    public static IReadOnlyList<Parameter> All { get; } = [.. Ours(), .. PaperParameters.Declarations, .. Stock()];

    private static IEnumerable<Parameter> Ours()
    {
        const string decoder = "Filtering:AdaptiveP3", stopping = "Filtering:Dynamic%20Stopping", storage = "Storage:AdaptiveP3";
        yield return Declare(
            decoder,
            "int Decoder= 1 1 0 3",
            "How flashes are scored: 0: stock linear chain, 1: adaptive, 2: EM-GMM of the paper, 3: swLDA (enumeration)");
        yield return Declare(
            decoder, "int Learning= 1 1 0 1", "0 changes neither decoder, words nor profile, as for a test block (boolean)");
        yield return Declare(decoder, "string ResponseWindow= auto auto", "EEG after each flash that is decoded, from 0.1s to 2s, or auto");
        yield return Declare(
            decoder,
            "string LabelledCharacters= all all",
            "How many copy-spelled characters may teach with their label: a number, or all");
        yield return Declare(
            decoder,
            "string CalibrationText= % %",
            "In free spelling, the letters that a new person spells first, such as GO");
        yield return Declare(
            decoder,
            "string LanguageModel= none none",
            "What to expect next: none, english, spanish, german, french, a language's folder, or a file to learn from (inputfile)");
        yield return Declare(decoder, "string OwnText= % %", "A file of the person's writing, which is added to LanguageModel (inputfile)");
        yield return Declare(
            decoder,
            "string PriorFile= % %",
            "What other people's responses look like, from AdaptiveP3 train --prior (inputfile)");
        yield return Declare(stopping, "int DynamicStopping= 0 0 0 1", "Select as soon as one symbol reaches StopProbability (boolean)");
        yield return Declare(stopping, "float StopProbability= 0.9 0.9 0 1", "Probability at which a symbol is selected");
        yield return Declare(stopping, "int MaxSequences= 15 15 1 100", "The verdict comes by the end of this pass over the matrix");
        yield return Declare(stopping, "float CharacterPause= 3.5s 3.5s 0 %", "Rest before each character");
        yield return Declare(
            storage,
            "string ProfileFile= auto auto",
            "Where the person is remembered: auto is under DataDirectory by SubjectName, and empty is nowhere");
        yield return Declare(
            storage, "string Condition= % %", "A label of your own for this run, by which AdaptiveP3 score groups results");
        yield return Declare(
            storage,
            "int SaveRunReport= 1 1 0 1",
            "Write a log, a report and the starting profile, which hold spelled text, beside each run's data (boolean)");
        yield return Declare(
            decoder,
            "int AudioClock= 0 0 0 1",
            "Measure the amplifier's drift against the sound card's clock in place of the system's (boolean)");
    }

    private static IEnumerable<Parameter> Stock()
    {
        const string spatial = "Filtering:SpatialFilter", temporal = "Filtering:P3TemporalFilter";
        const string plot = "Visualize:P3TemporalFilter", stages = "Visualize:Processing%20Stages";
        yield return Declare(
            spatial,
            "int SpatialFilterType= 0 0 0 3",
            "Spatial filter before the Classifier: 0: none, 1: full matrix, 2: sparse matrix, 3: common average (enumeration)");
        yield return Declare(
            spatial,
            "matrix SpatialFilter= 4 4 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0",
            "Full: a row for each output and a column for each input. Sparse: rows of input, output and weight");
        yield return Declare(spatial, "intlist SpatialFilterCAROutput= 0", "Channels that the common average keeps; empty keeps all");
        yield return Declare(
            spatial,
            "int SpatialFilterMissingChannels= 1 1 0 1",
            "A channel that the spatial filter names and the signal lacks is 0: skipped, 1: an error (enumeration)");
        yield return Declare(
            temporal,
            "string OnsetExpression= StimulusBegin>0 StimulusBegin>0",
            "A flash begins where this expression over states rises from 0");
        yield return Declare(
            temporal,
            "int EpochLength= 500ms 500ms 0 %",
            "Time from the last flash to the speller's decision, and the stock chain's epoch");
        yield return Declare(temporal, "int EpochsToAverage= 1 1 0 %", "Flashes of each code that the stock chain averages");
        yield return Declare(temporal, "int SingleEpochMode= 0 0 0 1", "The stock chain sends a result for every flash (boolean)");
        yield return Declare(
            "Filtering:LinearClassifier",
            "matrix Classifier= 2 { input%20channel input%20element%20(bin) output%20channel weight } 1 4 1 1 1 6 2 1",
            "Linear weights, such as swLDA's. The learning decoders start from them when they know nothing else");
        yield return Declare(plot, "int VisualizeP3TemporalFiltering= 1 1 0 1", "Show the averaged responses (boolean)");
        yield return Declare("Visualize:AdaptiveP3", "int VisualizeCap= 1 1 0 1", "Show the picture of the cap check (boolean)");
        yield return Declare(plot, "int TargetERPChannel= 1 1", "Channel of those responses, by name or number");
        yield return Declare(
            stages,
            "int VisualizeSpatialFilter= 0 0 0 1",
            "Show the stock chain's signal after its spatial filter (boolean)");
        yield return Declare(
            stages,
            "int VisualizeP3TemporalFilter= 0 0 0 1",
            "Show each average that the stock chain classifies (boolean)");
        yield return Declare(stages, "int VisualizeLinearClassifier= 0 0 0 1", "Show the stock chain's scores (boolean)");
    }

    internal static Parameter Declare(string section, string definition, string help) =>
        Parameter.Parse($"{section} {definition} // {help}");
}
