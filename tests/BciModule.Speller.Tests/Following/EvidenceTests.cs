using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller.Evidence;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Following;

internal sealed class EvidenceTests
{
    private const string Names = "Running StimulusCode StimulusType StimulusBegin PhaseInSequence SelectedTarget GridRows GridColumns "
        + "CueTarget SelectedConfidence WantsEvidence LitCells1 LitCells2 LitCells3 LitCells4 LitCells5 LitCells6 LitCells7 LitCells8";

    // After a short rest the last round is still taking its responses, and after a long one only its answer is left.
    [Test]
    public void ARoundThatHasNotFlashedYetGetsNoneOfTheLastOnesEvidence([Values(1, 100)] int rest)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        var layout = StateLayout.Place([.. Names.Split(' ').Select(name => new StateDefinition(name, 32)), .. SpellerParameters.States]);
        var eeg = SignalProperties.Eeg("EEG", new(2), 8, 256);
        var output = link.Configure([.. SpellerParameters.All, .. LabParameters.Paper()], layout, eeg).CreateSignal();
        var states = new StateBlock(layout.VectorLength, 9);
        Block("Running=1 GridRows=2 GridColumns=2 PhaseInSequence=2 StimulusCode=1 StimulusBegin=1 LitCells1=3");
        Block("StimulusCode=0 StimulusBegin=0 LitCells1=0 PhaseInSequence=3 WantsEvidence=1");
        Assert.That(output.Values[EvidenceContract.FlashesChannel], Is.EqualTo(1));

        for (int block = 0; block < rest; block++)
        {
            Block("PhaseInSequence=1 WantsEvidence=0");
        }

        Block("PhaseInSequence=2 WantsEvidence=1");
        Assert.That(output.Values[..(EvidenceContract.FlashesChannel + 1)].ToArray(), Is.All.Zero);

        void Block(string changes)
        {
            foreach (string[] pair in changes.Split(' ').Select(change => change.Split('=')))
            {
                states.Set(layout[pair[0]], (uint)(pair[1][0] - '0'));
            }

            link.Exchange(eeg.CreateSignal(), states, output);
        }
    }
}
