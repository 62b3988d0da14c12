using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Decoding.Adaptive;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Profiles;

/// <summary>
/// Profiles and priors on disk: the line <c>AdaptiveP3 KIND VERSION SHA256</c>, then one line of JSON with that checksum.
/// </summary>
public static class ProfileFile
{
    internal const int Version = 3;

    private const string Mark = "AdaptiveP3";
    private const string ProfileKind = "profile";
    private const string PriorKind = "prior";
    private const int MostBytes = 256 << 20;

    /// <summary>Whether a file begins as a profile or a prior does.</summary>
    public static bool IsProfile(string path) => KindOf(path) is not null;

    /// <summary>What a profile or a prior holds, as names and values.</summary>
    /// <exception cref="BadInputException">It is damaged, or newer than this release.</exception>
    public static IReadOnlyList<KeyValuePair<string, object>> Describe(string path)
    {
        if (KindOf(path) == PriorKind)
        {
            var (prior, format) = OpenPrior(path);
            return [new("kind", PriorKind), new("formatVersion", format), new("people", prior.People), new("channels", prior.Channels)];
        }

        var (profile, version) = OpenProfile(path);
        string[] decoders = [.. Enum.GetValues<DecoderKind>().Where(profile.Knows).Select(decoder => $"{decoder}".ToLowerInvariant())];
        return
        [
            new("kind", ProfileKind), new("formatVersion", version), new("subject", profile.Subject), new("channels", profile.Channels),
            new("samplingRate", profile.SamplingRate), new("responseSeconds", profile.ResponseSeconds),
            new("characters", profile.Characters), new("labelledCharacters", profile.Calibration.Length),
            new("decoders", decoders), new("words", profile.Words.Count),
        ];
    }

    /// <summary>A free name beside a profile, under which it is kept when another takes its place.</summary>
    public static string AsideOf(string path) =>
        Enumerable.Range(1, int.MaxValue - 1).Select(n => $"{path}.set-aside-{n}").First(name => !Path.Exists(name));

    internal static bool IsPrior(string path) => KindOf(path) == PriorKind;

    internal static Profile ReadProfile(string path) => OpenProfile(path).Value;

    internal static PopulationPrior ReadPrior(string path) => OpenPrior(path).Value;

    internal static void Write(string path, Profile profile) =>
        Write(path, ProfileKind, StoredForm.Store(profile), ProfileJson.Default.StoredProfile);

    internal static void Write(string path, PopulationPrior prior) =>
        Write(path, PriorKind, StoredForm.Store(prior), ProfileJson.Default.StoredPrior);

    private static (Profile Value, int Version) OpenProfile(string path) =>
        Read(path, ProfileKind, ProfileJson.Default.StoredProfile, StoredForm.Load, profile => profile.IsValid());

    private static (PopulationPrior Value, int Version) OpenPrior(string path) =>
        Read(path, PriorKind, ProfileJson.Default.StoredPrior, StoredForm.Load, prior => prior.IsValid());

    private static string? KindOf(string path) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] start = new byte[32];
        int read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Fields(start.AsSpan(0, read)) is [Mark, var kind and (ProfileKind or PriorKind), ..] ? kind : null;
    });

    private static string[] Fields(ReadOnlySpan<byte> line) => Encoding.UTF8.GetString(line).Trim('\uFEFF', ' ', '\t', '\r').Split(' ');

    private static string Checksum(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));

    private static (T Value, int Version) Read<TStored, T>(
        string path, string kind, JsonTypeInfo<TStored> type, Func<TStored, T> load, Func<T, bool> isValid) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] bytes = new byte[Limits.Require("its size in bytes", stream.Length, 0, MostBytes)];
        stream.ReadExactly(bytes);
        int end = bytes.AsSpan(0, Math.Min(bytes.Length, 200)).IndexOfAny("\r\n"u8);
        if (Fields(bytes.AsSpan(0, Math.Max(end, 0))) is not [Mark, var found, var number, .. var rest] || found != kind
            || !int.TryParse(number, out int version))
        {
            throw new BadInputException(
                KindOf(path) is { } other && other != kind ? $"it is a {other}, and no {kind}"
                : $"it is damaged, or is no {kind} of AdaptiveP3");
        }

        if (version > Version)
        {
            throw new BadInputException(
                $"it has format version {version}, which is newer than this release's {Version}; update AdaptiveP3 to use it");
        }

        var json = bytes.AsSpan(end).Trim(" \t\r\n"u8);
        if (version < 1 || rest is not [var checksum] || checksum != Checksum(json))
        {
            throw new BadInputException("it is damaged (its checksum is wrong); restore it from a backup");
        }

        try
        {
            var stored = version == Version ? JsonSerializer.Deserialize(json, type) : Migration.Upgrade(json, version).Deserialize(type);
            return stored is not null && load(stored) is var value && isValid(value) ? (value, version) : throw new JsonException();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new BadInputException("it is damaged (its content does not fit together); restore it from a backup", fault);
        }
    });

    private static void Write<T>(string path, string kind, T value, JsonTypeInfo<T> type)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(value, type);
        SafeFile.Write(path, [.. Encoding.ASCII.GetBytes($"{Mark} {kind} {Version} {Checksum(json)}\n"), .. json, (byte)'\n']);
    }
}
