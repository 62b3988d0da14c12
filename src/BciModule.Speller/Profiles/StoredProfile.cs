namespace BciModule.Speller.Profiles;

// The JSON of the newest format, name for name. These types have no behaviour and use none of the decoders', so that a change to
// a decoder cannot change a file. To change one of them, raise ProfileFile.Version and add a step to Migration.
internal sealed record StoredProfile(
    string Subject,
    string[] Channels,
    double SamplingRate,
    double ResponseSeconds,
    int Characters,
    StoredAdaptive? Adaptive,
    StoredPaper? Paper,
    Dictionary<string, int> Words,
    StoredCalibrationTrial[] Calibration,
    double SwldaProof = 0,
    float[]? Pace = null,
    double? Restlessness = null,
    StoredRunStart? RunStart = null,
    Dictionary<string, float>? Amplitudes = null);

internal sealed record StoredCalibrationTrial(StoredTrial Trial, int Label, bool AwaitsAdaptive = false, float[]? PaperFrames = null);

internal sealed record StoredRunStart(string[] Triggers, StoredText? Text);

internal sealed record StoredText(int LabelsUsed, string Text, Dictionary<string, int>? Phrases, double[] TrustScores);

internal sealed record StoredPrior(int People, string[] Channels, float[] Scales, float[] Response, float[] Noise);

internal sealed record StoredTrial(StoredLayout Layout, int Channels, float[] Frames, StoredFlash[] Flashes);

internal sealed record StoredLayout(int Rows, int Columns);

internal sealed record StoredFlash(double Time, int[] Cells);

internal sealed record StoredAdaptive(
    StoredRecent[] Recent,
    StoredSums Archive,
    float[] Scales,
    float[] Response,
    float[]? BorrowedNoise,
    double HintPasses,
    double? Proof = null,
    StoredSums? Former = null);

internal sealed record StoredRecent(
    StoredTrial Trial, int? Label, double[] LogPrior, double[]? Hint, double[] Belief, double Latency, bool IsIdle);

internal sealed record StoredSums(float[] Cross, double[] Auto);

internal sealed record StoredPaper(StoredLabelled[] Labelled, StoredModel? Model, double[][] Waiting, double? Proof = null);

internal sealed record StoredLabelled(StoredTrial Trial, int Label);

internal sealed record StoredModel(StoredProjection Projection, StoredMixture Mixture, StoredCalibration Calibration);

internal sealed record StoredProjection(int[] Channels, double[][] Filters, int Points);

internal sealed record StoredMixture(double[] Target, double[] NonTarget, double[] Covariance, int Components);

internal sealed record StoredCalibration(double Agreement, double Information, double Power, double Flashes);
