using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>
/// Shows each scene with what holds across rounds: a call for help, and a cap that has failed. That is said aloud too, since standby
/// would otherwise pass for a nap. It only informs, and never keeps the person from writing or waking.
/// </summary>
internal sealed class SceneDisplay(IScreen screen, WritingSession writing, Prompts prompts)
{
    private const double RepeatSeconds = 120;

    private Scene? scene;
    private (bool IsCalling, bool HasFailed) shown;
    private bool hasFailed;
    private double speaksAt;

    public void Show(Scene next)
    {
        (scene, shown) = (next, (writing.Help.IsSounding, hasFailed));
        screen.Show(writing.Annotate(hasFailed ? next with { Prompt = prompts["CapFailed"] } : next));
    }

    /// <summary>Outside a run nothing is measured, so nothing is claimed.</summary>
    public void StopRun() => (hasFailed, speaksAt) = (false, 0);

    /// <summary>Is told of every block of a run.</summary>
    public void Follow(CapFault cap, double seconds)
    {
        hasFailed = cap == CapFault.Failed;
        writing.Help.Tick(seconds);
        if (hasFailed && seconds >= speaksAt)
        {
            speaksAt = seconds + RepeatSeconds;
            writing.Announce(prompts["CapFailed"]);
        }

        if (scene is not null && shown != (writing.Help.IsSounding, hasFailed))
        {
            Show(scene);
        }
    }
}
