using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using BciModule.Speller;
using BciModule.Studies.People;

namespace BciModule.Rig.Tests.Scenarios;

/// <summary>
/// What the scenarios share. The environment can vary them: <c>PEOPLE</c> holds patterns of folders in <c>../shared</c>,
/// <c>SETTINGS</c> parameters such as <c>Decoder=2</c>, <c>NOISE</c> a factor, and <c>SEED</c> the stand-ins' day.
/// </summary>
internal static class Trial
{
    public const string Lini = "recordings/lini*";
    public const string LongLini = "recordings/lini0[1-7]";
    public const string Everyone = "recordings/*";

    public static double Noise => Number("NOISE");

    public static int Seed => (int)Number("SEED");

    /// <summary>Measures each person, and prints their rows and then the means, under the columns' names.</summary>
    public static Figures Each(string people, string[] columns, Func<ScannedPerson, (double[] Figures, string Text)> measure)
    {
        string[] patterns = (Environment.GetEnvironmentVariable("PEOPLE") ?? people).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var found = PersonFiles.FindAll(patterns.SelectMany(Folders));
        Assert.That(found, Is.Not.Empty, "No folder matches PEOPLE.");
        var rows = Cohort.Each(found, (person, _) => measure(person.Scan(new())));
        var figures = new Figures(columns, [.. found.Zip(rows, (person, row) => (person.Name, row.Figures, row.Text))]);
        TestContext.Out.WriteLine($"{TestContext.CurrentContext.Test.Name}\n{figures}");
        return figures;
    }

    /// <summary>Replays a person with dynamic stopping.</summary>
    public static IReadOnlyList<Outcome> Replay(
        ScannedPerson person, string settings, ReplayOptions? options = null, Func<ModuleLink, ModuleLink>? between = null)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        options = (options ?? new() { Noise = Noise }) with { Given = Labs.Settings($"DynamicStopping=1 {settings} {Settings}") };
        return Recordings.Replay.Play(between?.Invoke(link) ?? link, person.Recordings, options);
    }

    /// <summary>One free run of a person's stand-in on P3Speller, told <c>GO</c>, with dynamic stopping and English.</summary>
    public static IReadOnlyList<Outcome> Write(ScannedPerson person, string text, RunOptions options)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        int seed = Seed + person.Name.Sum(letter => 100 * letter);
        var lab = SimulatedLab.For(link, new(PersonModel.Fit(person.Recordings), seed) { Noise = Noise }, seed);
        lab.Parameters.Load(LabParameters.DynamicStopping());
        lab.Parameters.Load(Labs.Settings($"InterpretMode=1 CalibrationText=GO LanguageModel=english {Settings}"));
        lab.SetConfig();
        return lab.Run(text, options);
    }

    /// <summary>The percentage right among <paramref name="wanted"/> letters, of which those that were never reached are wrong.</summary>
    public static double Right(this IEnumerable<Outcome> letters, int wanted) =>
        100.0 * letters.Take(wanted).Count(letter => letter.IsCorrect) / wanted;

    public static double Right(this IEnumerable<Outcome> letters) => Figures.Mean(letters.Select(letter => letter.IsCorrect ? 100.0 : 0));

    public static IEnumerable<Outcome> Typed(this IEnumerable<Outcome> letters) => letters.Where(letter => letter.Spelled is not null);

    /// <summary>The mean stated confidence, in percent.</summary>
    public static double Stated(this IEnumerable<Outcome> letters) =>
        Figures.Mean(letters.Select(letter => 100 * letter.Confidence ?? double.NaN));

    public static double Sequences(this IEnumerable<Outcome> letters) => Figures.Mean(letters.Select(letter => (double)letter.Sequences));

    /// <summary>Right letters as they are, wrong ones in lower case or as <c>#</c>, and a dot where nothing was typed.</summary>
    public static string Marked(this IEnumerable<Outcome> letters) => string.Concat(letters.Select(letter =>
        letter.Spelled is not { } typed ? "." : letter.IsCorrect ? typed : typed.All(char.IsLetter) ? typed.ToLowerInvariant() : "#"));

    private static string Settings => Environment.GetEnvironmentVariable("SETTINGS") ?? "";

    private static double Number(string variable) =>
        Quantity.ParseNumber(Environment.GetEnvironmentVariable(variable) ?? "1") ?? throw new FormatException($"{variable} is no number.");

    private static IEnumerable<string> Folders(string pattern)
    {
        var name = new Regex($"^{Regex.Replace(Path.GetFileName(pattern), @"\.?\*", ".*")}$");
        return Directory.EnumerateDirectories(Repository.Shared(Path.GetDirectoryName(pattern)!))
            .Where(folder => name.IsMatch(Path.GetFileName(folder))).Order(StringComparer.Ordinal);
    }
}
