using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// The keyboard in use: which menu is on show, the words on offer, what is expected next, and what a selected key does to the text.
/// It knows nothing of what the person has been asked to write.
/// </summary>
internal sealed class Composer(Keyboard keyboard, Manuscript text, TextPredictor predictor, CellPrior prior)
{
    private const int DeepestTrail = 64;

    private readonly List<int> trail = [];
    private WordOffer?[] words = [];
    private double[] language = [];
    private LastSelection last;

    public Manuscript Text => text;

    public int Menu { get; private set; } = keyboard.First;

    /// <summary>Where going back leads.</summary>
    public int PreviousMenu => trail is [.., var menu] ? menu : keyboard.Behind(Menu);

    /// <summary>The cells on show, with the words of the last <see cref="Offer"/>.</summary>
    public IReadOnlyList<KeyCap> Keys { get; private set; } = [];

    /// <summary>The probability of each of <see cref="Keys"/>.</summary>
    public double[] Prior() => prior.Of(Keys, language, text, last);

    /// <summary>Goes to the first menu, and takes the text as it stands without learning from it.</summary>
    public void Restart()
    {
        trail.Clear();
        (Menu, last) = (keyboard.First, default);
        predictor.Continue(text.Text);
    }

    /// <summary>Brings <see cref="Keys"/> up to date with the text.</summary>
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
        language = [.. keys.Select((key, cell) => key.Face.Kind == KeyKind.Phrase ? 1 : key.Text == "" ? 0 : predicted[cell])];
        for (int i = 0; i < places.Length; i++)
        {
            var (word, cell) = (words[places[i]]!, grid.Words.Start.Value + places[i]);
            keys[cell] = new(new(word.Word, KeyKind.Word), [new(KeyAction.Complete, word.Completion)]);
            language[cell] = predicted[keys.Length + i];
        }

        Keys = keys;
    }

    /// <summary>What a key would write, if that is all that it does to the text.</summary>
    public TextEdit? Preview(KeyCap key) =>
        key.Deletes ? null
        : key.Steps is [{ Action: KeyAction.Complete } step] ? text.Completing(step.Text)
        : key.Text != "" ? text.Writing(key.Text)
        : null;

    /// <summary>Does what a key says to the text and the menu. Returns the number of the selection that it took back.</summary>
    public int? Select(int number, int cell, ReadOnlySpan<double> posterior)
    {
        var (key, menu, before) = (Keys[cell], Menu, text.Text);
        var choice = new Choice(number, Menu, words, posterior.ToArray(), cell);
        Choice? takenBack = null;
        bool hasWritten = false;
        foreach (var step in key.Steps)
        {
            switch (step.Action)
            {
                case KeyAction.Write:
                    Write(text.Writing(step.Text));
                    break;
                case KeyAction.Complete:
                    Write(text.Completing(step.Text));
                    break;
                case KeyAction.Phrase:
                    Write(text.Interjecting(step.Text));
                    break;
                case KeyAction.Delete:
                    takenBack = text.Delete();
                    break;
                case KeyAction.Undo:
                    takenBack = text.TakeBack();
                    break;
                case KeyAction.DeleteWord:
                    text.DeleteWord();
                    takenBack = null;
                    break;
                case KeyAction.Speak when text.Text is [.., not '\n']:
                    Write(new(text.IsSoft ? 1 : 0, "\n"));
                    break;
                default:
                    Move(step);
                    break;
            }
        }

        last = new(choice, hasWritten, Menu != menu, key.Deletes && text.Text != before, takenBack);
        return takenBack?.Number;

        void Write(TextEdit edit)
        {
            Action<TextEdit> change = hasWritten ? text.Amend : edit => text.Apply(edit, choice);
            change(edit);

            // The words of a selection that this key has just taken back would not fit the text any more.
            (hasWritten, takenBack) = (true, null);
        }
    }

    public void Reconsider(ReadOnlySpan<double> posterior) => posterior.CopyTo(last.Choice!.Posterior);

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
