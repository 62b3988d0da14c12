using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;

namespace AdaptiveSpeller.Writing;

/// <summary>What one key did to the text.</summary>
internal sealed record Edit
{
    /// <summary>Whether Delete would take it back.</summary>
    public bool Wrote { get; set; }

    /// <summary>Whether it may have removed what the person wrote.</summary>
    public bool Removed { get; set; }

    /// <summary>Whether its words are to be learned, and those that it removed unlearned.</summary>
    public bool Teaches { get; set; }

    public Choice? TakenBack { get; set; }

    /// <summary>The phrases that it wrote, which are to be said.</summary>
    public List<string> Phrases { get; } = [];

    /// <summary>See <see cref="Selection.Archived"/>.</summary>
    public string Archived { get; set; } = "";

    /// <summary>The text that it cleared.</summary>
    public string Cleared { get; set; } = "";
}

/// <summary>Carries out the steps of a key that change the text.</summary>
internal sealed class Editor(Manuscript text, Orthography orthography, Casing casing, ApplicationSettings settings)
{
    // Clearing is sent as backspaces, and can be undone. Of a long text, which would take minutes to send, that holds for the end alone.
    private const int LongestCleared = 400;

    public Manuscript Text => text;

    public Orthography Orthography => orthography;

    /// <summary>What a key would make of a text, if all it does to that is to write.</summary>
    public Draft? Preview(Draft draft, KeyCap key) =>
        key.Deletes ? null
        : key.Word is { } word ? orthography.Complete(draft, word)
        : key.Does(KeyAction.Accent) ? orthography.Accent(draft)
        : key.Text != "" ? orthography.Write(draft, key.Text)
        : null;

    /// <param name="key">The key.</param>
    /// <param name="choice">How it was selected.</param>
    /// <param name="learns">Whether the person's words are being learned.</param>
    public Edit Apply(KeyCap key, Choice choice, bool learns)
    {
        var edit = new Edit { Teaches = learns };
        foreach (var step in key.Steps)
        {
            switch (step.Action)
            {
                case KeyAction.Write:
                    Write(orthography.Write(text.Draft, step.Text));
                    break;
                case KeyAction.Complete:
                    Write(orthography.Complete(text.Draft, key.Word!));
                    break;
                case KeyAction.Accent when orthography.Accent(text.Draft) is { } accented:
                    Write(accented);
                    break;
                case KeyAction.Speak when text.Draft.Gap is not null || text.Text is [.., not '\n']:
                    Write(orthography.Write(text.Draft, "\n"));
                    break;
                case KeyAction.Phrase or KeyAction.Yes or KeyAction.No:
                    // The person did not word it, so it teaches nothing.
                    edit.Phrases.Add(casing.Ordinary(step.Action == KeyAction.Phrase ? step.Text : settings.Prompts[$"{step.Action}Key"]));
                    edit.Teaches = false;
                    Write(text.With(edit.Phrases[^1]));
                    break;
                case KeyAction.Replace:
                    Write(text.Without(step.Number, step.Text));
                    edit.Removed = true;
                    break;
                case KeyAction.Delete:
                    TakeBack(text.Delete(choice, learns));
                    break;
                case KeyAction.Undo:
                    TakeBack(text.Undo());
                    break;
                case KeyAction.DeleteWord:
                    text.DeleteWord(choice, learns);
                    TakeBack(null);
                    break;
                case KeyAction.Clear when text.Text != "":
                    // A copy is judged against the whole of its goal, so none of it may leave. What was said stays learned.
                    edit.Archived += settings.Goal is null && text.Text.Length > LongestCleared ? text.CutStart(LongestCleared) : "";
                    (edit.Cleared, edit.Removed, edit.Teaches) = (text.Text, true, false);
                    Write(new(""));
                    break;
            }
        }

        return edit;

        void Write(Draft next)
        {
            Action<Draft> change = edit.Wrote ? text.Amend : draft => text.Apply(draft, choice, edit.Teaches);
            change(next);

            // The words of a selection that this key has just taken back would not fit the text any more.
            (edit.Wrote, edit.TakenBack) = (true, null);
        }

        void TakeBack(Revision? revision) =>
            (edit.Wrote, edit.Removed, edit.TakenBack, edit.Teaches) = (false, true, revision?.Choice, revision?.Teaches ?? edit.Teaches);
    }

    /// <summary>Ends a line as part of the last change; the last line of all gets no line break.</summary>
    public void EndLine(bool isLast) => text.Amend(isLast ? orthography.End(text.Draft) : orthography.Write(text.Draft, "\n"));
}
