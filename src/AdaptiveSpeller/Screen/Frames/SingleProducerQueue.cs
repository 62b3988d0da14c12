namespace AdaptiveSpeller.Screen.Frames;

/// <summary>
/// A queue from one thread to one other. Unlike the library's, it never spins while the other thread is off its processor.
/// </summary>
internal sealed class SingleProducerQueue<T>
    where T : struct
{
    private readonly T[] items = new T[256];
    private long written;
    private long read;

    /// <summary>Adds an item, unless the reader is so far behind that the queue is full.</summary>
    public void Offer(in T item)
    {
        if (written - Volatile.Read(ref read) < items.Length)
        {
            items[written % items.Length] = item;
            Volatile.Write(ref written, written + 1);
        }
    }

    public bool TryTake(out T item)
    {
        if (read == Volatile.Read(ref written))
        {
            item = default;
            return false;
        }

        item = items[read % items.Length];
        Volatile.Write(ref read, read + 1);
        return true;
    }
}
