using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Speller.Evidence;

namespace AdaptiveSpeller.Running;

/// <summary>Carries out a selection: writes it, and has it saved, spoken, sent and recorded.</summary>
internal sealed class Desk
{
    private readonly ApplicationSettings settings;
    private readonly TextStore store;
    private readonly IVoice voice;
    private readonly TextPredictor predictor;
    private readonly SelectionSender? sender;

    public Desk(ApplicationSettings settings, (TextStore Store, string Text, string Words) kept, IVoice voice, IOperator output)
    {
        (this.settings, store, this.voice) = (settings, kept.Store, voice);
        predictor = new(settings.Language, settings.Keyboard.Alphabet, TextPredictor.ParseLearned(kept.Words.Split('\n')));
        Composer = new(settings.Keyboard, new(kept.Text), predictor);
        Goal = settings.Goal is { } goal ? new(goal, settings.Keyboard, Composer) : null;
        sender = settings.Destination is { } address ? new(address, output) : null;
    }

    public Composer Composer { get; }

    public CopyGoal? Goal { get; }

    public string Text => Composer.Text.Text;

    /// <summary>The changes to the text that have not gone into the states yet: code points, and backspaces.</summary>
    public Queue<uint> Typed { get; } = [];

    /// <summary>A copy that was finished begins again. Any other text goes on.</summary>
    public void StartRun()
    {
        Typed.Clear();
        if (Goal is { IsReached: true })
        {
            Composer.Text.CutStart(0);
        }

        Composer.Restart();
    }

    public void Enter(int cell, ReadOnlySpan<double> posterior)
    {
        var (key, text, before, hadEnded) = (Composer.Keys[cell], Composer.Text, Text, Composer.Text.EndsSentence);
        string entered = Composer.Select(cell, posterior);
        bool endsLine = Goal?.EndLine() == true;
        bool endsSentence = key.Text != "" && text.EndsSentence && !(hadEnded && key.Text == " ");
        string spoken = key.Spoken != "" ? key.Spoken
            : key.Does(KeyAction.Speak) || (settings.SpeaksSentences && (endsSentence || endsLine)) ? text.Sentence
            : "";
        Record(before);

        // A copy is judged against the whole of its goal, so none of it may leave.
        string shelved = Goal is not null ? "" : key.Does(KeyAction.NewPage) ? text.CutStart(0) + "\n" : text.CutIfLong();
        if (shelved != "" || endsLine)
        {
            Composer.Learn(isGiven: shelved != "");
        }

        // Listing the person's words takes a while, and a letter that only lengthens a word changes none of them.
        bool isInWord = Text is [.., var last] && char.IsLetter(last) && !key.Deletes;
        store.Save(Text, isInWord ? null : predictor.SaveLearned(), shelved);
        sender?.Send(entered);
        if (spoken != "")
        {
            voice.Say(spoken);
        }
    }

    /// <summary>Tries once more what could not be saved, and waits for the disk.</summary>
    public void StopRun()
    {
        store.Save(Text, predictor.SaveLearned());
        store.Flush();
    }

    private void Record(string before)
    {
        var (removed, added) = TextChange.Between(before, Text);
        for (int i = 0; i < removed; i++)
        {
            Typed.Enqueue(EvidenceContract.Backspace);
        }

        foreach (var rune in added.EnumerateRunes())
        {
            Typed.Enqueue((uint)rune.Value);
        }
    }
}
