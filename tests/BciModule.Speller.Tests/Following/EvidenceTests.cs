using System.Globalization;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Following;

internal sealed class EvidenceTests
{
    // After a short rest the last round is still taking its responses, and after a long one only its answer is left.
    [Test]
    public void ARoundThatHasNotFlashedYetGetsNoneOfTheLastOnesEvidence([Values(1, 100)] int rest)
    {
        using var ring = new Blocks();
        ring.Send("Running=1 GridRows=2 GridColumns=2 PhaseInSequence=2 StimulusCode=1 StimulusBegin=1 LitCells1=3");
        ring.Send("StimulusCode=0 StimulusBegin=0 LitCells1=0 PhaseInSequence=3 WantsEvidence=1");
        Assert.That(ring.Answer[EvidenceSignal.FlashesChannel], Is.EqualTo(1));

        ring.Send("PhaseInSequence=1 WantsEvidence=0", rest);
        ring.Send("PhaseInSequence=2 WantsEvidence=1");
        Assert.That(ring.Answer[..(EvidenceSignal.FlashesChannel + 1)], Is.All.Zero);
    }

    // A block is 312.5 units of FlashDelay. Each cell flashes alone, so one flash's time shows in one cell's evidence.
    [Test]
    public void AFlashThatWasShownLateIsScoredAsIfItHadBeenSentThen()
    {
        float[] late = Evidence(sentAt: 0, delay: 1250), onTime = Evidence(sentAt: 4, delay: 0), early = Evidence(sentAt: 0, delay: 0);
        Assert.That(late, Is.EqualTo(onTime).Within(1e-3));
        Assert.That(Math.Abs(late[3] - early[3]), Is.GreaterThan(0.05));
    }

    [Test]
    public void AFlashThatWasNeverShownIsNoEvidence()
    {
        float[] withheld = Evidence(sentAt: 0, RoundStates.NeverShown), unsent = Evidence(sentAt: 0, delay: 0, isSent: false);
        Assert.That(withheld, Is.EqualTo(unsent).Within(1e-3));
        Assert.That(Math.Abs(withheld[3] - Evidence(sentAt: 0, delay: 0)[3]), Is.GreaterThan(0.05));
    }

    private static float[] Evidence(int sentAt, int delay, bool isSent = true)
    {
        using var ring = new Blocks();
        ring.Calibrate();
        ring.Send("PhaseInSequence=2");
        ring.Flash(1, 0, blocks: 16 + sentAt);
        ring.Send(isSent ? "StimulusCode=2 StimulusBegin=1 LitCells1=8" : "StimulusCode=0");
        ring.Send("StimulusCode=0 StimulusBegin=0 LitCells1=0", 5);
        ring.Send($"DelayedFlash=2 FlashDelay={delay}");
        ring.Send("DelayedFlash=0 FlashDelay=0", 60 - sentAt);
        ring.Send("WantsEvidence=1");
        return ring.Answer[..4];
    }

    /// <summary>The module, given AdaptiveSpeller's states by hand, and noise with a bump after each flash of a cue.</summary>
    private sealed class Blocks : IDisposable
    {
        private readonly SpellerProcessor processor = new();
        private readonly DirectLink link;
        private readonly StateLayout layout =
            StateLayout.Place([new("Running", 1), .. RoundStates.Definitions, .. SpellerParameters.States]);
        private readonly StateBlock states;
        private readonly Signal input, output;
        private readonly Random noise = new(1);
        private readonly HashSet<int> bumps = [];
        private int now;

        public Blocks()
        {
            var eeg = SignalProperties.Eeg("EEG", new(2), 8, 256);
            link = new(processor);
            input = eeg.CreateSignal();
            output = link.Configure([.. SpellerParameters.All, .. LabParameters.Paper()], layout, eeg).CreateSignal();
            states = new(layout.VectorLength, 9);
        }

        public float[] Answer => output.Values.ToArray();

        public void Calibrate()
        {
            foreach (int cue in (int[])[0, 3, 1])
            {
                Send($"Running=1 GridRows=2 GridColumns=2 PhaseInSequence=1 SelectedTarget=0 CueTarget={cue + 1}", 32);
                Send("PhaseInSequence=2");
                for (int flash = 0; flash < 60; flash++)
                {
                    int cell = noise.Next(4);
                    bumps.UnionWith(cell == cue ? [now + 9, now + 10, now + 11] : []);
                    Flash(flash + 1, cell, blocks: 8);
                }

                Send($"PhaseInSequence=3 SelectedTarget={cue + 1}", 64);
            }

            Send("PhaseInSequence=1 SelectedTarget=0 CueTarget=0", 32);
        }

        public void Flash(int code, int cell, int blocks)
        {
            Send($"StimulusCode={code} StimulusBegin=1 LitCells1={1 << cell}");
            Send("StimulusCode=0 StimulusBegin=0 LitCells1=0", blocks - 1);
        }

        public void Send(string changes, int blocks = 1)
        {
            foreach (string[] pair in changes.Split(' ').Select(change => change.Split('=')))
            {
                states.Set(layout[pair[0]], uint.Parse(pair[1], CultureInfo.InvariantCulture));
            }

            for (int end = now + blocks; now < end; now++)
            {
                foreach (ref float value in input.Values)
                {
                    value = (30 * (noise.NextSingle() - 0.5f)) + (bumps.Contains(now) ? 5 : 0);
                }

                link.Exchange(input, states, output);
            }
        }

        public void Dispose()
        {
            link.Dispose();
            processor.Dispose();
        }
    }
}
