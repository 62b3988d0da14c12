using System.Text;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Rig.Links;

namespace AdaptiveSpeller.Tests;

/// <summary>The speller before a decoder without noise, which rewards each flash of the cell that the test looks at.</summary>
internal sealed class SpellerBench : IDevices, IScreen, IVoice, IDisposable
{
    public const double BlockSeconds = 1 / 32.0;

    private const float Response = 2;

    private readonly StateLayout layout;
    private readonly StateBlock states;
    private readonly Signal signal = EvidenceSignal.Properties(BlockSeconds).CreateSignal();
    private readonly StateField[] litCells;

    public SpellerBench(params string[] settings)
    {
        Link = new(Application = new(this));
        layout = StateLayout.Place([new("Running", 1), CapFaultState.Definition, .. Link.States]);
        (states, litCells) = (new(layout.VectorLength, 2), [.. Enumerable.Range(1, 8).Select(n => layout[$"LitCells{n}"])]);
        Settings = new(Link.Parameters);
        Set(["SamplingRate=256Hz", "SampleBlockSize=8", "SubjectName=Ann", "LanguageModel=english", .. settings]);
    }

    public SpellerApplication Application { get; }

    public ApplicationLink Link { get; }

    public ParameterSet Settings { get; }

    public bool IsReady { get; set; } = true;

    /// <summary>Changes the evidence before each block is sent.</summary>
    public Action<Span<float>>? Alter { get; set; }

    public bool IsClosed { get; set; }

    public Scene Scene { get; private set; } = new(0, 0, []);

    public List<string> Spoken { get; } = [];

    public Queue<FlashOnset> Onsets { get; } = [];

    /// <summary>The text that the state <c>TypedCharacter</c> has spelled.</summary>
    public StringBuilder Typed { get; } = new();

    public long Blocks { get; private set; }

    public CellSet Lit { get; private set; }

    IReadOnlyList<Parameter> IDevices.Parameters => [];

    int? IScreen.PointedCell => null;

    public int this[string state]
    {
        get => (int)states.Get(layout[state]);
        set => states.Set(layout[state], (uint)value);
    }

    public SpellerBench Set(params string[] settings)
    {
        foreach (string[] pair in settings.Select(setting => setting.Split('=', 2)))
        {
            Settings.Set(pair[0], pair[1]);
        }

        return this;
    }

    /// <summary>One menu, whose cells show what they enter.</summary>
    public SpellerBench Matrix(int columns, params string[] entries)
    {
        string[] cells = [.. entries.SelectMany(entry => new[] { entry, entry })];
        Settings.Load([Parameter.Matrix("Application", "TargetDefinitions", new(2), cells)]);
        return Set($"NumMatrixColumns={columns}", $"NumMatrixRows={entries.Length / columns}");
    }

    public void Configure() => Link.Configure(Settings, layout, EvidenceSignal.Properties(BlockSeconds));

    /// <summary>Set Config, and a run up to where its first round is on show.</summary>
    public SpellerBench Start()
    {
        Configure();
        this["Running"] = 1;
        Until(() => this["PhaseInSequence"] == 1);
        return this;
    }

    /// <summary>Suspends the run if it goes on, and gives the Operator the text.</summary>
    public string Stop()
    {
        this["Running"] = 0;
        Step();
        Settings.Set("TextResult", Link.Changed["TextResult"]);
        return Link.Changed["TextResult"];
    }

    /// <summary>One block, while the person looks at a cell (from 1), or with 0, away.</summary>
    public void Step(int gaze = 0)
    {
        if (this["StimulusBegin"] == 1)
        {
            if (this["StimulusCode"] == 1)
            {
                signal.Values.Clear();
            }

            // Only the cell that is looked at gains, so the language cannot lead a test astray.
            for (int cell = 0; cell < EvidenceSignal.MostCells; cell++)
            {
                signal.Values[cell] += !IsLit(cell) ? 0 : cell == gaze - 1 ? Response : -Response;
            }

            signal.Values[EvidenceSignal.FlashesChannel]++;
        }

        signal.Values[EvidenceSignal.ReadyChannel] = IsReady ? 1 : 0;
        Alter?.Invoke(signal.Values);
        Link.Exchange(signal, states, signal);
        Blocks++;
        if (this["TypedCharacter"] == RoundStates.Backspace)
        {
            Typed.Length -= Typed.Length > 1 && char.IsLowSurrogate(Typed[^1]) ? 2 : Math.Min(1, Typed.Length);
        }
        else if (this["TypedCharacter"] != 0)
        {
            Typed.Append(char.ConvertFromUtf32(this["TypedCharacter"]));
        }
    }

    public bool IsLit(int cell) => cell >= 0 && ((states.Get(litCells[cell / 32]) >> (cell % 32)) & 1) != 0;

    public void Until(Func<bool> isDone, int gaze = 0)
    {
        for (long end = Blocks + (long)(300 / BlockSeconds); !isDone(); Step(gaze))
        {
            if (Blocks == end)
            {
                Assert.Fail($"Five minutes passed at \"{Scene.Prompt}\".");
            }
        }
    }

    /// <summary>Looks at a cell for a round, and returns the one selected, once the next round is on show or the run has ended.</summary>
    public int Look(int gaze)
    {
        Until(() => this["PhaseInSequence"] == 3, gaze);
        int selected = this["SelectedTarget"];
        Until(() => this["PhaseInSequence"] == 1 || this["Running"] == 0);
        return selected;
    }

    /// <summary>Selects the cells with these labels; of a letter and a word that look alike, the letter.</summary>
    public SpellerBench Press(params string[] labels)
    {
        foreach (string label in labels)
        {
            int cell = CellOf(label);
            Assert.That(cell, Is.Positive, $"{label} is not among {string.Join(' ', Scene.Keys.Select(key => key.Label))}");
            Assert.That(Look(cell), Is.EqualTo(cell), label);
        }

        return this;
    }

    public SpellerBench Type(string text) => Press([.. text.Select(c => c == ' ' ? "Space" : $"{c}")]);

    public int CellOf(string label) =>
        Scene.Keys.ToList().FindIndex(key => key.Label.Equals(label, StringComparison.OrdinalIgnoreCase)) + 1;

    public string[] Offers() => [.. Scene.Keys.Where(key => key.Kind == KeyKind.Word).Select(key => key.Label)];

    public void Dispose() => Link.Dispose();

    IScreen IDevices.OpenScreen(Preflight preflight, IOperator output) => this;

    void IDevices.CloseScreen() => Scene = new(0, 0, []);

    IVoice IDevices.OpenVoice(Preflight preflight, IOperator output) => this;

    void IScreen.Show(Scene scene) => Scene = scene;

    void IScreen.Light(int code, in CellSet cells, double seconds) => Lit = cells;

    bool IScreen.TryTakeOnset(out FlashOnset onset) => Onsets.TryDequeue(out onset);

    void IVoice.Say(string text) => Spoken.Add(text);
}
