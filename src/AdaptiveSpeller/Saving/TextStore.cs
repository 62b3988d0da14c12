using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Saving;

/// <summary>
/// Keeps one text, and the person's words. Saving never waits for the disk, and no fault of the disk costs any text: what could not be
/// written stays here, goes to the spare file, and is tried again with the next selection.
/// </summary>
/// <param name="files">Null keeps them in memory only.</param>
internal sealed class TextStore(TextFiles? files)
{
    private const string Remedy = "Writing goes on. Free some space, or check the folder's permissions.";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    // It guards latest, earlier and isWaiting. The files and isFailing belong to the writer, and to Open once that is idle.
    private readonly Lock gate = new();
    private IOperator? output;
    private Task writer = Task.CompletedTask;
    private (string Text, string Words) latest = ("", "");
    private string earlier = "";
    private bool isWaiting;
    private bool isFailing;

    public TextFiles? Files => files;

    /// <summary>At Set Config, the latest text and words. The files count unless they are behind, so a carer may edit them.</summary>
    public (string Text, string Words) Open(Func<char, int> fit, Preflight preflight, IOperator log)
    {
        output = log;
        if (files is null || !Flush() || isFailing)
        {
            return latest;
        }

        try
        {
            Directory.CreateDirectory(files.Folder);
            latest.Text = files.Text.Read(fit, preflight.Warn);
            latest.Text = files.Spare.Read() ?? latest.Text;
            latest.Words = files.Words.Read(fit, preflight.Warn);
            files.Spare.Reserve();
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            preflight.Warn($"The text may not be saved in {files.Text.Location} ({fault.Message.TrimEnd('.')}). {Remedy}");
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
            if (files is not null)
            {
                earlier += shelved;
                writer = isWaiting ? writer : writer.ContinueWith(_ => Write(files, output!), TaskScheduler.Default);
                isWaiting = true;
            }
        }
    }

    /// <summary>Waits for the disk; false if that takes unreasonably long.</summary>
    public bool Flush() => writer.Wait(Patience);

    private static bool TrySpare(SpareFile spare, string text)
    {
        try
        {
            spare.Write(text);
            return true;
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            return false;
        }
    }

    private void Write(TextFiles to, IOperator log)
    {
        string text, words, shelved;
        lock (gate)
        {
            ((text, words), shelved, isWaiting) = (latest, earlier, false);
        }

        // The spare file outranks the usual one, so it must never be the older.
        bool isSpared = to.Spare.IsInUse && TrySpare(to.Spare, shelved + text);
        try
        {
            Directory.CreateDirectory(to.Folder);
            if (shelved != "")
            {
                SafeText.Append(to.EarlierPath, shelved);
                lock (gate)
                {
                    (earlier, shelved) = (earlier[shelved.Length..], "");
                }
            }

            to.Text.Write(text, log.Warn);
            if (to.Spare.IsInUse)
            {
                to.Spare.Write(null);
                isSpared = false;
            }

            to.Words.Write(words, log.Warn);
            if (isFailing)
            {
                log.Log($"The text is being saved in {to.Text.Location} again.");
            }

            isFailing = false;
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            isSpared = isSpared || TrySpare(to.Spare, shelved + text);
            if (!isFailing)
            {
                string kept = isSpared ? $"It is safe in {to.Spare.Location}" : "It is kept until this module ends, and goes to TextResult";
                log.Warn($"The text could not be saved in {to.Text.Location} ({fault.Message.TrimEnd('.')}). {kept}. {Remedy}");
            }

            isFailing = true;
        }
    }
}
