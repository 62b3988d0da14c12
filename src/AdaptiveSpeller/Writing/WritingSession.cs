using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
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
    /// <summary>Begins the line that the log gets for each utterance.</summary>
    public const string SaidPrefix = "Said: ";

    private readonly ApplicationSettings settings;
    private readonly TextStore store;
    private readonly TextPredictor predictor;
    private readonly Composer composer;
    private readonly CopyGoal? goal;
    private readonly Action<Selection> listeners;
    private readonly Queue<uint> typed = [];
    private Task<KeyOffer> next = Task.FromResult(new KeyOffer(0, [], null));
    private int selections;

    public WritingSession(
        ApplicationSettings settings, WritingPolicy policy, (TextStore Store, string Text, string Words) kept, IVoice voice, IOperator log,
        IScreen? screen = null)
    {
        Help = new(() => Say(settings.Prompts["HelpCall"], voice, log), screen ?? new NoDevices(), log);
        (this.settings, store) = (settings, kept.Store);
        predictor = new(settings.Language, settings.Keyboard.Alphabet, TextPredictor.ParseLearned(kept.Words.Split('\n')));
        composer = new(settings.Keyboard, new(kept.Text), predictor, new(policy));
        goal = settings.Goal is { } lines ? new(lines, settings.Keyboard, composer) : null;
        listeners = selection => Say(selection.Spoken, voice, log);
        listeners += settings.Destination is { } address ? new SelectionSender(address, log).Send : null;
        listeners += selection => Selected?.Invoke(selection);
        listeners += LearnAndSave;
    }

    /// <summary>Raised off the block's thread.</summary>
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
    public Scene Annotate(Scene scene) => scene with { Status = Help.IsSounding ? settings.Prompts["Calling"] : "" };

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

        composer.Restart();
        next = Task.FromResult(MakeOffer());
    }

    public Selection Select(int cell, ReadOnlySpan<double> posterior)
    {
        var (key, text, before, hadEnded) = (Offer.Keys[cell], composer.Text, Text, composer.Text.EndsSentence);
        int? tookBack = composer.Select(++selections, cell, posterior);
        if (key.Does(KeyAction.Help))
        {
            Help.Start();
        }

        bool endsLine = goal?.EndLine() == true;
        bool endsSentence = key.Text != "" && text.EndsSentence && !(hadEnded && key.Text == " ");
        string spoken = key.Spoken != "" ? key.Spoken
            : key.Does(KeyAction.Speak) || (settings.SpeaksSentences && (endsSentence || endsLine)) ? text.Sentence
            : "";
        var change = TextChange.Between(before, Text);

        // A copy is judged against the whole of its goal, so none of it may leave.
        string archived = goal is not null ? "" : key.Does(KeyAction.NewPage) ? text.CutStart(0) + "\n" : text.CutIfLong();
        var selection = new Selection(selections, key, change, Text, spoken) { TookBack = tookBack, Archived = archived };
        var codes = change.Added.EnumerateRunes().Select(rune => (uint)rune.Value);
        Enumerable.Repeat((uint)RoundStates.Backspace, change.Removed).Concat(codes).ToList().ForEach(typed.Enqueue);
        next = Task.Run(() =>
        {
            listeners(selection);
            return MakeOffer();
        });
        return selection;
    }

    /// <summary>Tries once more what could not be saved, and waits for the disk.</summary>
    public void StopRun()
    {
        next.Wait();
        Help.Answer();
        store.Save(Text, predictor.SaveLearned());
        store.Flush();
    }

    private static void Say(string text, IVoice voice, IOperator log)
    {
        if (text != "")
        {
            log.Log($"{SaidPrefix}{text}");
            voice.Say(text);
        }
    }

    private void LearnAndSave(Selection selection)
    {
        // The person did not word a phrase, so it teaches nothing.
        Action<string> follow = selection.Key.Does(KeyAction.Phrase) ? predictor.Continue : predictor.Follow;
        follow(selection.Archived + selection.Text);
        predictor.Continue(selection.Text);
        store.Save(selection.Text, predictor.SaveLearned(), selection.Archived);
    }

    private KeyOffer MakeOffer()
    {
        composer.Offer();
        return new(composer.Menu, composer.Keys, goal?.Wanted())
        {
            WantedLetter = goal?.Wanted(seesWords: false),
            Prompt = settings.Prompts["Choose"],
        };
    }
}
