namespace AdaptiveSpeller.Showing;

/// <summary>Says the person's text aloud.</summary>
internal interface IVoice
{
    /// <summary>Queues a text and returns at once. It never throws: a voice that fails warns the operator once.</summary>
    void Say(string text);

    /// <summary>Cuts short what is being said, and drops what is waiting.</summary>
    void Stop()
    {
    }
}
