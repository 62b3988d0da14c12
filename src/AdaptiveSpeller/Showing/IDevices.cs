using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;

namespace AdaptiveSpeller.Showing;

/// <summary>The computer's screen and voice, with their own settings. They outlast any Set Config.</summary>
internal interface IDevices
{
    /// <summary>The parameters that they publish, apart from <c>ShowWindow</c>, which is the speller's.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>At Set Config, opens the window or gives it its new settings. Null after reporting faults to the preflight.</summary>
    IScreen? OpenScreen(Preflight preflight, IOperator output);

    /// <summary>At Set Config with <c>ShowWindow=0</c>, takes away the window if there is one. It must need no display.</summary>
    void CloseScreen();

    /// <summary>At Set Config, finds the voice. A missing one is no fault.</summary>
    IVoice OpenVoice(Preflight preflight, IOperator output);
}
