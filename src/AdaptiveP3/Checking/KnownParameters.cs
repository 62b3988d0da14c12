using BciModule.Bci2000.Parameters;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Checking;

/// <summary>The parameters of the module, and of the BCI2000 3.6 modules that usually run beside it.</summary>
internal static class KnownParameters
{
    // Names that the module never reads. They are here so that they are not taken for slips, and so that slips in them are found.
    private const string OtherNames =
        """
        AmplitudeMultiplier AppWindowSpatialDecimation AppWindowTemporalDecimation AudioStimuliColsFiles AudioStimuliRowsFiles
        AVPlayToEnd BackgroundColor CaptionColor DCOffset DestinationAddress EvaluateTiming FileFormat HighPassFilter ID_Amp ID_Montage
        ID_System Language LocalizedStrings LowPassFilter ModulateAmplitude NoiseAmplitude NotchFilter OffsetMultiplier OperatorBackLink
        PhotoDiodePatchActiveColor PhotoDiodePatchHeight PhotoDiodePatchInactiveColor PhotoDiodePatchLeft PhotoDiodePatchShape
        PhotoDiodePatchTop PhotoDiodePatchWidth ProgressBarBackgroundColor ProgressBarForegroundColor ProgressBarHeight ProgressBarWidth
        RandomSeed SavePrmFile ShowAppLog SignalType SineAmplitude SineChannelX SineChannelY SineChannelZ SineFrequency SourceMax
        SourceMin StorageTime TestAllStimuli TextColor TextColorIntensified TextWindowFilePath TextWindowFontName TextWindowHeight
        TextWindowLeft TextWindowTop TextWindowWidth UserComment VisualizeApplicationWindow VisualizeSource VisualizeSourceBufferSize
        VisualizeSourceDecimation VisualizeSourceTime VisualizeTiming WindowBackgroundColor WindowFullscreen WindowHeight WindowLeft
        WindowTop WindowWidth ConnectorInputAddress ConnectorInputFilter ConnectorOutputAddress EnableCereStim EnableGazeMonitorFilter
        EnableStimBoxFilter KeystrokeExpression KeystrokeStateName ParallelPortOutput ShowDisplayStatistics UpdateRateDecimation
        WindowHideCursor
        """;

    private static readonly string[] Source =
    [
        "int SourceCh= 16", "int SamplingRate= 256Hz", "int SampleBlockSize= 8", "list TransmitChList= 1 *", "list ChannelNames= 0",
        "list SourceChGain= 0", "list SourceChOffset= 0", "int AlignChannels= 0 0 0 1", "floatlist SourceChTimeOffset= 0",
        "string DataDirectory= ../data", "string SubjectName= Name", "string SubjectSession= 001", "string SubjectRun= 00",
        "string DataFile= %", "int AutoConfig= 1 1 0 1",
    ];

    private static readonly string[] Sequencing =
    [
        "float PreRunDuration= 1 1 0", "float PostRunDuration= 0 0 0", "float PreSequenceDuration= 2s 2s 0",
        "float PostSequenceDuration= 2s 2s 0", "float StimulusDuration= 40ms 40ms 0", "float ISIMinDuration= 80ms 80ms 0",
        "float ISIMaxDuration= 80ms 80ms 0", "int InterpretMode= 0 0 0 2", "int DisplayResults= 1 1 0 1",
        "int AccumulateEvidence= 0 0 0 1", "float MinimumEvidence= 0 0 0", "string EarlyOffsetExpression= %",
        "int PhotoDiodePatch= 0 0 0 1", "string PhotoDiodePatchExpression= StimulusBegin>0",
    ];

    private static readonly string[] Speller =
    [
        "int NumberOfSequences= 15 15 1", "intlist NumMatrixRows= 1 6 6 0", "intlist NumMatrixColumns= 1 6 6 1",
        "int FirstActiveMenu= 1 1 1", "string TextToSpell= %", "string TextResult= %",
        $"matrix TargetDefinitions= 36 3 {string.Join(' ', "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789".Select(c => $"{c} {c} 1"))} _ %20 1",
        "floatlist TargetWidth= 1 5 5 0 100", "floatlist TargetHeight= 1 5 5 0 100", "floatlist TargetTextHeight= 1 10 10 0 100",
        "intlist IconHighlightMode= 1 1 1 0 4", "floatlist IconHighlightFactor= 1 0.5 0.5 0", "float StatusBarSize= 10 10 0 100",
        "float StatusBarTextHeight= 8 8 0 100", "int TestMode= 0 0 0 1", "int TextWindowEnabled= 0 0 0 1",
        "int TextWindowFontSize= 10 10 1", "int AudioStimuliOn= 0 0 0 1",
    ];

    private static readonly string[] Presentation =
    [
        "int NumberOfSequences= 3 1 0", "matrix Stimuli= { caption } 6 One Two Three Four Five Six", "intlist Sequence= 4 1 3 4 2",
        "int SequenceType= 0 0 0 2", "intlist ToBeCopied= 3 1 2 3 1 1", "matrix FocusOn= { caption } 1 %", "matrix Result= { caption } 1 %",
        "int ProgressBar= 0 0 0 1", "int StimulusWidth= 5 5 0 100", "int CaptionHeight= 10 10 0 100", "int CaptionSwitch= 1 1 0 1",
        "int IconSwitch= 1 1 0 1", "int AVSwitch= 0 0 0 1", "int AudioSwitch= 1 1 0 1", "float AudioVolume= 100 100 0",
    ];

    private static readonly ParameterSet All = new(
    [
        .. OtherNames.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(name => Parameter.Scalar("System", name, "")),
        .. Defaults(speller: false),
        .. Defaults(speller: true),
    ]);

    public static IEnumerable<string> Names => All.Select(parameter => parameter.Name);

    /// <summary>The declaration of a name in any letter case, or null.</summary>
    public static Parameter? Find(string name) => All[name];

    /// <summary>What a system has before any file is loaded, with P3Speller or else StimulusPresentation as its application.</summary>
    public static ParameterSet Defaults(bool speller) =>
        Beside(Sequencing.Concat(speller ? Speller : Presentation).Select(line => Parameter.Parse($"Application {line}")));

    /// <summary>What a system has before any file is loaded, with an application that publishes these parameters.</summary>
    public static ParameterSet Beside(IEnumerable<Parameter> application) =>
        new([.. Source.Select(line => Parameter.Parse($"Source {line}")), .. application, .. SpellerParameters.All]);
}
