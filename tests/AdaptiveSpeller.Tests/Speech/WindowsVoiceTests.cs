using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json.Nodes;

namespace AdaptiveSpeller.Tests.Speech;

/// <summary>Makes, on any system, the calls with which Windows' System.Speech looks at a voice's language before it speaks.</summary>
public class WindowsVoiceTests
{
    [TestCase("409")]
    [TestCase("C0A;40A")]
    public void AVoicesLanguageBecomesACultureThatMatchesOurs(string language)
    {
        string library = Path.Combine(AppContext.BaseDirectory, "runtimes/win/lib/net10.0/System.Speech.dll");
        var speech = new AssemblyLoadContext("Windows").LoadFromAssemblyPath(Path.GetFullPath(library));
        var culture = (CultureInfo?)Call("SapiAttributeParser", "GetCultureInfoFromLanguageString", language);
        Assert.That(culture?.LCID, Is.Not.Null);

        // This comparison never returns for two cultures of which only one is invariant. The speller's own is invariant, whereas
        // the test runner may have set another.
        var match = Task.Run(() => Call("Helpers", "CompareInvariantCulture", culture!, CultureInfo.InvariantCulture));
        Assert.That(match.Wait(20_000) ? match.Result : null, Is.True);

        object? Call(string type, string method, params object[] arguments) => speech.GetType($"System.Speech.Internal.{type}")!
            .GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!.Invoke(null, arguments);
    }

    [TestCase("System.Globalization.Invariant")]
    [TestCase("System.Globalization.PredefinedCulturesOnly")]
    public void TheSpellerRunsWithTheCulturesOfTheseTests(string setting)
    {
        var config = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "AdaptiveSpeller.runtimeconfig.json")))!;
        Assert.That(AppContext.TryGetSwitch(setting, out bool ours), Is.True);
        Assert.That((bool?)config["runtimeOptions"]!["configProperties"]![setting], Is.EqualTo(ours));
    }
}
