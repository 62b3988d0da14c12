using System.Globalization;
using System.Security.Cryptography;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Speller.Settings;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Results;

/// <summary>What a result rests on, from a Set Config's parameters or a recording's header.</summary>
/// <param name="Decoder">The value of <c>Decoder</c>; null where another module did the signal processing.</param>
/// <param name="Condition">The lab's label; empty if it gave none.</param>
/// <param name="Settings">The parameters that bear on the selections.</param>
internal sealed record RunSetup(int? Decoder, string Condition, OrderedDictionary<string, string> Settings)
{
    private static readonly string[] Names =
    [
        "Decoder", "Learning", "Condition", "InterpretMode", "LabelledCharacters", "CalibrationText", "LanguageModel", "OwnText",
        "PriorFile", "ResponseWindow", "DynamicStopping", "StopProbability", "MaxSequences", "NumberOfSequences", "CharacterPause",
        "SelfPaced", "FlashPattern", "StimulusDuration", "ISIMinDuration", "ISIMaxDuration", "EpochLength", "MinimumEvidence",
        "OnsetExpression", "SamplingRate", "SampleBlockSize", "RandomSeed", "SpellerLanguage",
    ];

    public static string Version => typeof(RunSetup).Assembly.GetName().Version!.ToString(3);

    public string Sentence =>
        $"Version {Version}, decoder: {NameOf(Decoder)}. {string.Join(", ", Settings.Select(each => $"{each.Key}={each.Value}"))}.";

    /// <summary>The files that the settings name, as far as they exist here.</summary>
    public IEnumerable<(string Parameter, string Path)> Files => Settings
        .Where(each => each.Key is "LanguageModel" or "OwnText" or "PriorFile" && !each.Value.Contains('\0'))
        .Select(each => (each.Key, Path: DataPaths.Resolve(each.Value))).Where(each => File.Exists(each.Path));

    /// <summary>Lines for a run's log and report.</summary>
    public IEnumerable<string> Describe() =>
        Files.Select(file => $"{file.Parameter} is {file.Path}, with SHA-256 {Digest(file.Path)}.").Prepend(Sentence);

    public static RunSetup Of(ParameterSet parameters)
    {
        int? decoder = Quantity.ParseNumber(parameters.Text("Decoder")) is >= 0 and <= (int)DecoderKind.Swlda and var number
            ? (int)number
            : null;
        var names = Names.Concat(decoder == (int)DecoderKind.Paper ? PaperParameters.Declarations.Select(each => each.Name) : []);
        return new(decoder, parameters.Text("Condition").Trim(),
            new(names.Where(name => parameters.Text(name) != "").Select(name => KeyValuePair.Create(name, parameters.Text(name)))));
    }

    public static string NameOf(int? decoder) => (DecoderKind?)decoder switch
    {
        DecoderKind.Stock => "stock chain",
        DecoderKind.Adaptive => "adaptive",
        DecoderKind.Paper => "paper's EM-GMM",
        DecoderKind.Swlda => "swLDA",
        _ => "other module",
    };

    /// <summary>When a run was recorded, by its header; null if that does not say. BCI2000 has written this in two forms.</summary>
    public static DateTime? TimeOf(ParameterSet header) =>
        DateTime.TryParseExact(
            header.Text("StorageTime").Trim(), ["yyyy-MM-ddTHH:mm:ss", "yyyy-MM-dd HH:mm:ss", "ddd MMM d HH:mm:ss yyyy"],
            CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var time)
            ? time
            : null;

    /// <summary>The date of a run, or else its session.</summary>
    public static string DayOf(ParameterSet header) =>
        TimeOf(header)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? $"session {header.Text("SubjectSession")}".TrimEnd();

    /// <summary>A file's SHA-256; null if it cannot be read.</summary>
    public static string? Digest(string path)
    {
        try
        {
            using var stream = InputFile.Open(path);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception fault) when (fault is BadInputException || SafeFile.IsDiskFault(fault))
        {
            return null;
        }
    }
}
