using System.Text.RegularExpressions;
using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Protocol;
using BciModule.Rig.Simulation;

namespace AdaptiveSpeller.Tests;

public class ShippedFragmentTests
{
    [Test]
    public void TheKeyboardFragmentHoldsTheDefaults()
    {
        var defaults = new ParameterSet([.. ApplicationParameters.All, .. ComputerDevices.Published]);
        string[] lines = File.ReadAllLines(Fragment("AdaptiveSpeller/keyboard.prm"));
        Assert.That(lines, Has.Some.Contain("TargetDefinitions"));
        Assert.That(lines, Is.EqualTo(lines.Select(line => $"{defaults[Parameter.Parse(line).Name]}")));
    }

    [Test]
    public void OverALabsOwnSettingsTheFragmentsGiveTheSpellersKeyboardAndItWrites()
    {
        using var lab = new SpellerLab(new SimulatedPerson(1), new NoDevices());
        string[] stack = ["AdaptiveP3/paper-setup.prm", "AdaptiveSpeller/keyboard.prm", "AdaptiveSpeller/writing.prm"];
        lab.Parameters.Load(stack.SelectMany(name => PrmFile.Read(Fragment(name))));
        lab.Copy("YES, 2.");
        lab.Ring.SetConfig();
        lab.Ring.Run(new() { StopAfter = TimeSpan.FromMinutes(10) });
        Assert.That(lab.Speller.Text.TrimEnd(), Is.EqualTo("Yes, 2."));
    }

    [Test]
    public void TheManualListsEveryParameterOfTheWindowAndTheVoiceWithItsDefault()
    {
        string page = File.ReadAllText(Repository.PathTo("docs/speller-window.md"));
        var rows = ComputerDevices.Published.Select(each => $"| `{each.Name}` | {(each.Value == "" ? "empty" : $"`{each.Value}`")} |");
        Assert.That(rows.Where(row => !page.Contains(row, StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void TheManualListsEveryOtherParameterEveryStateAndEveryOption()
    {
        string page = File.ReadAllText(Repository.PathTo("docs/speller.md"));
        string[] names =
        [
            .. ApplicationParameters.All.Select(parameter => parameter.Name),
            .. RoundStates.Definitions.Select(state => state.Name).Where(name => !char.IsDigit(name[^1]) || name[^1] is '1' or '8'),
            .. new DemoCommand().Options.Select(option => option.Name),
        ];
        Assert.That(names.Where(name => !Regex.IsMatch(page, $"`{name}[` ]")), Is.Empty);
    }

    private static string Fragment(string name) => Repository.PathTo($"bci2000-params/parms/{name}");
}
