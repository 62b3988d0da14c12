using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using BciModule.Decoding.Adaptive;

namespace BciModule.Speller.Profiles;

/// <summary>The JSON inside profiles and priors.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    IgnoreReadOnlyProperties = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    Converters = [typeof(PackedArray), typeof(PackedMemory)])]
[JsonSerializable(typeof(Profile))]
[JsonSerializable(typeof(PopulationPrior))]
internal sealed partial class ProfileJson : JsonSerializerContext
{
    private static float[] Unpack(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.String && reader.TryGetBytesFromBase64(out byte[]? bytes) && bytes.Length % sizeof(float) == 0
            ? MemoryMarshal.Cast<byte, float>(bytes).ToArray()
            : throw new JsonException();

    /// <summary>Signals are base64 of little-endian float32, which is exact and a third the size of decimals.</summary>
    private sealed class PackedArray : JsonConverter<float[]>
    {
        public override float[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Unpack(ref reader);

        public override void Write(Utf8JsonWriter writer, float[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }

    private sealed class PackedMemory : JsonConverter<ReadOnlyMemory<float>>
    {
        public override ReadOnlyMemory<float> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Unpack(ref reader);

        public override void Write(Utf8JsonWriter writer, ReadOnlyMemory<float> value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.Span));
    }
}
