using AdaptiveSpeller.Keys;

namespace AdaptiveSpeller.Writing;

/// <summary>The menu on show, and the way by which the person came to it.</summary>
internal sealed class MenuTrail(Keyboard keyboard)
{
    private readonly List<int> trail = [];

    public int Menu { get; private set; } = keyboard.First;

    /// <summary>In a list, how often its page has been turned.</summary>
    public int Page { get; private set; }

    /// <summary>Where going back leads.</summary>
    public int Previous => trail is [.., var menu] ? menu : keyboard.Behind(Menu);

    public void Restart()
    {
        trail.Clear();
        (Menu, Page) = (keyboard.First, 0);
    }

    /// <summary>Follows a step, if it is one that leads somewhere.</summary>
    public void Follow(KeyStep step)
    {
        Page += step.Action == KeyAction.NextPage ? 1 : 0;
        if (step.Action == KeyAction.Back)
        {
            (Menu, Page) = (Previous, 0);
            trail.RemoveRange(Math.Max(0, trail.Count - 1), Math.Min(1, trail.Count));
        }
        else if (keyboard.Destination(step) is { } next && next != Menu)
        {
            trail.Remove(Menu);
            trail.Add(Menu);
            (Menu, Page) = (next, 0);
        }
    }
}
