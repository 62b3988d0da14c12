using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding;

namespace AdaptiveSpeller.Showing;

/// <summary>A screen that shows nothing and a voice that says nothing, for measuring.</summary>
internal sealed class NoDevices : IDevices, IScreen, IVoice
{
    public IReadOnlyList<Parameter> Parameters => [];

    public bool IsClosed => false;

    public int? PointedCell => null;

    public IScreen OpenScreen(Preflight preflight, IOperator output) => this;

    public IVoice OpenVoice(Preflight preflight, IOperator output) => this;

    public void CloseScreen()
    {
    }

    public void Show(Scene scene)
    {
    }

    public void Light(int code, in CellSet cells, double seconds)
    {
    }

    public bool TryTakeOnset(out FlashOnset onset)
    {
        onset = default;
        return false;
    }

    public void Say(string text)
    {
    }
}
