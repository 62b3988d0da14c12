using System.Text;
using BciModule.Decoding.Language;

namespace AdaptiveP3.Installing;

/// <summary>
/// The fragments and batch files of <c>bci2000-params</c>, and the languages for a lab to copy. The executable carries them.
/// </summary>
internal static class ShippedFiles
{
    private const string Prefix = "bci2000-params/";

    public static IEnumerable<InstallFile> All()
    {
        var assembly = typeof(ShippedFiles).Assembly;
        foreach (string name in assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Order())
        {
            // A batch file starts only with its system's own line ending.
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            byte[] bytes = Encoding.UTF8.GetBytes(reader.ReadToEnd().ReplaceLineEndings());
            yield return new InstallFile(name[Prefix.Length..].Replace('\\', '/'), bytes, name.EndsWith(".bat", StringComparison.Ordinal));
        }

        foreach (string file in ShippedLanguages.Files)
        {
            string text = string.Concat(ShippedLanguages.Lines(file)!.Select(line => line + Environment.NewLine));
            yield return new InstallFile($"parms/AdaptiveSpeller/languages/{file}", Encoding.UTF8.GetBytes(text));
        }
    }
}
