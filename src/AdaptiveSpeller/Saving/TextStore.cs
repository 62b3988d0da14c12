using AdaptiveSpeller.Writing;
using BciModule.Bci2000;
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
    private const string Remedy = "Writing goes on. Close any program that has it open, or check free space and permissions.";

    // Lines of the carer's list. The last are the ones that count, since that is where a name is added.
    private const int MostListed = 100_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    // It guards latest, earlier and isWaiting. The files and isFailing belong to the writer, and to Open once that is idle.
    private readonly Lock gate = new();
    private IOperator? output;
    private Task writer = Task.CompletedTask;
    private SavedWriting latest = new();
    private string earlier = "";
    private bool isWaiting;
    private bool isFailing;

    public TextFiles? Files => files;

    /// <summary>What was last read or saved.</summary>
    public SavedWriting Latest => latest;

    /// <summary>
    /// At Set Config, brings <see cref="Latest"/> up to date. The files count unless they are behind, so a carer may edit them.
    /// </summary>
    public SavedWriting Open(Func<char, int> fit, Preflight preflight, IOperator log)
    {
        output = log;
        latest = files is null ? latest : latest with { CarersWords = ReadCarersWords(files.CarersWordsPath, fit, preflight) };
        if (files is null || !Flush() || isFailing)
        {
            return latest;
        }

        try
        {
            Directory.CreateDirectory(files.Folder);
            latest = latest with { Text = files.Text.Read(fit, preflight.Warn) };
            latest = latest with { Text = files.Spare.Read() ?? latest.Text };
            latest = latest with { Learned = files.Learned.Read(fit, preflight.Warn), Phrases = files.Phrases.Read(fit, preflight.Warn) };
            latest = latest with { Earlier = SafeText.ReadEnd(files.EarlierPath, Lists.EarlierLength) };
            files.Spare.Reserve();
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            preflight.Warn($"The text may not be saved in {files.Text.Location} ({fault.Message.TrimEnd('.')}). {Remedy}");
        }

        return latest;
    }

    /// <summary>Has it all written soon.</summary>
    /// <param name="writing">The text, the words and the phrases.</param>
    /// <param name="shelved">What is to be kept with the earlier text.</param>
    public void Save(SavedWriting writing, string shelved = "")
    {
        lock (gate)
        {
            latest = writing;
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

    private static string ReadCarersWords(string path, Func<char, int> fit, Preflight preflight)
    {
        try
        {
            string[] lines = File.Exists(path) ? TextFile.ReadProse(path, fit).Lines : [];
            if (lines.Length > MostListed + 1)
            {
                preflight.Warn($"Only the last {MostListed} lines of {path} are offered. Name so long a list in OwnText.");
            }

            return string.Join('\n', lines.TakeLast(MostListed + 1));
        }
        catch (BadInputException fault)
        {
            preflight.Warn($"{fault.Message.TrimEnd('.')}. Its words are not offered until it can be read at a Set Config.");
            return "";
        }
    }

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
        string text, words, phrases, shelved;
        lock (gate)
        {
            ((text, words, phrases), shelved, isWaiting) = (latest, earlier, false);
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

            to.Learned.Write(words, log.Warn);
            to.Phrases.Write(phrases, log.Warn);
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
