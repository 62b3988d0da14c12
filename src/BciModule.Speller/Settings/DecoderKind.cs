namespace BciModule.Speller.Settings;

/// <summary>The values of <c>Decoder</c>.</summary>
internal enum DecoderKind
{
    Stock,
    Adaptive,
    Paper,
    Swlda,
}
