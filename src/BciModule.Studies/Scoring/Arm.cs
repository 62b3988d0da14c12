using BciModule.Speller.Results;

namespace BciModule.Studies.Scoring;

/// <summary>The runs that are scored together: those with one <c>Condition</c>, in any letter case, and one decoder.</summary>
internal sealed record Arm(string Condition, int? Decoder)
{
    public string Name => Condition == "" ? RunSetup.NameOf(Decoder)
        : Decoder is null ? Condition
        : $"{Condition} ({RunSetup.NameOf(Decoder)})";

    private string Key => Condition.ToUpperInvariant();

    /// <summary>The warning for figures that are taken over these arms together; null if they are all one.</summary>
    public static string? Pooling(IEnumerable<Arm> arms, string remedy) => arms.Distinct().ToArray() is { Length: > 1 } pooled
        ? $"The figures pool runs of different conditions or decoders: {string.Join("; ", pooled.Select(arm => arm.Name))}. {remedy}."
        : null;

    public bool Equals(Arm? other) => Key == other?.Key && Decoder == other.Decoder;

    public override int GetHashCode() => HashCode.Combine(Key, Decoder);
}
