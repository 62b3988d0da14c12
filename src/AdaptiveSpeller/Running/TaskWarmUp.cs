using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>
/// Selects one key of each kind at Set Config, with no screen, voice, file or receiver, so that no real block waits for the compiler.
/// </summary>
internal sealed class TaskWarmUp : IOperator
{
    private const int MostBlocksInRound = 1000;
    private const float Certain = 50;

    public static void Run(ApplicationSettings real, Preflight preflight)
    {
        var brisk = new Pacing(real.Pacing.BlockSeconds, Flash: 1, ShortestGap: 1, LongestGap: 1, Pause: 6, PreRun: 0, PostRun: 0);
        var settings = real with { Destination = null, Pacing = brisk };
        var (devices, nobody, fields) = (new NoDevices(), new TaskWarmUp(), new RoundStates(preflight.States));
        var writing = new WritingSession(settings, settings.Policy.Writing, new TextStore(null), devices, nobody);
        var task = new SpellerTask(settings, fields, writing, devices, nobody, _ => [], seed: 1);
        var (signal, states) = (preflight.Input.CreateSignal(), new StateBlock(preflight.States.VectorLength, 1));
        var menu = settings.Keyboard.Menus[settings.Keyboard.First];
        int[] cells = [.. menu.Keys.Index().Where(key => key.Item.IsLive || key.Item == KeyCap.NoWord)
            .DistinctBy(key => key.Item.Steps is [var step, ..] ? step.Action : KeyAction.Complete).Select(key => key.Index)];

        // The first run is a calibration. Each goes on into its second round, which offers the new words.
        foreach (int cell in (int[])[-1, .. cells])
        {
            signal.Values.Clear();
            signal.Values[EvidenceSignal.ReadyChannel] = cell < 0 ? 0 : 1;
            signal.Values[EvidenceSignal.FlashesChannel] = 1;
            signal.Values[Math.Max(cell, 0)] = Certain;
            task.StartRun();
            bool hasEnded = false;
            for (int block = 0; block < MostBlocksInRound
                && !(hasEnded && states.Get(fields.Phase) == (uint)PhaseInSequence.Sequence); block++)
            {
                states.Set(fields.Running, 1);
                task.Process(signal, states);
                hasEnded |= states.Get(fields.Phase) == (uint)PhaseInSequence.PostSequence;
            }
        }
    }

    public string CurrentValue(string parameter) => "";

    public void Log(string text)
    {
    }

    public void Warn(string text)
    {
    }

    public Display OpenDisplay(string id, SignalProperties properties) => new(id, properties);
}
