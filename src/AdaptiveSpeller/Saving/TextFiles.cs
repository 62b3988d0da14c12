namespace AdaptiveSpeller.Saving;

/// <summary>All that is kept of one person's writing.</summary>
/// <param name="Text">Their text.</param>
/// <param name="Learned">The counts of their words.</param>
/// <param name="Phrases">The sentences that they have kept as phrases.</param>
internal sealed record SavedWriting(string Text = "", string Learned = "", string Phrases = "")
{
    /// <summary>What a carer has listed for them, which is only read.</summary>
    public string CarersWords { get; init; } = "";

    /// <summary>At Set Config, the end of the text that has left the screen.</summary>
    public string Earlier { get; init; } = "";
}

/// <summary>The files of one text.</summary>
/// <param name="folder">Where they are.</param>
/// <param name="subject">The person's name, as a file can have it. All their texts share their words and phrases.</param>
/// <param name="name">The text's.</param>
internal sealed class TextFiles(string folder, string subject, string name)
{
    public string Folder => folder;

    public SafeText Text { get; } = new(Path.Combine(folder, $"{name}.txt"));

    public SafeText Learned { get; } = new(Path.Combine(folder, $"{subject}.learned.txt"));

    public SafeText Phrases { get; } = new(Path.Combine(folder, $"{subject}.phrases.txt"));

    /// <summary>The carer's list. Nothing ever writes, moves or renames it.</summary>
    public string CarersWordsPath { get; } = Path.Combine(folder, $"{subject}.words.txt");

    public SpareFile Spare { get; } = new(Path.Combine(folder, $"{name}.spare"));

    /// <summary>Where text goes that has left the screen for good.</summary>
    public string EarlierPath { get; } = Path.Combine(folder, $"{name}.earlier.txt");
}
