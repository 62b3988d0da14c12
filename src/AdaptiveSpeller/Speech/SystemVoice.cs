using System.Collections.Concurrent;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Speech;

/// <summary>
/// Says texts one after another, on a thread of its own. A voice that fails is reported once, and tried again for each text.
/// </summary>
internal sealed class SystemVoice : IVoice, IDisposable
{
    private const int MostWaiting = 16;
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(4);

    private readonly BlockingCollection<string> waiting = new(MostWaiting);
    private readonly CancellationTokenSource closing = new();
    private readonly ISynthesizer synthesizer;
    private readonly Thread thread;
    private volatile Setup? setup;
    private volatile bool hasComplained;

    public SystemVoice(ISynthesizer synthesizer)
    {
        this.synthesizer = synthesizer;
        thread = new Thread(SpeakAll) { IsBackground = true, Name = "Voice" };
        thread.Start();
    }

    /// <summary>
    /// Takes a Set Config's settings. A named voice that is missing gives way to the usual one, since any is better than none.
    /// </summary>
    public void Configure(Preflight preflight, IOperator output)
    {
        var wanted = VoiceSettings.Read(preflight);
        var usual = wanted with { Name = "" };
        hasComplained &= wanted.Name == (setup?.Wanted ?? wanted.Name);
        string? none = Fault(() => synthesizer.Check(usual));
        string? other = none is null && wanted != usual ? Fault(() => synthesizer.Check(wanted)) : null;
        setup = new(wanted.Name, other is null ? wanted : usual, output);
        Complain(none is not null ? Silence(none) : other is not null ? $"The usual voice will speak: {other}." : null, preflight.Warn);
    }

    public void Say(string text) => waiting.TryAdd(text);

    /// <summary>Gives what is being said a few seconds to end.</summary>
    public void Dispose()
    {
        waiting.CompleteAdding();
        if (!thread.Join(LastWords))
        {
            closing.Cancel();
            thread.Join(LastWords);
        }
    }

    // Control characters are commands to some synthesizers, and most of them spell out short words that are all in capitals.
    private static string Plain(string text)
    {
        string plain = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        return plain.Any(char.IsLower) ? plain : plain.ToLowerInvariant();
    }

    private static string Silence(string reason) => $"There is no voice, so the text is shown but not spoken: {reason}.";

    private static string? Fault(Action attempt)
    {
        try
        {
            attempt();
            return null;
        }
        catch (Exception fault) when (fault is BadInputException or IOException or InvalidOperationException)
        {
            return fault.Message.TrimEnd('.');
        }
    }

    private void Complain(string? message, Action<string> warn)
    {
        if (message is not null && !hasComplained)
        {
            hasComplained = true;
            warn(message);
        }
    }

    private void SpeakAll()
    {
        var texts = waiting.GetConsumingEnumerable().Select(Plain);
        foreach (string text in texts.Where(text => text != "" && !closing.IsCancellationRequested))
        {
            // Several times what the slowest voice needs, so that one that hangs does not silence all that follows.
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(closing.Token);
            patience.CancelAfter(TimeSpan.FromSeconds(15 + text.Length));
            if (setup is { } now && Fault(() => synthesizer.Speak(text, now.Voice, patience.Token)) is { } reason)
            {
                Complain(Silence(reason), now.Output.Warn);
            }
        }
    }

    private sealed record Setup(string Wanted, VoiceSettings Voice, IOperator Output);
}
