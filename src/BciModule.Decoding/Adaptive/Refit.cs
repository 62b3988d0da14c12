using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>One fit of the whole model to a memory: expectation-maximisation in which the hidden variable is each trial's symbol.</summary>
internal sealed class Refit
{
    private const int Iterations = 3;

    // What is learned fades to 1/e over this many passes, and the noise over this many frames.
    private const double ResponseLife = 400;
    private const double NoiseLife = 10000;

    // Other people's noise counts as this many frames, and their response raises the variance of the scores by up to this share.
    private const float BorrowedFrames = 1500;
    private const double DoubtInOthers = 0.4;

    // The gain is believed to be 1 ± 0.3 before any trial is decoded.
    private const double GainPrecision = 10;

    // Of the scores, over what a noise model predicts that rests on a few trials.
    private const double VarianceOfFewTrials = 1.15;

    private readonly AdaptiveOptions options;
    private readonly Scaler scaler;
    private readonly int frames;
    private readonly int allChannels;
    private readonly double hintShare;
    private readonly List<TrialWork> trials;
    private readonly bool isOrderFixed;
    private readonly float[] common;
    private readonly NoiseModel noise;
    private AdaptiveMemory memory;
    private ResponseSums archive;
    private bool hasRestarted;
    private ScoreScale scale = new(1, 1);
    private ResponseSums[] sums = [];

    private Refit(AdaptiveMemory memory, Scaler scaler, bool[] isWhole, AdaptiveOptions options, double hintShare)
    {
        (this.options, frames) = (options, options.ResponseFrames);
        (this.memory, this.scaler, this.hintShare, allChannels) = (memory, scaler, hintShare, memory.Scales.Length);
        int channels = scaler.Used.Length;
        trials = [.. memory.Recent.Select(recent => new TrialWork(recent, scaler))];
        isOrderFixed = FixedOrder.Holds(memory.Recent.Select(recent => recent.Trial));
        var whole = trials.Where((_, i) => isWhole[i]).ToList();
        common = CommonResponse.Estimate(whole, frames, channels);
        trials.ForEach(trial => CommonResponse.Subtract(common, channels, trial.Flashes, 0, trial.Scaled));
        noise = FitNoise(whole);
        trials.ForEach(trial => trial.Whiten(noise, frames));
        archive = memory.Archive.Select(scaler.Used, allChannels, noise);
    }

    /// <summary>
    /// Fits, and moves the oldest <paramref name="retire"/> trials to the archive. Null if no channel is usable.
    /// <paramref name="lessons"/> counts those since the memory was opened.
    /// </summary>
    public static (AdaptiveMemory Memory, AdaptiveModel Model, bool HasRestarted)? Run(
        AdaptiveMemory memory, AdaptiveOptions options, double hintShare, int retire, int lessons) =>
        ChannelChoice.Choose(memory, options) is var (scaler, isWhole)
            ? new Refit(memory, scaler, isWhole, options, hintShare).Run(retire, lessons)
            : null;

    /// <summary>A <see cref="ResponseSearch"/> of these trials alone, which takes not even the noise from any other.</summary>
    public static List<Finding> Search(IEnumerable<RecentTrial> recent, AdaptiveOptions options)
    {
        var memory = AdaptiveMemory.Empty(options.ResponseFrames, recent.First().Trial.Channels, 0) with { Recent = [.. recent] };
        return ChannelChoice.Choose(memory, options) is var (scaler, isWhole)
            ? new Refit(memory, scaler, isWhole, options, 0).Search(VarianceOfFewTrials)
            : [];
    }

    private static double Fade(ResponseSums later) => Math.Exp(-later.Amount / ResponseLife);

    private (AdaptiveMemory, AdaptiveModel, bool) Run(int retire, int lessons)
    {
        float[] response = Iterate();
        if (SecondOpinion.IsCalledFor(trials, memory.IsProven, lessons, options.CanAsk) && (GoesBack() || StartsAgain()))
        {
            (archive, hasRestarted) = (memory.Archive.Select(scaler.Used, allChannels, noise), true);
            response = Iterate();
        }

        double latency = trials.Count > 0 ? trials[^1].Recent.Latency : 0;
        var model = new AdaptiveModel(scaler, common, noise, response, scale, latency)
        {
            ExpectsArtefacts = trials is [.., { HasArtefactTrain: true }],
        };
        return (Remember(response, retire), model, hasRestarted);
    }

    /// <summary>Takes up the former response again, if it explains the latest trials far better.</summary>
    private bool GoesBack()
    {
        if (memory.Former is not { } former)
        {
            return false;
        }

        var solution = new ResponseSolver(noise, frames).Solve(former.Select(scaler.Used, allChannels, noise), refine: true);
        var (template, usual) = (new Template(noise, solution.Response), scale with { Gain = 1 });
        if (!SecondOpinion.Prefers(trials, trial => trial.LogOddsUnder(template, usual)))
        {
            return false;
        }

        Replace(former, Readiness.Enough);
        trials.ForEach(trial => trial.LeftOut = template);
        DecodeAgain();
        return true;
    }

    private bool StartsAgain()
    {
        // A calibration is judged by itself, since a cap that is on wrongly has another noise too.
        bool needsLabels = options.CanAsk && memory.IsProven;
        var findings = !needsLabels ? Search(Math.Max(1, scale.Variance))
            : memory.LatestLabelled is { Length: > 1 } cues ? Search(cues, options)
            : [];
        var opinion = SecondOpinion.Take(trials, findings, memory, isOrderFixed, needsLabels);
        if (opinion.Restarts)
        {
            // The new response has to show itself on a trial to come.
            Replace(ResponseSums.Empty(frames, allChannels), proof: 0);
        }
        else
        {
            memory = memory with { Proof = Readiness.Raised(memory.Proof, opinion.Proof) };
        }

        return opinion.Restarts;
    }

    private List<Finding> Search(double variance) =>
        [.. ResponseSearch.Run([.. Enumerable.Reverse(trials).Take(ResponseSearch.MostTrials)], new(noise, frames), frames, variance)];

    private void Replace(ResponseSums known, double proof)
    {
        var former = memory.IsProven ? memory.Archive.Replace(Gather(trials.Count), scaler.Used, allChannels) : memory.Former;
        memory = memory with { Archive = known, Former = former == known ? null : former, HintPasses = 0, Proof = proof };
        scale = scale with { Gain = 1 };
    }

    private float[] Iterate()
    {
        var solver = new ResponseSolver(noise, frames);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            var solution = solver.Solve(Expect(), refine: true);
            double weight = 1;
            for (int i = trials.Count - 1; i >= 0; weight *= Fade(sums[i--]))
            {
                trials[i].LeftOut = new Template(noise, solution.Without(sums[i], weight));
            }

            if (iteration == 0 && LatencyTracker.Update(trials, Calibrate(trials.Take(trials.Count / 2)), isOrderFixed, options.CanAsk))
            {
                DecodeAgain();
            }

            scale = Calibrate(trials);
            DecodeAgain();
        }

        return solver.Solve(Expect(), refine: false).Response;
    }

    private NoiseModel FitNoise(List<TrialWork> whole)
    {
        int channels = scaler.Used.Length;
        float[] response = TrialWork.ZeroFilled(ChannelMap.Frames(memory.Response, allChannels, scaler.Used));
        float[] lags = new float[NoiseModel.LagValues(channels)];
        float count = 0, weight = 1;
        foreach (var trial in Enumerable.Reverse(whole))
        {
            float[] background = trial.Background(response);
            NoiseModel.Subdue(background, channels);
            NoiseModel.AddLags(lags, background, channels, weight);
            count += weight * (background.Length - background.AsSpan().Count(0f)) / channels;
            weight *= (float)Math.Exp(-trial.Recent.Trial.Length / NoiseLife);
        }

        if (memory.BorrowedNoise is { } others && ChannelMap.Matrices(others, allChannels, scaler.Used) is var borrowed
            && !borrowed.Any(float.IsNaN))
        {
            TensorPrimitives.MultiplyAdd(borrowed, BorrowedFrames, lags, lags);
            count += BorrowedFrames;
        }

        TensorPrimitives.Divide(lags, Math.Max(count, 1), lags);
        return new NoiseModel(lags, channels);
    }

    private ResponseSums Expect()
    {
        sums = [.. trials.Select(trial => trial.Sums(frames))];
        return Gather(trials.Count);
    }

    private ResponseSums Gather(int count) => sums.Take(count).Aggregate(archive, (total, next) => total.Then(next, Fade(next)));

    /// <summary>Measures gain and noise on trials that the template has not seen, which is what makes the posterior honest.</summary>
    private ScoreScale Calibrate(IEnumerable<TrialWork> seen)
    {
        double match = GainPrecision, energy = GainPrecision, variance = 1, flashes = 1;
        foreach (var trial in seen)
        {
            var evidence = trial.Examine(trial.Recent.Latency);
            double[] belief = trial.Recent.Belief;
            double noiseVariance = evidence.NoiseVariance(scale);
            for (int s = 0; s < belief.Length; s++)
            {
                match += belief[s] * evidence.Match[s] / noiseVariance;
                energy += belief[s] * evidence.Energy[s] / noiseVariance;
            }

            variance += evidence.Flashes * evidence.Variance;
            flashes += evidence.Flashes;
        }

        double borrowed = memory.BorrowedNoise is null || archive.Amount == 0
            ? 0 : archive.Amount / (archive.Amount + sums.Sum(own => own.Amount));
        return new ScoreScale(Math.Clamp(match / energy, 0.2, 3), variance / flashes, 1 + (DoubtInOthers * borrowed));
    }

    private void DecodeAgain()
    {
        double[][] beliefs = [.. trials.Select(Decode)];
        double[] odds = [.. trials.Select(trial => trial.LogOddsOfResponse)];
        double[] attending = memory.IsProven ? Attention.AtStart.Smooth(odds) : Array.ConvertAll(odds, Attention.AtStart.Given);
        foreach (var (trial, belief, share) in trials.Zip(beliefs, attending))
        {
            double heeded = trial.Recent.IsWatched ? 0
                : trial.Recent.Label is null ? share
                : new Attention(Labels.Heeded).Given(trial.LogOddsOfResponse);
            TensorPrimitives.Multiply<double>(belief, heeded, belief);
            trial.Recent = trial.Recent with { Belief = belief };
        }
    }

    /// <summary>The posterior over symbols, given that the person attended.</summary>
    private double[] Decode(TrialWork trial)
    {
        double[] logLikelihood = new double[trial.Recent.LogPrior.Length], posterior = new double[logLikelihood.Length];
        trial.Examine(trial.Recent.Latency).LogLikelihood(scale, logLikelihood);
        if (trial.Recent.Hint is { } hint && memory.HintPasses > 0)
        {
            Posterior.Blend(logLikelihood, hint, trials.Count > 1 || archive.Amount > 0 ? hintShare : 1);
        }

        trial.LogOddsOfResponse = Posterior.Compute(Labels.Prior(trial.Recent.LogPrior, trial.Recent.Label), logLikelihood, posterior);
        return posterior;
    }

    private AdaptiveMemory Remember(float[] response, int retire)
    {
        int[] places = ChannelMap.Inverse(scaler.Used, allChannels);
        return memory with
        {
            Recent = [.. trials.Skip(retire).Select(trial => trial.Recent)],
            Archive = retire > 0 ? memory.Archive.Replace(Gather(retire), scaler.Used, allChannels) : memory.Archive,
            Scales = [.. places.Select((place, c) => place < 0 ? memory.Scales[c] : scaler.Scales[place])],
            Response = ChannelMap.Frames(response, scaler.Used.Length, places),
            BorrowedNoise = retire > 0 ? null : memory.BorrowedNoise,
        };
    }
}
