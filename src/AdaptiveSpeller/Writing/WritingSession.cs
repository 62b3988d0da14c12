using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Speech;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Protocol;

namespace AdaptiveSpeller.Writing;

/// <summary>The keys for the next selection, and in copy mode the one that a perfect writer would want.</summary>
internal sealed record KeyOffer(int Menu, IReadOnlyList<KeyCap> Keys, int? Wanted)
{
    /// <summary>In copy mode, the cell that a writer who overlooks the offered words would want.</summary>
    public int? WantedLetter { get; init; }

    /// <summary>What to tell the person while they choose.</summary>
    public string Prompt { get; init; } = "";
}

/// <summary>
/// One person's writing, from one Set Config to the next. The block's thread makes a <see cref="Selection"/>, which is cheap. Another
/// thread then has it spoken, sent and saved, and finds the next words. All that needs those waits for them, so no result depends on
/// which thread is quicker.
/// </summary>
internal sealed class WritingSession
{
    /// <inheritdoc cref="Narrator.SaidPrefix"/>
    public const string SaidPrefix = Narrator.SaidPrefix;

    private readonly ApplicationSettings settings;
    private readonly WritingPolicy policy;
    private readonly TextStore store;
    private readonly PersonalWords words;
    private readonly Casing casing;
    private readonly Lists lists;
    private readonly Composer composer;
    private readonly Switches switches;
    private readonly Narrator narrator;
    private readonly CopyGoal? goal;
    private readonly Action<Selection> listeners;
    private readonly Queue<uint> typed = [];
    private Task<KeyOffer> next = Task.FromResult(new KeyOffer(0, [], null));
    private int selections;
    private string? lastSpoken;

    public WritingSession(
        ApplicationSettings settings, WritingPolicy policy, TextStore store, IVoice voice, IOperator log, IScreen? screen = null)
    {
        var (rules, alphabet, saved) = (settings.Pack.Rules, settings.Keyboard.Alphabet, store.Latest);
        var list = new WordList(saved.CarersWords.Split('\n'));
        narrator = new(voice, log, list.Pronunciations, rules.Pronunciations);
        (this.settings, this.policy, this.store, screen) = (settings, policy, store, screen ?? new NoDevices());
        words = new(settings.Language, alphabet, rules.Sentences, saved.Learned.Split('\n'), list);
        (casing, lists) = (new(words, settings.CaseModel, rules), new(settings, words, saved.Phrases, saved.Earlier));
        var editor = new Editor(new(saved.Text, rules.Sentences), new(alphabet, casing, rules), casing, settings);
        composer = new(settings.Keyboard, editor, lists, new(words), new(policy));
        goal = settings.Goal is { } lines ? new(lines, settings.Keyboard, settings.Keystrokes, composer) : null;
        Help = new(settings.Prompts["HelpCall"], narrator, screen, log);
        switches = new(settings.Prompts, Help);
        listeners = selection => Perform(selection, narrator, screen);
        listeners += settings.Destination is { } address ? new SelectionSender(address, log).Send : null;
        listeners += selection => (switches.IsPrivate ? null : Selected)?.Invoke(selection);
    }

    /// <summary>Raised off the block's thread, except while the person writes without learning.</summary>
    public event Action<Selection>? Selected;

    public HelpCall Help { get; }

    public string Text => composer.Text.Text;

    /// <summary>In copy mode, the line in hand and how much of it is written.</summary>
    public (string Line, int Done) ShownGoal => goal?.Shown ?? ("", 0);

    public bool IsCopied => goal is { IsReached: true };

    public bool IsOfferReady => next.IsCompleted;

    /// <summary>Waits, unless <see cref="IsOfferReady"/>.</summary>
    public KeyOffer Offer => next.Result;

    /// <summary>Whether some of the text's changes have yet to go into <c>TypedCharacter</c>.</summary>
    public bool HasTyped => typed.Count > 0;

    /// <summary>A scene with what only the writing knows: where the caret is, and what lasts, such as a call for help.</summary>
    public Scene Annotate(Scene scene) =>
        scene with { AfterCaret = Math.Min(composer.Text.Draft.Gap?.Tail.Length ?? 0, scene.Text.Length), Status = switches.Status };

    /// <summary>Says something of the speller's own, which a carer must hear even while the person's voice is off.</summary>
    public void Announce(string text) => narrator.Say(text);

    public bool TryTakeTyped(out uint codePointOrBackspace) => typed.TryDequeue(out codePointOrBackspace);

    /// <summary>The probability of each key of <see cref="Offer"/>, given all that <see cref="Reconsider"/> has been told.</summary>
    public double[] Prior()
    {
        next.Wait();
        return composer.Prior();
    }

    /// <summary>Takes a better posterior for the last selection, which stands, though mending it becomes more or less likely.</summary>
    public void Reconsider(ReadOnlySpan<double> posterior) => composer.Reconsider(posterior);

    /// <summary>A copy that was finished begins again. Any other text goes on.</summary>
    public void StartRun()
    {
        next.Wait();
        typed.Clear();
        if (IsCopied)
        {
            composer.Text.CutStart(0);
        }

        composer.Text.Restart(settings.SpeaksSentences);
        composer.Restart();
        next = Task.FromResult(MakeOffer(null));
    }

    public Selection Select(int cell, ReadOnlySpan<double> posterior)
    {
        var (key, text, before) = (Offer.Keys[cell], composer.Text, composer.Text.Draft);
        var edit = composer.Select(++selections, cell, posterior, learns: settings.Learns && !switches.IsPrivate);
        switches.Follow(key);
        string[] spoken = Utterances(key, edit, before, endsLine: goal?.EndLine() == true);
        var change = TextChange.Between(before.Text, edit.Archived + Text);
        (string Before, string After)? lesson = edit.Teaches ? (before.Text, Text) : null;

        // A copy is judged against the whole of its goal, so none of it may leave.
        string damaged = goal is null && edit.Removed ? text.TakeDamaged() : "";
        var selection = new Selection(selections, key, change, switches.IsMuted ? [] : spoken)
        {
            TookBack = edit.TakenBack?.Number,
            Rescued = goal is null && edit.Cleared != "" ? $"{edit.Cleared.TrimEnd('\n')}\n" : damaged,
            Archived = edit.Archived + (goal is not null ? "" : key.Does(KeyAction.NewPage) ? text.CutStart(0) + "\n" : text.CutIfLong()),
            Text = Text,
        };
        var codes = change.Added.EnumerateRunes().Select(rune => (uint)rune.Value);
        Enumerable.Repeat((uint)RoundStates.Backspace, change.Removed).Concat(codes).ToList().ForEach(typed.Enqueue);
        next = Task.Run(() =>
        {
            listeners(selection);
            lists.Follow(selection);
            if (lesson is var (old, now))
            {
                words.Follow(old, now);
            }

            Save(selection.Shelved);
            return MakeOffer(key);
        });
        return selection;
    }

    /// <summary>Tries once more what could not be saved, and waits for the disk. Whoever stops the run has heard a call for help.</summary>
    public void StopRun()
    {
        next.Wait();
        Help.Answer();
        Save("");
        store.Flush();
    }

    private static void Perform(Selection selection, Narrator narrator, IScreen screen)
    {
        if (selection.Key.Deletes || selection.Key.Does(KeyAction.Mute))
        {
            narrator.Stop();
        }

        if (selection.Key.Does(KeyAction.Copy))
        {
            screen.Copy(selection.Text.Trim());
        }

        selection.Spoken.ToList().ForEach(narrator.Say);
    }

    /// <summary>What a selection has to say. It counts as said from now on, also while the voice is off.</summary>
    private string[] Utterances(KeyCap key, Edit edit, Draft before, bool endsLine)
    {
        // A point after an offered word may begin a number, as in "take .5". Where no sentence is likely to end, the next key decides.
        bool waits = composer.Text.Draft.Gap is not null
            || (key.Text == "." && before.Spacing == Spacing.Soft && composer.Ending < policy.UnlikelyEnding && !endsLine);
        bool mayEnd = settings.SpeaksSentences && edit is { Wrote: true, Removed: false, Phrases: [] } && !waits;
        bool isAsked = key.Does(KeyAction.Speak);
        string unsaid = isAsked || mayEnd ? composer.Text.TakeUnsaid(all: isAsked || endsLine) : "";
        string own = key.Spoken != "" ? key.Spoken
            : unsaid == "" && isAsked ? lastSpoken ?? lists.LastSentences(Text).FirstOrDefault("")
            : unsaid;
        string[] spoken = [.. edit.Phrases.Concat(key.Steps.Where(step => step.Action == KeyAction.Repeat).Select(step => step.Text))
            .Append(own).Where(each => each != "").Select(casing.Ordinary)];
        lastSpoken = spoken.LastOrDefault() ?? lastSpoken;
        return spoken;
    }

    private void Save(string shelved) => store.Save(
        store.Latest with { Text = Text, Learned = settings.Learns ? words.Save() : store.Latest.Learned, Phrases = lists.Kept }, shelved);

    private KeyOffer MakeOffer(KeyCap? selected)
    {
        composer.Offer(switches.Relabel);
        int? wanted = goal?.Wanted();
        return new(composer.Menu, composer.Keys, wanted)
        {
            WantedLetter = wanted is { } cell && composer.Keys[cell].Word is not null ? goal!.Wanted(seesWords: false) : wanted,
            Prompt = Guidance.After(selected, composer, settings),
        };
    }
}
