using BciModule.Bci2000.Modules;
using BciModule.Decoding.Cap;

namespace BciModule.Speller.Cap;

/// <summary>A channel's new finding, and the number of the window that brought it.</summary>
internal readonly record struct CapChange(int Window, int Channel, ElectrodeFinding Finding);

/// <summary>
/// Tells the operator of the cap check's changes. A warning brings the log to the front, so a fault that comes back is a plain line.
/// </summary>
internal sealed class CapLog(string[] channels, IOperator output)
{
    private readonly HashSet<(int Channel, ElectrodeFault Fault)> warned = [];

    public void StopRun() => warned.Clear();

    public void Tell(IEnumerable<CapChange> changes)
    {
        foreach (var group in changes.GroupBy(change => (change.Window, change.Finding.Fault)))
        {
            string[] names = [.. group.Select(change => channels[change.Channel])];
            var middle = group.Select(change => change.Finding).OrderBy(finding => finding.Value).ElementAt(names.Length / 2);
            int known = warned.Count;
            warned.UnionWith(group.Select(change => (change.Channel, middle.Fault)));
            Action<string> tell = warned.Count > known && middle.Fault > ElectrodeFault.Unused ? output.Warn : output.Log;
            tell(middle.Fault == ElectrodeFault.None
                ? $"{CapWords.Subject(names)}: the cap check finds no fault now."
                : CapWords.Warning(middle, names, CapWatch.IsMost(names.Length, channels.Length)));
        }
    }
}
