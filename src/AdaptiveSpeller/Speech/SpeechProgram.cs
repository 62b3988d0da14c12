using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using BciModule.Bci2000;

namespace AdaptiveSpeller.Speech;

/// <summary>Speaks through a program of the system's. The text goes to its input, so it is never an option and no shell sees it.</summary>
/// <param name="program">Its path, or its name on the PATH.</param>
/// <param name="rateOption">The option that takes words a minute.</param>
/// <param name="inputOptions">The options that make it read UTF-8 from its input.</param>
/// <param name="listing">The command that lists its voices.</param>
internal sealed partial class SpeechProgram(string program, string rateOption, string[] inputOptions, string listing) : ISynthesizer
{
    private static readonly TimeSpan LongestCheck = TimeSpan.FromSeconds(5);

    private string Name => Path.GetFileName(program);

    public void Check(VoiceSettings voice)
    {
        string path = Locate();
        using var patience = new CancellationTokenSource(LongestCheck);
        if (voice.Name != "" && Run(path, "", voice, patience.Token).ExitCode != 0)
        {
            throw new BadInputException(
                $"{Name} has no voice {BadInputException.Quote(voice.Name)}. Set SpeechVoice to one of `{listing}`");
        }
    }

    public void Speak(string text, VoiceSettings voice, CancellationToken cancellation)
    {
        // Both programs take what stands in double brackets for phonemes or commands.
        var (exitCode, complaints) = Run(Locate(), DoubledBracket().Replace(text, "$0 "), voice, cancellation);

        // espeak-ng reports success even when it finds nothing to play the sound on.
        string? error = complaints.LastOrDefault(line => line.StartsWith("error", StringComparison.OrdinalIgnoreCase));
        if (!cancellation.IsCancellationRequested && (exitCode != 0 || error is not null))
        {
            string said = BadInputException.Quote(error ?? complaints.LastOrDefault() ?? $"exit code {exitCode}");
            throw new BadInputException($"{Name} failed with {said}. Check that this computer can play sound");
        }
    }

    [GeneratedRegex(@"([\[\]])(?=\1)")]
    private static partial Regex DoubledBracket();

    private string Locate() =>
        $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program)).Prepend(program)
            .FirstOrDefault(path => Path.IsPathRooted(path) && File.Exists(path))
        ?? throw new BadInputException($"{Name} is not installed. Install it, and press Set Config");

    private (int ExitCode, string[] Complaints) Run(string path, string text, VoiceSettings voice, CancellationToken cancellation)
    {
        string[] choice = voice.Name == "" ? [] : ["-v", voice.Name];
        var start = new ProcessStartInfo(path, [.. choice, rateOption, $"{voice.WordsAMinute}", .. inputOptions])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        try
        {
            using var process = Process.Start(start)!;
            using var stopping = cancellation.Register(() => process.Kill(entireProcessTree: true));
            process.BeginOutputReadLine();
            var complaints = process.StandardError.ReadToEndAsync(CancellationToken.None);
            Send(process.StandardInput, text);
            process.WaitForExit();
            string[] lines = complaints.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return (process.ExitCode, lines);
        }
        catch (Win32Exception fault)
        {
            throw new BadInputException($"{path} cannot be started. Install it again", fault);
        }
    }

    private static void Send(StreamWriter input, string text)
    {
        try
        {
            input.WriteLine(text);
            input.Close();
        }
        catch (IOException)
        {
            // It has ended without reading, and its exit code says why.
        }
    }
}
