using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Recordings;

/// <summary>Gives the header of a BCI2000 1.x file the parameters of today.</summary>
internal static class OldNames
{
    private static readonly (string Old, string New)[] Renamed =
    [
        ("TargetDefinitionMatrix", "TargetDefinitions"),
        ("Matrix", "Stimuli"),
        ("NumberOfSeq", "NumberOfSequences"),
        ("PreSequenceTime", "PreSequenceDuration"),
        ("PostSequenceTime", "PostSequenceDuration"),
        ("OnTime", "StimulusDuration"),
        ("OffTime", "ISIMinDuration"),
        ("PreSetInterval", "PreSequenceDuration"),
        ("PostSetInterval", "PostSequenceDuration"),
        ("NumSamplesInERP", "EpochLength"),
        ("NumERPsToAverage", "EpochsToAverage"),
    ];

    /// <summary>Whether the file is of the 1.x speller, which numbered the columns before the rows.</summary>
    public static bool HasColumnsFirst(DatHeader header) =>
        header.Parameters["TargetDefinitions"] is null && header.Parameters["SequenceType"] is null
        && (header.Parameters["TargetDefinitionMatrix"] is not null
            || header.Parameters["OnTime"] is not null || header.States["Flashing"].Exists);

    public static ParameterSet Translate(DatHeader header)
    {
        var parameters = new ParameterSet(header.Parameters);
        foreach (var (old, name) in Renamed)
        {
            if (parameters[name] is null && parameters[old] is { } parameter)
            {
                // This one counted samples, where its heir counts blocks.
                var heir = old == "NumSamplesInERP" ? parameter.WithText($"{parameter.Value}/{Rate(parameters)}s") : parameter;
                parameters.Add(heir with { Path = name });
            }
        }

        // The first spellers had their 6 × 6 matrix built in.
        if (HasColumnsFirst(header))
        {
            foreach (var builtIn in LabParameters.Paper()
                .Where(p => p.Name is "TargetDefinitions" or "NumMatrixRows" or "NumMatrixColumns"))
            {
                parameters.Add(parameters[builtIn.Name] ?? builtIn);
            }
        }

        if (Quantity.ParseNumber(parameters.Text("TransmitCh")) is >= 1 and <= Limits.Channels and var count)
        {
            var list = parameters["TransmitChList"]?.Values ?? Enumerable.Range(1, header.Channels).Select(channel => $"{channel}");
            parameters.Load([Parameter.List("Source", "TransmitChList", [.. list.Take((int)count)])]);
        }

        // -1 stood for evenly spaced offsets.
        if (parameters["SourceChTimeOffset"] is { Value: "-1" } offsets)
        {
            parameters.Add(offsets.WithText(""));
        }

        return parameters;
    }

    private static double Rate(ParameterSet parameters) => Quantity.Parse(parameters.Text("SamplingRate"))?.Value ?? 1;
}
