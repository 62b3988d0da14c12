using AdaptiveSpeller.Running;
using AdaptiveSpeller.Saving;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace AdaptiveSpeller;

/// <summary>The application module without its sockets.</summary>
internal sealed class SpellerApplication(IDevices devices) : IApplication
{
    private readonly TextKeeper keeper = new();

    /// <inheritdoc cref="WritingSession.Selected"/>
    public event Action<Selection>? Selected;

    public IReadOnlyList<Parameter> Parameters { get; } = [.. ApplicationParameters.All, .. devices.Parameters];

    public IReadOnlyList<StateDefinition> States => RoundStates.Definitions;

    /// <summary>The screen of the latest Set Config.</summary>
    public IScreen Screen { get; private set; } = new NoDevices();

    /// <summary>The settings of the latest Set Config that succeeded.</summary>
    public ApplicationSettings? Settings { get; private set; }

    /// <summary>The writing under that Set Config.</summary>
    public WritingSession? Writing { get; private set; }

    /// <summary>The text at the latest Set Config or end of a run.</summary>
    public string Text { get; private set; } = "";

    /// <summary>Reports what Set Config would of the speller's own settings. It opens no window and writes no file.</summary>
    public static void Check(Preflight preflight) => ApplicationSettings.Read(preflight);

    public IApplicationTask? Configure(Preflight preflight, IOperator output)
    {
        if (ApplicationSettings.Read(preflight) is not { } settings)
        {
            return null;
        }

        if (!settings.ShowsWindow)
        {
            devices.CloseScreen();
        }

        var used = settings.ShowsWindow ? devices : new NoDevices();
        var (screen, voice) = (used.OpenScreen(preflight, output), used.OpenVoice(preflight, output));
        if (screen is null || preflight.Errors.Count > 0)
        {
            return null;
        }

        if (settings.Language is null && settings.Keyboard.Menus.Any(menu => menu.WordCount > 0))
        {
            output.Log("LanguageModel is none, so only words that the person has written before are offered. "
                + "Set it to english or a text file.");
        }

        TaskWarmUp.Run(settings, preflight);
        var kept = keeper.Open(settings, preflight, output);
        var writing = new WritingSession(settings, settings.Policy.Writing, kept, voice, output, screen);
        writing.Selected += Selected;
        int seed = int.CreateSaturating(Quantity.ParseNumber(preflight.Parameters.Text("RandomSeed")) ?? 0);
        var task = new SpellerTask(settings, new(preflight.States), writing, screen, output, text => keeper.Report(Text = text), seed);
        task.Prepare();
        (Screen, Settings, Writing, Text) = (screen, settings, writing, writing.Text);
        return task;
    }
}
