using System.Diagnostics;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Rig.Links;
using BciModule.Speller;

namespace BciModule.Benchmarks;

/// <summary>Times the adaptive decoder's work between two characters of 15 sequences: learning from one, and making a scorer.</summary>
internal static class Refit
{
    private const int Timed = 20;

    public static void Run(int characters)
    {
        Measure(16, characters, targetMilliseconds: 100);
        Measure(64, characters / 10, targetMilliseconds: 1000);
    }

    private static void Measure(int channels, int characters, double targetMilliseconds)
    {
        var recorder = new TrialRecorder(AdaptiveOptions.FrontEnd);
        using (var link = new DirectLink(recorder))
        {
            // A recorder gives no verdict, so the speller stays on one letter; the person is asked for another in each run.
            var lab = Lab.Around(link, dynamicStopping: false, ("SourceCh", $"{channels}"));
            foreach (char letter in Lab.Text(characters + Timed))
            {
                lab.Run($"{letter}", new() { MostPasses = 15 });
            }
        }

        var learner = new AdaptiveLearner(new AdaptiveOptions(), channels, memory: null);
        var times = new List<double>();
        IScorer? scorer = null;
        var trials = recorder.Characters.Select(character => character.Trial).ToList();
        var capacity = new TrialCapacity(trials.Max(t => t.Length), trials.Max(t => t.Flashes.Length), trials[0].Layout.Symbols);
        foreach (var (trial, label) in recorder.Characters)
        {
            double[] evidence = new double[trial.Layout.Symbols];
            scorer?.Score(trial, evidence);
            long start = Stopwatch.GetTimestamp();
            learner.Learn(new Lesson(trial, Posterior.Uniform(evidence.Length), evidence) { Label = times.Count < 2 ? label : null });
            scorer = learner.CreateScorer(capacity);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        var last = times[^Timed..];
        Targets.Check(
            last.Quantile(0.5) < targetMilliseconds,
            $"a refit at {channels} channels after {times.Count - Timed} characters, under {targetMilliseconds} ms",
            $"median of the next {Timed} {last.Quantile(0.5):0.0} ms, longest {last.Max():0.0} ms; longest of all {times.Max():0} ms");
    }
}
