using System.Text.Json;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller;

namespace AdaptiveP3.Tests.Replaying;

/// <summary>A temporary folder for short recordings of a simulated person, whose response is strong unless a test says otherwise.</summary>
internal sealed class SmallLab : IDisposable
{
    public const string Channels = "Fz Cz Pz PO7 PO8 Oz";

    private readonly TemporaryFolder folder = new();
    private int runs;

    public string Root => folder.Root;

    public string this[string relative] => Path.GetFullPath(folder[relative]);

    public static string?[] Each(JsonElement list, string field) =>
        [.. list.EnumerateArray().Select(each => each.GetProperty(field).GetString())];

    public static string?[] Texts(JsonElement list) => [.. list.EnumerateArray().Select(each => each.GetString())];

    /// <summary>Records copy spelling with 6 sequences. Each setting is <c>Name=Value</c>.</summary>
    public string Record(string path, string subject, string text, params string[] settings) =>
        Record(path, subject, text, attention: 2.5, alter: null, settings);

    public string Record(
        string path, string subject, string text, double attention, Action<SimulatedBlock>? alter, params string[] settings)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        var lab = new SimulatedLab(link, new(1) { Attention = attention }, ++runs);
        string[] usual =
            [$"ChannelNames={Channels}", $"SubjectName={subject}", "SamplingRate=128Hz", "SampleBlockSize=4", "NumberOfSequences=6"];
        foreach (string[] pair in usual.Concat(settings).Select(setting => setting.Split('=')))
        {
            lab.Parameters.Set(pair[0], pair[1]);
        }

        lab.SetConfig();
        lab.Run(text, new() { DataFile = Place(path), Alter = alter });
        return this[path];
    }

    /// <summary>The full path, in a folder that exists.</summary>
    public string Place(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        return this[path];
    }

    public void Dispose() => folder.Dispose();
}
