using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// The keyboard in use: which menu is on show, the words on offer, what is expected next, and what a selected key does.
/// It knows nothing of what the person has been asked to write.
/// </summary>
internal sealed class Composer(Keyboard keyboard, Editor editor, Lists lists, TextPredictor predictor, CellPrior prior)
{
    private readonly MenuTrail menus = new(keyboard);
    private WordOffer?[] words = [];
    private double[] language = [];
    private LastSelection last;

    public Manuscript Text => editor.Text;

    public int Menu => menus.Menu;

    /// <inheritdoc cref="MenuTrail.Previous"/>
    public int PreviousMenu => menus.Previous;

    /// <summary>The cells on show, with the words of the last <see cref="Offer"/>.</summary>
    public IReadOnlyList<KeyCap> Keys { get; private set; } = [];

    /// <summary>The probability, at the last <see cref="Offer"/>, that the sentence ends after its last finished word.</summary>
    public double Ending { get; private set; }

    /// <summary>The probability of each of <see cref="Keys"/>.</summary>
    public double[] Prior() => prior.Of(Keys, language, Text.Draft, last with { Moved = last.Moved && Menu != keyboard.First });

    /// <summary>Goes to the first menu.</summary>
    public void Restart()
    {
        menus.Restart();
        last = default;
    }

    /// <summary>Brings <see cref="Keys"/> up to date with the text.</summary>
    /// <param name="relabel">Gives a key whose caption depends on something else, such as Mute, its present one.</param>
    public void Offer(Func<KeyCap, KeyCap> relabel)
    {
        var (grid, draft) = (keyboard.Menus[Menu], Text.Draft);
        predictor.Continue(draft.Head);

        // A key of several steps may be taken back by halves, and then its words fit the text no more.
        bool isAsBefore = last.TakenBack?.Menu == Menu && last.TakenBack.Text.Head == draft.Head && keyboard.ListOf(Menu) is null;
        last = isAsBefore ? last : last with { TakenBack = null };

        // Where there are no letters, the person has come for a number.
        words = last.TakenBack is { } old ? [.. old.Words]
            : grid.WordCount > 0 ? Place(predictor.Offer(grid.WordCount, onlyNumbers: !grid.HasLetters), grid.WordCount)
            : [];
        KeyCap[] keys =
            [.. (keyboard.ListOf(Menu) is { } list ? keyboard.Page(lists.Items(list, draft.Text), menus.Page) : grid.Keys).Select(relabel)];
        int[] places = [.. Enumerable.Range(0, words.Length).Where(place => words[place] is not null)];
        double[] predicted = predictor.Predict([.. keys.Select(key => new Key(key.Text))], [.. places.Select(place => words[place]!)]);
        language = [.. keys.Select((key, cell) => key.Face.Kind == KeyKind.Phrase ? 1
            : key.Does(KeyAction.Accent) && editor.Preview(draft, key) is not null ? prior.OfAccent(draft)
            : key.Text == "" ? 0
            : predicted[cell])];
        for (int i = 0; i < places.Length; i++)
        {
            var (word, cell) = (words[places[i]]!, grid.Words.Start.Value + places[i]);
            keys[cell] =
                new(new(editor.Orthography.Label(draft, word), KeyKind.Word), [new(KeyAction.Complete, word.Completion)]) { Word = word };
            language[cell] = predicted[keys.Length + i];
        }

        (Keys, Ending) = (keys, predictor.Ending);
    }

    /// <inheritdoc cref="Editor.Preview"/>
    public Draft? Preview(Draft draft, KeyCap key) => editor.Preview(draft, key);

    /// <inheritdoc cref="Editor.EndLine"/>
    public void EndLine(bool isLast) => editor.EndLine(isLast);

    /// <summary>Does what a key says to the text and the menu.</summary>
    public Edit Select(int number, int cell, ReadOnlySpan<double> posterior, bool learns)
    {
        var (key, menu, before) = (Keys[cell], Menu, Text.Draft);
        var choice = new Choice(number, Menu, before, words, posterior.ToArray(), cell);
        var edit = editor.Apply(key, choice, learns);
        key.Steps.ToList().ForEach(menus.Follow);
        last = new(choice, edit.Wrote, Menu != menu, key.Deletes && Text.Draft != before, edit.TakenBack);
        return edit;
    }

    public void Reconsider(ReadOnlySpan<double> posterior) => posterior.CopyTo(last.Choice!.Posterior);

    /// <summary>A word that is still on offer keeps its place, so the person need not look for it again.</summary>
    private WordOffer?[] Place(IReadOnlyList<WordOffer> offers, int places)
    {
        var placed = new WordOffer?[places];
        for (int place = 0; place < Math.Min(places, words.Length); place++)
        {
            placed[place] = offers.FirstOrDefault(offer => offer.Spelling == words[place]?.Spelling);
        }

        foreach (var offer in offers.Except(placed).ToArray())
        {
            placed[Array.IndexOf(placed, null)] = offer;
        }

        return placed;
    }
}
