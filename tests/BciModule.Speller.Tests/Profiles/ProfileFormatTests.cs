using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using BciModule.Bci2000;
using BciModule.Speller.Profiles;

namespace BciModule.Speller.Tests.Profiles;

/// <summary>
/// The files of each released format. They were saved from the simulated person of <see cref="Bench"/>, and must never change.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ProfileFormatTests
{
    private const string Channels = "ChannelNames=Pz,PO7,PO8";

    private static IEnumerable<int> Versions => Enumerable.Range(1, ProfileFile.Version);

    [Test]
    public void AProfileOfAnyVersionSpells(
        [ValueSource(nameof(Versions))] int version, [Values("Decoder=1", "Decoder=2", "Decoder=3")] string decoder)
    {
        using var folder = new TemporaryFolder();
        File.Copy(Released($"version-{version}.profile"), folder["copy.profile"]);
        using var bench = new Bench(decoder, Channels, "InterpretMode=1", $"ProfileFile={folder["copy.profile"]}");
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(bench.Link.Warnings, Is.Empty);
    }

    [Test]
    public void EveryValueOfAnyVersionIsSavedAgain([ValueSource(nameof(Versions))] int version)
    {
        using var folder = new TemporaryFolder();
        ProfileFile.Write(folder["copy.profile"], ProfileFile.ReadProfile(Released($"version-{version}.profile")));
        var saved = Values(folder["copy.profile"]);
        foreach (var (path, value) in Values(Released($"version-{version}.profile")))
        {
            if (path.EndsWith(".code", StringComparison.Ordinal))
            {
                // The matrix is 6 × 6, and its rows have the codes up to 6.
                int code = int.Parse(value, CultureInfo.InvariantCulture);
                var cells = Enumerable.Range(0, 6).Select(i => $"{(code <= 6 ? (6 * (code - 1)) + i : (6 * i) + code - 7)}");
                Assert.That(Enumerable.Range(0, 6).Select(i => saved[$"{path[..^4]}cells[{i}]"]), Is.EqualTo(cells), path);
            }
            else
            {
                Assert.That(saved[path], Is.EqualTo(value), path);
            }
        }

        static Dictionary<string, string> Values(string file) =>
            Leaves(JsonNode.Parse(File.ReadAllLines(file)[1])).ToDictionary(leaf => leaf.GetPath(), leaf => leaf.ToJsonString());

        static IEnumerable<JsonNode> Leaves(JsonNode? node) => node switch
        {
            JsonObject map => map.SelectMany(pair => Leaves(pair.Value)),
            JsonArray list => list.SelectMany(Leaves),
            _ => node is null ? [] : [node],
        };
    }

    [Test]
    public void APriorOfAnyVersionSpells([ValueSource(nameof(Versions))] int version)
    {
        string prior = Released($"version-{version}.prior");
        using var bench = new Bench(Channels, "InterpretMode=1", $"PriorFile={prior}");
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(ProfileFile.Describe(prior).ToDictionary()["channels"], Is.EqualTo(new[] { "Pz", "PO7", "PO8" }));
    }

    [Test]
    public void OtherLineEndingsTrailingSpacesAndAByteOrderMarkChangeNothing()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["crlf.prior"], File.ReadAllText(Released("version-1.prior")).ReplaceLineEndings(" \r\n"),
            new UTF8Encoding(true));
        Assert.That(
            ProfileFile.ReadPrior(folder["crlf.prior"]).Response, Is.EqualTo(ProfileFile.ReadPrior(Released("version-1.prior")).Response));
    }

    [Test]
    public void AnyDamageToTheBytesIsNoticed()
    {
        using var folder = new TemporaryFolder();
        byte[] whole = File.ReadAllBytes(Released("version-1.profile"));
        var random = new Random(1);
        for (int i = 0; i < 200; i++)
        {
            int at = random.Next(i % 4 < 2 ? 100 : whole.Length - 1);
            File.WriteAllBytes(folder["bad"], i % 2 == 0
                ? whole[..at] : [.. whole[..at], (byte)(whole[at] ^ (0x40 << (i / 4 % 2))), .. whole[(at + 1)..]]);
            Assert.That(() => ProfileFile.ReadProfile(folder["bad"]),
                Throws.TypeOf<BadInputException>().With.Message.StartWith(folder["bad"]), $"byte {at}");
        }
    }

    [Test]
    public void NonsenseWithARightChecksumIsRefusedOrHarmless(
        [Values("profile", "prior")] string kind, [Values("Decoder=1", "Decoder=2")] string decoder,
        [ValueSource(nameof(Versions))] int version)
    {
        string[] nonsense =
            ["null", "0", "-1", "7", "1e300", "2147483647", "\"NaN\"", "\"\"", "\"AACAfw==\"", "[]", "[null]", "{}", "true"];
        string json = File.ReadAllLines(Released($"version-{version}.{kind}"))[1];
        var random = new Random(version);
        for (int i = 0; i < 2 * nonsense.Length; i++)
        {
            using var folder = new TemporaryFolder();
            var root = JsonNode.Parse(json)!;
            var node = Pick(root, random);
            string change = $"{node.GetPath()} = {nonsense[i % nonsense.Length]}";
            node.ReplaceWith(JsonNode.Parse(nonsense[i % nonsense.Length]));
            byte[] body = Encoding.UTF8.GetBytes(root.ToJsonString());
            File.WriteAllBytes(folder["bad"],
                [.. Encoding.ASCII.GetBytes($"AdaptiveP3 {kind} {version} {Convert.ToHexStringLower(SHA256.HashData(body))}\n"), .. body]);

            using var bench = new Bench(decoder, Channels, "InterpretMode=1", "NumberOfSequences=1", $"{kind}File={folder["bad"]}");
            try
            {
                Assert.That(bench.Spell("A"), Has.Length.EqualTo(1), change);
            }
            catch (BadInputException refusal)
            {
                Assert.That(refusal.Message, Does.StartWith($"{kind}File is").IgnoreCase, change);
            }
        }
    }

    private static string Released(string name) => Repository.PathTo($"tests/BciModule.Speller.Tests/Profiles/Released/{name}");

    private static JsonNode Pick(JsonNode parent, Random random)
    {
        JsonNode[] children =
            [.. (parent is JsonObject map ? map.Select(pair => pair.Value) : parent as JsonArray ?? []).OfType<JsonNode>()];
        return children.Length == 0 || (parent.Parent is not null && random.Next(6) == 0) ? parent : Pick(
            random.GetItems(
                [.. children, .. children.Where(child => child is not JsonValue).SelectMany(child => Enumerable.Repeat(child, 3))], 1)[0],
                random);
    }
}
