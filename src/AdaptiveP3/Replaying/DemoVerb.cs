using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000.Parameters;
using BciModule.Native;
using BciModule.Reports;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using BciModule.Speller;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace AdaptiveP3.Replaying;

internal sealed class DemoVerb : Verb
{
    private readonly Option<string> text = new("--text")
    {
        Description = "What the person writes after the calibration.",
        HelpName = "FILE_OR_TEXT",
        DefaultValueFactory = _ => "I WOULD LIKE TO SIT BY THE WINDOW TODAY",
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "Which simulated person, or which day of a stand-in.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> person = new("--person")
    {
        Description = "Write with a stand-in of the person whose copy-spelling runs are here.",
        HelpName = "FOLDER",
    };

    private readonly NoiseOption noise = new();
    private readonly Option<bool> realTime = new("--real-time") { Description = "Send the blocks at an amplifier's pace." };
    private readonly Option<bool> audioClock = new("--audio-clock") { Description = "Keep real time by the sound card's clock." };
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string> report = ReportOption();
    private readonly SettingsOptions settingsOptions;

    public DemoVerb()
        : base(
            "demo",
            "Run a whole lab on loopback TCP, in which a simulated person spells GO and then a sentence.",
            "demo",
            "demo --real-time --text \"good morning\"",
            "demo --person data/Ann001 --noise 2",
            "demo --DynamicStopping=0 --NumberOfSequences=5 --report demo.html")
    {
        Array.ForEach<Option>([text, seed, person, noise, realTime, audioClock, json, report], Add);
        settingsOptions = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = settingsOptions.Read(arguments);
        (int day, double factor) = (arguments.GetValue(seed), noise.Read(arguments));
        var (recorded, model, remarks) = arguments.GetValue(person) is { } folder
            ? StandInFor(folder, terminal, cancellation)
            : (null, null, new RemarkOutput(new(), terminal));
        var parameters = SetUp(settings, model);
        string who = recorded is null ? "A simulated person" : $"A stand-in for {recorded}";
        string calibration = LabParameters.CalibrationText(parameters);
        var words = new TestText(arguments.GetRequiredValue(text));
        bool isLive = !arguments.GetValue(json);

        List<RunSummary> runs = [];
        using var processor = new SpellerProcessor();
        processor.RunEnded += runs.Add;
        using var link = new TcpLink(processor, Program.Name);
        using IClock? clock = arguments.GetValue(audioClock) ? new AudioClock() : arguments.GetValue(realTime) ? new SystemClock() : null;
        var lab = model is null
            ? new SimulatedLab(link, new(day) { Noise = factor }, day)
            : SimulatedLab.For(link, new(model, day) { Noise = factor }, day);
        lab.Parameters = parameters;
        lab.SetConfig();
        var (written, textWarnings) = words.ToWrite(Menu.ReadAll(parameters));
        string wanted = string.Concat(lab.Cells($"{calibration} {written}".TrimStart()));
        if (isLive)
        {
            string pace = clock is null ? "faster than real time" : $"in real time ({clock.Description})";
            terminal.Line($"{who} spells over TCP, {pace}.");
            terminal.Line(calibration == "" ? "There is no calibration." : $"The decoder is told {calibration}, and nothing after that.");
            terminal.Line();
            terminal.Line($"  wanted   {wanted}");
            terminal.Write("  spelled  ");
        }

        Action<Outcome>? show = isLive ? outcome => terminal.Write(outcome.Spelled ?? PersonResult.Nothing) : null;
        var outcomes = lab.Run(wanted, new() { Clock = clock, Decided = show, Cancellation = cancellation });
        string[] gaveUp = outcomes is [.., { Spelled: null } last]
            ? [$"Nothing was selected in {last.Sequences} sequences, so the run was stopped. The figures cover only the text up to there."]
            : [];
        var result = new PersonResult(
            parameters.Text("SubjectName"),
            [.. outcomes.Select(outcome => outcome with { IsCalibration = outcome.Number <= calibration.Length })],
            [.. settings.Misspelt([]), .. textWarnings, .. PersonResult.WarningsOf(link, isPaced: clock is not null), .. gaveUp],
            runs.LastOrDefault()?.PauseSeconds ?? Score.UsualPauseSeconds)
        {
            Runs = runs,
            IsPaced = clock is not null,
        };
        var played = new ParameterSet(SpellerParameters.All);
        played.Load(parameters);
        var setup = RunSetup.Of(played);
        Show(result, setup, remarks, isLive, terminal);
        if (arguments.GetValue(report) is { } path)
        {
            OutputFile.Write(path, Report.OfReplay(who, "", "", [result], new(remarks.LeftOut, [], [.. setup.Describe()])));
        }

        return ExitCode.Done;
    }

    private static (string? Name, PersonModel? Model, RemarkOutput Remarks) StandInFor(
        string folder, Terminal terminal, CancellationToken cancellation)
    {
        var (people, remarks) = Scanning.All([folder], Settings.None, terminal, cancellation);
        var recorded = ScannedPerson.Join(people);
        var model = Cohort.Study([recorded], (usable, _) => PersonModel.Fit(SetUps.ForStandIn(usable).Recordings, cancellation))[0];
        remarks.Show();
        return (recorded.Name, model, remarks);
    }

    private static ParameterSet SetUp(Settings settings, PersonModel? model)
    {
        var lab = LabParameters.Paper();
        lab.Load(model is null ? [] : [.. model.Source, .. model.Timing]);
        var chosen = settings.Over([]);
        lab.Set("InterpretMode", "1");
        lab.Set("CalibrationText", "GO");
        lab.Set("LanguageModel", "english");

        // Asking for a count of sequences is asking for no dynamic stopping.
        if (chosen["DynamicStopping"] is { } dynamic ? dynamic.Value == "1" : chosen["NumberOfSequences"] is null)
        {
            lab.Load(LabParameters.DynamicStopping());
        }

        // A lab's parameter file leads to a real person's profile, which must not learn from a simulated one.
        lab = settings.Over(lab);
        lab.Set("ProfileFile", settings.Overrides.GetValueOrDefault("ProfileFile", ""));
        return lab;
    }

    private static void Show(PersonResult result, RunSetup setup, RemarkOutput remarks, bool isLive, Terminal terminal)
    {
        if (isLive)
        {
            terminal.Line();
            ResultOutput.PrintScores([result], terminal);
        }
        else
        {
            var json = ResultOutput.ToJson(result);
            (json["decoder"], json["settings"]) = (setup.Decoder, JsonFormat.Node(setup.Settings));
            remarks.Json(json, result.Warnings);
        }

        foreach (string warning in result.Warnings)
        {
            terminal.Warn(warning);
        }
    }
}
