using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Sets what has been learned against a <see cref="ResponseSearch"/>. Expectation-maximisation only climbs the nearest hill, so after
/// wrong labels, or a profile that does not fit today, it has to be started again from other beliefs (Kindermans et al. 2012).
/// </summary>
/// <param name="Proof">The log odds that the trials, as they are now believed, share a response.</param>
/// <param name="Restarts">Whether the trials have been given new beliefs, and all that was learned before is to be dropped.</param>
internal readonly record struct SecondOpinion(double Proof, bool Restarts)
{
    // A decoder that finds this much evidence in each pass of the last few trials is doing well.
    private const double EvidenceInAPass = 0.5;
    private const int TrialsJudged = 2;

    // The log odds by which the search must do better. It is asked again and again while a person rests.
    private const double LeadOverUnproven = 1;
    private const double LeadOverProven = 8;

    // Where a calibration can be asked for, only letters of one may overturn a proven decoder.
    private const int LabelsToOverturn = 2;
    private const double LogOddsWithLabels = 4;

    // The first trials are checked even if they yield evidence: flashes beside the attended cell evoke responses too, and wrong
    // labels, today's or those behind a profile, can teach the decoder those.
    public static bool IsCalledFor(IReadOnlyList<TrialWork> trials, bool isProven, int lessons, bool canAsk) =>
        lessons > 0 && trials.Count > 1 && Readiness.NeedsNoLabels(trials[^1].Recent.Belief.Length)
        && (!isProven || lessons <= ResponseSearch.MostTrials || (canAsk && trials[^1].Recent.Label is not null)
            || trials.TakeLast(TrialsJudged).Sum(trial => trial.LogOddsOfResponse - (EvidenceInAPass * trial.Recent.Trial.Passes)) < 0);

    /// <summary>Whether other log odds of a response in the last trials beat the present ones by enough to change models.</summary>
    public static bool Prefers(IReadOnlyList<TrialWork> trials, Func<TrialWork, double> other) =>
        trials.TakeLast(TrialsJudged).Sum(trial => Math.Max(0, other(trial)) - Math.Max(0, trial.LogOddsOfResponse)) > LeadOverProven;

    public static SecondOpinion Take(
        IReadOnlyList<TrialWork> trials, List<Finding> findings, AdaptiveMemory memory, bool isOrderFixed, bool needsLabels)
    {
        var latest = trials.Reverse().Take(ResponseSearch.MostTrials).ToList();
        if (findings.Where(finding => needsLabels ? IsLabelled(finding) : !Agrees(finding)).MaxBy(Lead) is { } rival && Lead(rival) > 0)
        {
            // Trials that are older still may bear the same reading out.
            rival = findings.Skip(rival.Beliefs.Length - 1).MaxBy(finding => finding.LogEvidence)!;
            foreach (var (back, trial) in trials.Reverse().Index())
            {
                double[] belief = rival.Beliefs.ElementAtOrDefault(back) ?? new double[trial.Recent.Belief.Length];
                bool labelStands = trial.Recent.Label is { } label && belief[label] > 0.05;
                trial.Recent = trial.Recent with { Belief = belief, Label = labelStands ? trial.Recent.Label : null };
            }

            return new(rival.LogEvidence, Restarts: true);
        }

        return new(findings.Where(Agrees).Select(finding => finding.LogEvidence).DefaultIfEmpty().Max(), Restarts: false);

        bool Agrees(Finding finding) =>
            finding.Beliefs.Zip(latest).Sum(each => TensorPrimitives.Dot<double>(each.First, each.Second.Recent.Belief))
                > finding.Beliefs.Sum(belief => belief.Sum()) / 2;

        bool IsLabelled(Finding finding) =>
            finding.Beliefs.Zip(latest).Count(each => each.Second.Recent.Label is { } label && each.First[label] > 0.5) >= LabelsToOverturn;

        // By how much a finding does better than it must. The present model is as overfitted to its trials as it can be, so this errs
        // on its side. Where both rest on the very same trials, it has no other knowledge to its credit, and its odds count the
        // likeness of each pair twice, where the search's count it once.
        double Lead(Finding finding)
        {
            if (needsLabels)
            {
                // The search spends one letter on learning. If it then reads the others better, what was learned before is worth less.
                return finding.LogEvidence
                    - Math.Max(LogOddsWithLabels, latest.Take(finding.Beliefs.Length).Select(trial => trial.LogOddsOfResponse).Order()
                        .SkipLast(1).Sum());
            }

            double present = latest.Take(finding.Beliefs.Length).Sum(trial => Readiness.OfTrial(trial.LogOddsOfResponse));
            if (isOrderFixed && present > 0)
            {
                // Some other reading always fits as well here, so only a model that finds nothing gives way.
                return double.NegativeInfinity;
            }

            return finding.Beliefs.Length == trials.Count && memory.Archive.Amount == 0
                ? finding.LogEvidence - (Math.Max(0, present) / 2) - LeadOverUnproven
                : finding.LogEvidence - Math.Max(0, present) - (memory.IsProven ? LeadOverProven : LeadOverUnproven);
        }
    }
}
