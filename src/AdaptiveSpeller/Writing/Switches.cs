using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;

namespace AdaptiveSpeller.Writing;

/// <summary>What the person turns on and off with one key: silence, writing without learning, and the call for help.</summary>
internal sealed class Switches(Prompts prompts, HelpCall help)
{
    public bool IsMuted { get; private set; }

    public bool IsPrivate { get; private set; }

    /// <summary>Those that are on, in words. A call for help outranks the others.</summary>
    public string Status => help.IsSounding ? prompts["Calling"]
        : string.Join(
            " · ", new[] { IsMuted ? "Muted" : null, IsPrivate ? "Private" : null }.OfType<string>().Select(name => prompts[name]));

    public void Follow(KeyCap key)
    {
        (IsMuted, IsPrivate) = (IsMuted ^ key.Does(KeyAction.Mute), IsPrivate ^ key.Does(KeyAction.Private));
        if (key.Does(KeyAction.StopCall))
        {
            help.Answer();
        }
        else if (key.Does(KeyAction.Help))
        {
            help.Start();
        }
    }

    /// <summary>A key that would turn its switch off says so. The one that stops a call is still Help, and so as hard to select.</summary>
    public KeyCap Relabel(KeyCap key) =>
        IsMuted && key.Does(KeyAction.Mute) ? key.Labelled(prompts["UnmuteKey"])
        : IsPrivate && key.Does(KeyAction.Private) ? key.Labelled(prompts["LearnKey"])
        : help.IsSounding && key.Does(KeyAction.Help)
            ? key.Labelled(prompts["StopCallKey"]) with { Steps = [new(KeyAction.StopCall, ""), .. key.Steps] }
        : key;
}
