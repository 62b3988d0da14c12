using System.Text;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;

namespace AdaptiveSpeller.Tests.Writing;

/// <summary>The keyboard without flashes or a decoder: a test selects keys, and has a folder for the person's files.</summary>
internal sealed class KeyboardBench : IVoice, IScreen, IOperator, IDisposable
{
    private readonly ParameterSet parameters = new(ApplicationParameters.All);
    private readonly List<string> log = [];
    private TextKeeper keeper = new();
    private WritingSession? session;

    /// <param name="settings">Each as <c>Name=Value</c>, where <c>@</c> before a file's name stands for the folder.</param>
    public KeyboardBench(params string[] settings) =>
        Set(["SamplingRate=256Hz", "SampleBlockSize=8", "SubjectName=Ann", "LanguageModel=english", .. settings]);

    public TemporaryFolder Folder { get; } = new();

    public WritingSession Session => session ?? Start().session!;

    public ApplicationSettings Settings { get; private set; } = null!;

    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public string Text => Session.Text;

    public IReadOnlyList<KeyCap> Keys => Session.Offer.Keys;

    public string[] Offers => Labels(KeyKind.Word);

    /// <summary>What the log says has been said.</summary>
    public string[] Said => [.. Log.Where(line => line.StartsWith("Said: ", StringComparison.Ordinal)).Select(line => line[6..])];

    public string[] Log => Session.Offer is { } ? [.. log] : [];

    /// <summary>What the voice was given, with null for each time that it was stopped.</summary>
    public List<string?> Voiced { get; } = [];

    /// <summary>The text that the codes for <c>TypedCharacter</c> have spelled.</summary>
    public StringBuilder Typed { get; } = new();

    public int Selections { get; private set; }

    public string? Clipboard { get; private set; }

    public int Presses { get; set; }

    bool IScreen.IsClosed => false;

    int? IScreen.PointedCell => null;

    public string this[string parameter] => parameters.Text(parameter);

    public KeyboardBench Set(params string[] settings)
    {
        foreach (string[] pair in settings.Select(setting => setting.Split('=', 2)))
        {
            parameters.Set(pair[0], pair[1] is ['@', .. var file] ? Folder[file] : pair[1]);
        }

        return this;
    }

    /// <summary>Keeps the person's files in <see cref="Folder"/>.</summary>
    public KeyboardBench Saving() => Set($"DataDirectory={Folder.Root}");

    public KeyboardBench Load(IEnumerable<Parameter> loaded)
    {
        parameters.Load(loaded);
        return this;
    }

    public KeyboardBench With(string file, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[file])!);
        File.WriteAllText(Folder[file], text, encoding ?? new UTF8Encoding());
        return this;
    }

    /// <summary>One menu of these characters, with Space, Delete and Speak.</summary>
    public KeyboardBench Matrix(string characters)
    {
        string[] cells =
            [.. characters.SelectMany(key => new[] { $"{key}", $"{key}" }), "Space", " ", "Delete", "<BS>", "Speak", "<SPEAK>"];
        return Load([Parameter.Matrix("Application", "TargetDefinitions", new(2), cells)])
            .Set($"NumMatrixColumns={cells.Length / 2}", "NumMatrixRows=1");
    }

    /// <summary>Set Config and Start.</summary>
    /// <exception cref="BadInputException">Set Config fails.</exception>
    public KeyboardBench Start()
    {
        var preflight = Preflight.ForApplication(new(parameters), new StateLayout([]), EvidenceSignal.Properties(1 / 32.0));
        Settings = ApplicationSettings.Read(preflight) ?? throw new BadInputException(string.Join(' ', preflight.Errors));
        session = new(Settings, Settings.Policy.Writing, keeper.Open(Settings, preflight, this), this, this, this);
        Warnings = preflight.Warnings;
        session.StartRun();
        return this;
    }

    /// <summary>Suspends the run, and gives the Operator the text.</summary>
    public KeyboardBench Stop()
    {
        Session.StopRun();
        return Set([.. keeper.Report(Text).Select(parameter => $"{parameter.Key}={parameter.Value}")]);
    }

    /// <summary>Ends the module and starts it again.</summary>
    public KeyboardBench Restart(params string[] settings)
    {
        Stop().Set(settings).keeper = new();
        return Start();
    }

    public Selection Select(int cell)
    {
        var selection = Session.Select(cell, [.. Keys.Select((_, other) => other == cell ? 1.0 : 0)]);
        Selections++;
        while (Session.TryTakeTyped(out uint code))
        {
            bool isBackspace = code == RoundStates.Backspace;
            Typed.Append(isBackspace ? "" : char.ConvertFromUtf32((int)code));
            Typed.Length -= !isBackspace || Typed.Length == 0 ? 0 : char.IsLowSurrogate(Typed[^1]) ? 2 : 1;
        }

        _ = Keys;
        return selection;
    }

    /// <summary>Selects the first keys with these labels.</summary>
    public KeyboardBench Press(params string[] labels) =>
        labels.Aggregate(this, (_, label) => Press(key => key.Face.Label == label, label));

    /// <summary>Spells a word until it is offered, in any case, and selects it.</summary>
    public KeyboardBench Word(string word)
    {
        for (int typed = 0; typed < word.Length && !Keys.Any(IsIt); typed++)
        {
            Type(word[typed..(typed + 1)]);
        }

        return Press(IsIt, word);

        bool IsIt(KeyCap key) => key.Word is not null && key.Face.Label.Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Spells a text key by key, through the menus of the standard keyboard, and comes back to the letters.</summary>
    public KeyboardBench Type(string text)
    {
        foreach (char character in text)
        {
            int shown = Session.Offer.Menu;
            string entry = Settings.Keyboard.Alphabet.Adapt($"{character}");
            int[] menus =
                [.. Settings.Keyboard.Menus.Index().Where(menu => menu.Item.Keys.Any(key => key.Text == entry)).Select(menu => menu.Index)];
            GoTo(menus.Contains(shown) ? shown : menus[0]);
            Press(key => key.Text == entry, entry);
        }

        return GoTo(0);
    }

    /// <summary>Copies a text as a writer who makes no mistakes.</summary>
    public KeyboardBench Copy(string goal)
    {
        Set("InterpretMode=2", $"TextToSpell={goal}").Start();
        for (int left = (6 * goal.Length) + 10; !Session.IsCopied; left--)
        {
            Assert.That((left > 0, Session.Offer.Wanted.HasValue), Is.EqualTo((true, true)), Text);
            Select(Session.Offer.Wanted!.Value);
        }

        return this;
    }

    public string[] Labels(KeyKind kind) => [.. Keys.Where(key => key.Face.Kind == kind && key.IsLive).Select(key => key.Face.Label)];

    public string Read(string file) => File.ReadAllText(Folder[file]).ReplaceLineEndings("\n");

    public void Dispose()
    {
        session?.StopRun();
        Folder.Dispose();
    }

    void IVoice.Say(string text) => Voiced.Add(text);

    void IVoice.Stop() => Voiced.Add(null);

    void IScreen.Copy(string text) => Clipboard = text;

    void IScreen.Show(Scene scene) => throw new NotSupportedException();

    void IScreen.Light(int code, in CellSet cells, double seconds) => throw new NotSupportedException();

    bool IScreen.TryTakeOnset(out FlashOnset onset) => throw new NotSupportedException();

    string IOperator.CurrentValue(string parameter) => this[parameter];

    void IOperator.Log(string text) => log.Add(text);

    void IOperator.Warn(string text) => log.Add(text);

    Display IOperator.OpenDisplay(string id, SignalProperties properties) => throw new NotSupportedException();

    private KeyboardBench Press(Predicate<KeyCap> isIt, string name)
    {
        int cell = Keys.ToList().FindIndex(isIt);
        Assert.That(cell, Is.Not.Negative, $"After \"{Text}\", {name} is not among {string.Join('|', Keys.Select(key => key.Face.Label))}");
        Select(cell);
        return this;
    }

    private KeyboardBench GoTo(int menu)
    {
        while (Session.Offer.Menu is var now && now != menu)
        {
            var action = now < menu ? KeyAction.GoTo : KeyAction.Back;
            Press(key => key.Steps is [var step] && step.Action == action && (now > menu || step.Number == now + 1), $"menu {menu}");
        }

        return this;
    }
}
