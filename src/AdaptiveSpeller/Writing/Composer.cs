using System.Text;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// The keyboard in use: which menu is on show, the words on offer, what is expected next, and what a selected key does to the text.
/// It knows nothing of what the person has been asked to write.
/// </summary>
internal sealed class Composer(Keyboard keyboard, Manuscript text, TextPredictor predictor)
{
    private const int DeepestTrail = 64;

    private readonly List<int> trail = [];
    private WordOffer?[] words = [];
    private Aftermath last;

    public Manuscript Text => text;

    public int Menu { get; private set; } = keyboard.First;

    /// <summary>Where going back leads.</summary>
    public int PreviousMenu => trail is [.., var menu] ? menu : keyboard.Behind(Menu);

    /// <summary>The cells on show, with the words of the last <see cref="Offer"/>.</summary>
    public IReadOnlyList<KeyCap> Keys { get; private set; } = [];

    /// <summary>The probability of each of <see cref="Keys"/>.</summary>
    public IReadOnlyList<double> Prior { get; private set; } = [];

    /// <summary>Goes to the first menu, and takes the text as it stands without learning from it.</summary>
    public void Restart()
    {
        trail.Clear();
        (Menu, last) = (keyboard.First, default);
        predictor.Continue(text.Text);
        Offer();
    }

    /// <summary>Brings <see cref="Keys"/> and <see cref="Prior"/> up to date with the text.</summary>
    public void Offer()
    {
        var grid = keyboard.Menus[Menu];
        last = last.TakenBack?.Menu == Menu ? last : last with { TakenBack = null };
        words = last.TakenBack is { } old ? [.. old.Words]
            : grid.WordCount > 0 ? Place(predictor.Offer(grid.WordCount), grid.WordCount)
            : [];
        KeyCap[] keys = [.. grid.Keys];
        int[] places = [.. Enumerable.Range(0, words.Length).Where(place => words[place] is not null)];
        double[] predicted = predictor.Predict([.. keys.Select(key => new Key(key.Text))], [.. places.Select(place => words[place]!)]);
        double[] language = [.. keys.Select((key, cell) => key.Face.Kind == KeyKind.Phrase ? 1 : key.Text == "" ? 0 : predicted[cell])];
        for (int i = 0; i < places.Length; i++)
        {
            var (word, cell) = (words[places[i]]!, grid.Words.Start.Value + places[i]);
            keys[cell] = new(new(word.Word, KeyKind.Word), [new(KeyAction.Complete, word.Completion)]);
            language[cell] = predicted[keys.Length + i];
        }

        (Keys, Prior) = (keys, CellPrior.Of(keys, language, text, last));
    }

    /// <summary>What a key would write, if that is all that it does to the text.</summary>
    public TextEdit? Preview(KeyCap key) =>
        key.Deletes ? null
        : key.Steps is [{ Action: KeyAction.Complete } step, ..]
            ? text.Completing(step.Text, standsAlone: key.Face.Kind == KeyKind.Phrase)
        : key.Text != "" ? text.Writing(key.Text)
        : null;

    /// <summary>Does what a key says to the text and the menu. Returns the selection as P3Speller would have entered it.</summary>
    public string Select(int cell, ReadOnlySpan<double> posterior)
    {
        var (key, menu, before) = (Keys[cell], Menu, text.Text);
        var choice = new Recollection(Menu, words, posterior.ToArray(), cell);
        var entered = new StringBuilder();
        Recollection? takenBack = null;
        bool hasWritten = false;
        foreach (var step in key.Steps)
        {
            string old = text.Text;
            switch (step.Action)
            {
                case KeyAction.Write or KeyAction.Complete:
                    var edit = step.Action == KeyAction.Write ? text.Writing(step.Text) : Preview(key)!.Value;
                    Write(edit);
                    entered.Append(edit.Removes > 0 ? "<BS>" : "").Append(step.Action == KeyAction.Write ? edit.Adds : Plain(edit.Adds));
                    continue;
                case KeyAction.Delete:
                    takenBack = text.Delete();
                    var (removed, added) = TextChange.Between(old, text.Text);
                    entered.Insert(entered.Length, "<BS>", Math.Max(removed, 1)).Append(Plain(added));
                    continue;
                case KeyAction.Undo:
                    takenBack = text.TakeBack();
                    break;
                case KeyAction.DeleteWord:
                    text.DeleteWord();
                    takenBack = null;
                    break;
                case KeyAction.Speak when old is [.., not '\n']:
                    Write(new(text.IsSoft ? 1 : 0, "\n"));
                    break;
                default:
                    Move(step);
                    break;
            }

            entered.Append(key.Face.Kind == KeyKind.Phrase ? "" : step.Text);
        }

        last = new(choice, hasWritten, Menu != menu, key.Deletes && text.Text != before, takenBack);
        Learn(key.Face.Kind == KeyKind.Phrase);
        return entered.ToString();

        void Write(TextEdit edit)
        {
            if (hasWritten)
            {
                text.Amend(edit);
            }
            else
            {
                text.Apply(edit, choice);
            }

            // The words of a selection that this key has just taken back would not fit the text any more.
            (hasWritten, takenBack) = (true, null);
        }
    }

    /// <summary>Takes a better posterior for the last selection, which stands, though mending it becomes more or less likely.</summary>
    public void Reconsider(ReadOnlySpan<double> posterior) => posterior.CopyTo(last.Choice!.Posterior);

    /// <summary>Tells the language of a change to the text; <paramref name="isGiven"/> where the person did not word it.</summary>
    public void Learn(bool isGiven)
    {
        if (isGiven)
        {
            predictor.Continue(text.Text);
        }
        else
        {
            predictor.Follow(text.Text);
        }
    }

    // A receiver must not take the person's text for a command.
    private static string Plain(string text) => text.Replace('<', '‹').Replace('>', '›');

    /// <summary>A word that is still on offer keeps its place, so the person need not look for it again.</summary>
    private WordOffer?[] Place(IReadOnlyList<WordOffer> offers, int places)
    {
        var placed = new WordOffer?[places];
        for (int place = 0; place < Math.Min(places, words.Length); place++)
        {
            placed[place] = offers.FirstOrDefault(offer => offer.Word == words[place]?.Word);
        }

        foreach (var offer in offers.Except(placed).ToArray())
        {
            placed[Array.IndexOf(placed, null)] = offer;
        }

        return placed;
    }

    private void Move(KeyStep step)
    {
        if (step.Action == KeyAction.Back)
        {
            Menu = PreviousMenu;
            trail.RemoveRange(Math.Max(0, trail.Count - 1), Math.Min(1, trail.Count));
        }
        else if (keyboard.Destination(step, Menu) is { } next && next != Menu)
        {
            if (step.Action != KeyAction.MorePhrases)
            {
                trail.Add(Menu);
                trail.RemoveRange(0, Math.Max(0, trail.Count - DeepestTrail));
            }

            Menu = next;
        }
    }
}
