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

    private readonly BlockingCollection<(string Text, CancellationToken Stopped)> waiting = new(MostWaiting);
    private readonly CancellationTokenSource closing = new();
    private readonly ISynthesizer synthesizer;
    private readonly Thread thread;
    private CancellationTokenSource stopping = new();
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
        hasComplained &= wanted.Name == (setup?.Wanted ?? wanted.Name);
        var usual = wanted with { Name = "" };
        string? none = Fault(() => synthesizer.Check(usual)), other = null;
        var chosen = wanted.Name.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(name => wanted with { Name = name }).FirstOrDefault(voice => none is null && Exists(voice));
        setup = new(wanted.Name, chosen ?? usual, output);
        string? instead = chosen is null && other is not null ? $"The usual voice will speak: {other}." : null;
        Complain(none is not null ? Silence(none) : instead, preflight.Warn);

        bool Exists(VoiceSettings voice)
        {
            string? fault = Fault(() => synthesizer.Check(voice));
            other ??= fault;
            return fault is null;
        }
    }

    // Control characters are commands to some synthesizers.
    public void Say(string text)
    {
        try
        {
            waiting.TryAdd((string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim(), stopping.Token));
        }
        catch (InvalidOperationException)
        {
            // The program is ending, and a call for help has sounded once more.
        }
    }

    public void Stop() => Interlocked.Exchange(ref stopping, new()).CancelAsync();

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
        foreach (var (text, stopped) in waiting.GetConsumingEnumerable()
            .Where(each => each.Text != "" && !each.Stopped.IsCancellationRequested && !closing.IsCancellationRequested))
        {
            // Several times what the slowest voice needs, so that one that hangs does not silence all that follows.
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(closing.Token, stopped);
            patience.CancelAfter(TimeSpan.FromSeconds(15 + text.Length));
            if (setup is { } now && Fault(() => synthesizer.Speak(text, now.Voice, patience.Token)) is { } reason)
            {
                Complain(Silence(reason), now.Output.Warn);
            }
        }
    }

    private sealed record Setup(string Wanted, VoiceSettings Voice, IOperator Output);
}
