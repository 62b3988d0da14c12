namespace BciModule.Speller.Deciding;

/// <summary>How a trial ended.</summary>
/// <param name="Best">The most probable symbol.</param>
/// <param name="Confidence">Its probability, or that of the typed symbol where the speller selected another.</param>
/// <param name="SeemsEmpty">Whether the EEG spoke against there being any response.</param>
/// <param name="Typed">The symbol that the speller selected.</param>
/// <param name="Wanted">The symbol that the person was asked for.</param>
/// <param name="Teaches">Whether <paramref name="Wanted"/> is to be learned from.</param>
/// <param name="IsCalibration">Whether it is a letter of <c>CalibrationText</c>.</param>
/// <param name="WasTrusted">Whether the decoder was ready.</param>
internal readonly record struct TrialResult(
    int Best, double Confidence, bool SeemsEmpty, int? Typed, int? Wanted, bool Teaches, bool IsCalibration, bool WasTrusted);

/// <summary>What is known of one of AdaptiveSpeller's rounds beyond its <see cref="TrialResult"/>.</summary>
/// <param name="IsStandby">Whether it was one of standby, which has no verdict.</param>
/// <param name="FirstCounted">The flash from which the person counted the selected cell. Earlier ones teach nothing.</param>
/// <param name="StartSeconds">When that was, from the first flash, if the round shows how soon they start.</param>
/// <param name="IsExplained">Whether a round that selected nothing holds a response that the decoder can read.</param>
/// <param name="TookBack">How many selections back lies the one that this undid; 0 for none.</param>
internal readonly record struct RoundFacts(bool IsStandby, int FirstCounted, double? StartSeconds, bool IsExplained, int TookBack);
