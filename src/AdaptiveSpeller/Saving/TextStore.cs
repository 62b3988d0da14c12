using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Saving;

/// <summary>The files of one text.</summary>
/// <param name="Text">The text itself.</param>
/// <param name="Earlier">Where text goes that has left the screen for good.</param>
/// <param name="Words">The words that the person has used.</param>
/// <param name="Spare">Its <see cref="SpareFile"/>.</param>
internal sealed record TextPaths(string Text, string Earlier, string Words, string Spare);

/// <summary>
/// Keeps one text, and the person's words. Saving never waits for the disk, and no fault of the disk costs any text: what could not be
/// written stays here, goes to the spare file, and is tried again with the next selection.
/// </summary>
/// <param name="paths">Null keeps them in memory only.</param>
internal sealed class TextStore(TextPaths? paths)
{
    private const string Remedy = "Writing goes on. Free some space, or check the folder's permissions.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly SpareFile? spare = paths is null ? null : new(paths.Spare);
    private IOperator? output;
    private Task writer = Task.CompletedTask;
    private (string Text, string Words) latest = ("", "");
    private string earlier = "";
    private string savedWords = "";
    private bool isWaiting;
    private bool isFailing;

    // Files that have never been read may hold text, so they must not be written over.
    private bool hasRead;

    /// <summary>At Set Config, the latest text and words. The files count unless they are behind, so a carer may edit them.</summary>
    public (string Text, string Words) Open(Preflight preflight, IOperator log)
    {
        output = log;
        if (paths is null || !Flush() || isFailing)
        {
            return latest;
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(paths.Text)!);
            latest.Text = string.Join('\n', SafeText.Read(paths.Text, preflight.Warn));
            latest.Words = savedWords = string.Join('\n', SafeText.Read(paths.Words, preflight.Warn));
            hasRead = true;
            latest.Text = spare!.Open() ?? latest.Text;
        }
        catch (Exception fault) when (SafeText.IsDiskFault(fault))
        {
            preflight.Warn($"The text may not be saved in {paths.Text} ({fault.Message.TrimEnd('.')}). {Remedy}");
        }

        return latest;
    }

    /// <summary>Has the text and the words written soon.</summary>
    /// <param name="text">The text.</param>
    /// <param name="words">The words, or null if they are as before.</param>
    /// <param name="shelved">What has been cut from the text, to be kept with the earlier text.</param>
    public void Save(string text, string? words = null, string shelved = "")
    {
        lock (gate)
        {
            latest = (text, words ?? latest.Words);
            if (paths is not null)
            {
                earlier += shelved;
                writer = isWaiting ? writer : writer.ContinueWith(_ => Write(paths, spare!), TaskScheduler.Default);
                isWaiting = true;
            }
        }
    }

    /// <summary>Waits for the disk; false if that takes unreasonably long.</summary>
    public bool Flush() => writer.Wait(Patience);

    private void Write(TextPaths to, SpareFile room)
    {
        string text, words, shelved;
        lock (gate)
        {
            ((text, words), shelved, isWaiting) = (latest, earlier, false);
        }

        // The spare file outranks the usual one, so it must never be the older.
        bool isSpared = room.IsInUse && TrySpare(room, shelved + text);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to.Text)!);
            foreach (string unread in hasRead ? [] : new[] { to.Text, to.Words }.Where(File.Exists))
            {
                string aside = SafeText.SetAside(unread);
                output?.Warn($"{unread} could not be read at Set Config. It is now {aside}.");
            }

            hasRead = true;
            if (shelved != "")
            {
                SafeText.Append(to.Earlier, shelved);
                lock (gate)
                {
                    (earlier, shelved) = (earlier[shelved.Length..], "");
                }
            }

            SafeText.Write(to.Text, text);
            if (room.IsInUse)
            {
                room.Write(null);
                isSpared = false;
            }

            if (words != savedWords)
            {
                SafeText.Write(to.Words, words);
                savedWords = words;
            }

            if (isFailing)
            {
                output?.Log($"The text is being saved in {to.Text} again.");
            }

            isFailing = false;
        }
        catch (Exception fault) when (SafeText.IsDiskFault(fault))
        {
            isSpared = isSpared || TrySpare(room, shelved + text);
            if (!isFailing)
            {
                output?.Warn($"The text could not be saved in {to.Text} ({fault.Message.TrimEnd('.')}). "
                    + (isSpared ? $"It is safe in {to.Spare}. " : "It is kept until this module ends, and goes to TextResult. ") + Remedy);
            }

            isFailing = true;
        }
    }

    private static bool TrySpare(SpareFile room, string text)
    {
        try
        {
            room.Write(text);
            return true;
        }
        catch (Exception fault) when (SafeText.IsDiskFault(fault))
        {
            return false;
        }
    }
}
