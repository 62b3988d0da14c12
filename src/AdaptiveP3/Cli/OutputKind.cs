using System.Text;
using AdaptiveP3.Inspecting;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Speller.Profiles;
using BciModule.Studies.Swlda;

namespace AdaptiveP3.Cli;

/// <summary>A kind of file that a verb writes. It replaces only a file of its own kind, or an empty one.</summary>
/// <param name="Name">The kind, for messages.</param>
/// <param name="Recognizes">Whether an existing file is of this kind.</param>
internal sealed record OutputKind(string Name, Func<string, bool> Recognizes)
{
    private const int LargestWeights = 16 << 20;

    public static OutputKind Report { get; } = new("report", path => IsText(path, [".html", ".htm"], ["<!DOCTYPE html>"]));

    public static OutputKind Table { get; } =
        new("CSV table", path => IsText(path, [".csv"], ["person,decoder,", "person,day,", "repetition,method,"]));

    /// <summary>Whose it is can be checked only when the recordings have been read.</summary>
    public static OutputKind Profile { get; } = new("profile", path => Begins(path, "AdaptiveP3 profile "));

    public static OutputKind Prior { get; } = new("prior", path => Begins(path, "AdaptiveP3 prior "));

    /// <summary>A lab's whole parameter file may hold these weights too, and P300Classifier's have the same four names.</summary>
    public static OutputKind Weights { get; } = new("file of weights from train --swlda", path =>
    {
        try
        {
            return new FileInfo(path).Length <= LargestWeights && PrmFile.Read(path) is var found
                && found["Classifier"]?.Comment == SwldaTraining.Mark
                && found.All(parameter => parameter.Name is "Classifier" or "EpochLength" or "SpatialFilterType" or "TransmitChList");
        }
        catch (BadInputException)
        {
            return false;
        }
    });

    private static bool IsText(string path, string[] extensions, string[] beginnings) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            ? !ProfileFile.IsProfile(path) && !RecordingFacts.IsRecording(path)
            : beginnings.Any(beginning => Begins(path, beginning));

    private static bool Begins(string path, string beginning) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] start = new byte[32];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(start).TrimStart('\uFEFF').StartsWith(beginning, StringComparison.Ordinal);
    });
}
