using System.CommandLine;
using BciModule.Bci2000.Modules;
using BciModule.Benchmarks;

if (args is [EchoModule.Verb, .. var moduleArguments])
{
    using var echo = new EchoModule();
    SignalProcessingModule.Run("Echo", echo, ModuleOptions.Parse(moduleArguments), CancellationToken.None);
    return 0;
}

var module = new Option<string>("--module")
{
    Description = "The AdaptiveP3 executable to measure; by default the one built with the benchmarks, which is not precompiled",
    DefaultValueFactory = _ => Lab.Beside("AdaptiveP3"),
    Recursive = true,
};
var others = new Argument<string[]>("others") { Description = "Other modules to measure in the same run, such as P3SignalProcessing" };
var roundTrip = Benchmark("round-trip", "Round trip over TCP in real time", "--seconds", 120, (path, seconds, given) =>
    RoundTrip.Run(path, given.GetValue(others) ?? [], seconds));
roundTrip.Add(others);
var stored = new Option<int>("--stored") { Description = "Channels in the file, of which 16 are decoded", DefaultValueFactory = _ => 256 };
var replay = Benchmark("replay", "Replay of a large file and of a tenth of it", "--gigabytes", 3, (path, size, given) =>
    LargeReplay.Run(path, size, given.GetValue(stored)));
replay.Add(stored);
var codec = new Command("codec", "Reading and writing one block's messages");
codec.SetAction(_ => Codec.Run());
var people = new Argument<string[]>("people") { Description = "Folders of recorded people; by default one simulated person" };
var noise = new Option<double>("--noise") { DefaultValueFactory = _ => 1 };
var standby = Benchmark("speller-standby", "AdaptiveSpeller's standby, while each person dozes", "--hours", 4, (_, hours, given) =>
    SpellerStandby.Doze(given.GetValue(people) ?? [], hours, given.GetValue(noise)));
var absence = Benchmark("speller-absence", "Blinks, a stare and faults of the cap", "--minutes", 5, (_, minutes, given) =>
    SpellerStandby.Disturb(given.GetValue(people) ?? [], minutes, given.GetValue(noise)));
foreach (var command in new[] { standby, absence })
{
    command.Add(people);
    command.Add(noise);
}

return new RootCommand("AdaptiveP3's benchmarks. Each exits with 1 if it misses a target.")
{
    module,
    codec,
    roundTrip,
    Benchmark("block", "Time and allocation on the block path", "--characters", 40, (_, count, _) => BlockPath.Run((int)count)),
    Benchmark("refit", "A refit after many characters", "--characters", 1000, (_, count, _) => Refit.Run((int)count)),
    Benchmark("ready", "From process start to published", "--starts", 20, (path, count, _) => Readiness.Run(path, (int)count)),
    Benchmark("memory", "Memory over simulated hours", "--hours", 8, (path, hours, _) => LongDay.Run(path, hours)),
    replay,
    Benchmark("speller-flash", "AdaptiveSpeller choosing a flash", "--flashes", 20_000, (_, count, _) => SpellerSpeed.Choose((int)count)),
    Benchmark("speller-memory", "AdaptiveSpeller's memory over simulated hours", "--hours", 8, (_, hours, _) => SpellerSpeed.Day(hours)),
    standby,
    absence,
    Benchmark("kills", "Kills at random moments", "--kills", 200, (path, count, _) => Kills.Run(path, (int)count)),
}.Parse(args).Invoke();

Command Benchmark(string name, string description, string sizeName, double size, Action<string, double, ParseResult> run)
{
    var amount = new Option<double>(sizeName) { DefaultValueFactory = _ => size };
    var command = new Command(name, description) { amount };
    command.SetAction(given =>
    {
        run(Path.GetFullPath(given.GetRequiredValue(module)), given.GetValue(amount), given);
        return Targets.AllMet ? 0 : 1;
    });
    return command;
}
