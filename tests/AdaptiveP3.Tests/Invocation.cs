using System.Text.Json;
using AdaptiveP3.Cli;

namespace AdaptiveP3.Tests;

/// <summary>What a command line did, run in this process with its output piped.</summary>
internal sealed record Invocation(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static Invocation Of(params string[] arguments) => Of(arguments, CancellationToken.None);

    public static Invocation Of(string[] arguments, CancellationToken cancellation)
    {
        using StringWriter output = new(), error = new();
        using var terminal = new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        int code = Program.Run(arguments, terminal, cancellation);
        return new Invocation(code, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit code 0.</summary>
    public Invocation Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Error + Output);
        return this;
    }

    /// <summary>Asserts this exit code, and one line on standard error that holds all of <paramref name="words"/>.</summary>
    public void Refused(int exitCode, params string[] words)
    {
        Assert.That(ExitCode, Is.EqualTo(exitCode), Error);
        Assert.That(Error.TrimEnd(), Does.Not.Contain("\n").And.Not.Contain("Exception"));
        Array.ForEach(words, word => Assert.That(Error, Does.Contain(word)));
    }
}
