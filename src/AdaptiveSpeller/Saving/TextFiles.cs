namespace AdaptiveSpeller.Saving;

/// <summary>The files of one text.</summary>
/// <param name="folder">Where they are.</param>
/// <param name="subject">The person's name, as a file can have it. All their texts share their words.</param>
/// <param name="name">The text's.</param>
internal sealed class TextFiles(string folder, string subject, string name)
{
    public string Folder => folder;

    public SafeText Text { get; } = new(Path.Combine(folder, $"{name}.txt"));

    /// <summary>The words that the person has used.</summary>
    public SafeText Words { get; } = new(Path.Combine(folder, $"{subject}.words.txt"));

    public SpareFile Spare { get; } = new(Path.Combine(folder, $"{name}.spare"));

    /// <summary>Where text goes that has left the screen for good.</summary>
    public string EarlierPath { get; } = Path.Combine(folder, $"{name}.earlier.txt");
}
