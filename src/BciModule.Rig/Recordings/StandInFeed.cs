using BciModule.Bci2000.Signals;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Recordings;

/// <summary>Shows a person every flash of a recording at its recorded sample, and gives their EEG in place of the file's.</summary>
internal sealed class StandInFeed(Recording recording, IPerson person, Viewer viewer)
{
    private int character;
    private int flash;

    public void Fill(Signal block, long firstSample)
    {
        while (character < recording.Characters.Count
            && recording.Characters[character] is var shown && shown.Flashes[flash].Onset < firstSample + block.Elements)
        {
            if (flash == 0)
            {
                viewer.Begin();
            }

            long onset = shown.Flashes[flash].Onset;
            var sight = recording.SightOf(shown, shown.Flashes[flash]);
            person.See(viewer.Size(sight, onset / recording.SamplingRate), (int)(onset - firstSample));
            (character, flash) = flash + 1 < shown.Flashes.Count ? (character, flash + 1) : (character + 1, 0);
        }

        person.Fill(block);
    }
}
