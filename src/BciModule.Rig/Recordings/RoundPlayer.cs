using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Links;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>
/// Plays a recording of AdaptiveSpeller as one run. The flashes, and the moment of each selection, are the recorded ones. The cell is
/// chosen afresh, from the recorded prior and the evidence that the module sends now, and the module learns from that choice.
/// </summary>
internal sealed class RoundPlayer(Recording recording, ModuleLink link, BlockFeed feed)
{
    /// <summary>Plays the rounds from <paramref name="first"/> on, and of the earlier ones only the EEG.</summary>
    public List<Outcome> Play(ParameterSet parameters, SignalProperties input, int first, int count)
    {
        using var reader = RecordingFile.Open(recording.Path);
        var (layout, rounds) = (reader.Header.States, recording.Rounds!);
        var fields = new RoundStates(layout);
        var (signal, evidence) = (input.CreateSignal(), link.Configure(parameters, layout, input).CreateSignal());
        var states = new StateBlock(layout.VectorLength, signal.Elements + 1);
        long start = first == 0 ? 0 : rounds[first].Start;
        long end = first + count < rounds.Count ? rounds[first + count].Start : recording.Samples;
        var outcomes = new List<Outcome>();
        (int? Cell, double Probability) choice = default;
        for (long sample = 0; sample + signal.Elements <= end; sample += signal.Elements)
        {
            feed.Fill(signal);
            for (int i = 0; i < states.Samples; i++)
            {
                _ = i < signal.Elements && reader.Read();
                reader.States[..Math.Min(reader.States.Length, states.VectorLength)].CopyTo(states[i]);
            }

            if (outcomes.Count < count && sample == rounds[first + outcomes.Count].End)
            {
                choice = Choose(rounds[first + outcomes.Count], evidence.Values);
                outcomes.Add(RecordedOutcomes.OfRound(recording, first + outcomes.Count, choice.Cell, choice.Probability));
            }

            if (states.Get(fields.Selected) != 0)
            {
                states.Set(fields.Selected, RoundStates.Number(choice.Cell));
                states.Set(fields.Confidence, (uint)Math.Round(choice.Probability * RoundStates.FullConfidence));
            }

            states.Set(fields.Phase, sample < start ? 0 : states.Get(fields.Phase));
            states.Set(fields.Running, 1);
            link.Exchange(signal, states, evidence);
        }

        states.Set(fields.Running, 0);
        link.Exchange(signal, states, evidence);
        return outcomes;
    }

    private static (int? Cell, double Probability) Choose(RecordedRound round, ReadOnlySpan<float> evidence)
    {
        if (round.Cue is not null || round.Selected is null || evidence.Length < round.LogPrior.Length)
        {
            return (round.Cue, 0);
        }

        double[] scores = [.. round.LogPrior.Zip(evidence[..round.LogPrior.Length].ToArray(), (prior, eeg) => prior + eeg)];
        double best = scores.Max();
        return double.IsFinite(best) ? (Array.IndexOf(scores, best), 1 / scores.Sum(score => Math.Exp(score - best))) : (null, 0);
    }
}
