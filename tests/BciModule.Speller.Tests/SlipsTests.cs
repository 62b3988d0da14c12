using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests;

/// <summary>Set Config as the Operator makes it, with only the values that the slips left.</summary>
internal sealed class SlipsTests
{
    [TestCase("StimulusDuration=125", "lasts 3.91 s. For a time, write its unit without a space, as in 125ms")]
    [TestCase("EpochLength=800", "as in 800ms")]
    [TestCase("PostSequenceDuration=2", "lasts 0.06 s. For a time, write its unit without a space, as in 2s")]
    [TestCase("CharacterPause=3.5", "as in 3.5s")]
    [TestCase("TransmitChList=2;SourceCh=16", "only 1 of 16 channels")]
    [TestCase("EpochLength=800ms;Classifier=1 4 1 180 1 1", "sample 180, is 1398 ms after the flash, but EpochLength is 800 ms")]
    [TestCase("EpochLength=0;Classifier=1 4 1 180 1 1", "made at a higher SamplingRate")]
    public void ASlipIsKnownByWhatItLeft(string settings, string words) =>
        Assert.That(Warnings(settings), Has.Exactly(1).Items.And.One.Contains(words));

    [TestCase("StimulusDuration=4;ISIMinDuration=2;PreSequenceDuration=64;PostSequenceDuration=0;EpochLength=25")]
    [TestCase("StimulusDuration=2s;PreSequenceDuration=1")]
    [TestCase("TransmitChList=Cz;SourceCh=16")]
    [TestCase("Classifier=1 4 1 102 1 1")]
    [TestCase("EpochLength=800ms;Classifier=1 4 1 103 1 1")]
    public void UsualSettingsRaiseNothing(string settings) => Assert.That(Warnings(settings), Is.Empty);

    // Weights for 800 ms end near sample 51 if they were made at 64 Hz, and near 102 at this rate.
    [TestCase(51, 1)]
    [TestCase(80, 0)]
    public void TrainedWeightsThatCoverHalfTheEpochWereMadeAtALowerRate(int last, int warnings)
    {
        string rows = string.Join(' ', Enumerable.Range(last - 29, 30).Select(sample => $"1 {sample} 1 0.5"));
        Assert.That(Warnings($"EpochLength=800ms;Classifier=30 4 {rows}"), Has.Exactly(warnings).Contains("made at a lower SamplingRate"));
    }

    [TestCase("500ms", "EpochLength is \"500ms\" (only its default): too long.")]
    [TestCase("600ms", "EpochLength is \"600ms\": too long.")]
    public void AFaultSaysWhenItsValueIsOnlyTheDefault(string value, string words)
    {
        var preflight = Settings($"EpochLength={value}");
        preflight.Fail("EpochLength", "too long", "Lower it");
        Assert.That(preflight.Errors.Single(), Does.StartWith(words));
    }

    private static IReadOnlyList<string> Warnings(string settings)
    {
        var preflight = Settings(settings);
        Slips.Warn(preflight);
        return preflight.Warnings;
    }

    private static Preflight Settings(string settings)
    {
        var parameters = new ParameterSet(SpellerParameters.All);
        Array.ForEach(settings.Split(';'), setting => parameters.Set(setting.Split('=')[0], setting.Split('=')[1]));
        return new(parameters, new([]), SignalProperties.Eeg("EEG", new(1), 4, 128));
    }
}
