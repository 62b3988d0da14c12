using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Stock;

/// <summary>
/// Passes blocks to the stock chain, which knows no cells, and works out from <c>SelectedTarget</c> what the person writes.
/// </summary>
internal sealed class TextFollower(ISignalFilter chain, Preflight preflight, Transcript transcript) : ISignalFilter
{
    private const int SelectionsInADay = 8192;

    // The speller reports the faults of its matrices itself.
    private readonly SpellerMenu[] menus = SpellerMenu.Read(preflight.Unheard());
    private readonly bool obeysCommands = !preflight.Is("DisplayResults", "0");
    private readonly SpellerStates fields = new(preflight.Unheard(), pauses: false);
    private readonly List<string> entries = new(SelectionsInADay);
    private SpellerMenu? flashed;

    public SignalProperties Output => chain.Output;

    public void StartRun()
    {
        flashed = null;
        chain.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        chain.Process(input, states, output);
        if (states.Get(fields.Code) > 0)
        {
            flashed = menus[Math.Clamp((int)states.Get(fields.Menu), 1, menus.Length) - 1];
        }
        else if (flashed is not null && states.Get(fields.Selected) is > 0 and var cell && cell <= flashed.Entries.Length)
        {
            entries.Add(flashed.Entries[cell - 1]);
            flashed = null;
        }
    }

    public void StopRun(BlockTiming timing)
    {
        chain.StopRun(timing);
        transcript.Wake();
        entries.ForEach(entry => transcript.Enter(entry, obeysCommands));
        entries.Clear();
    }
}
