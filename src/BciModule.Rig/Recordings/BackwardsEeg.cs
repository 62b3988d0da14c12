using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Recordings;

/// <summary>
/// Noise with a person's own spectrum and topography: their characters' EEG from the last sample to the first, round and round.
/// One character is in memory at a time.
/// </summary>
internal sealed class BackwardsEeg
{
    private readonly (Recording Recording, RecordedCharacter Character)[] characters;
    private readonly Parameter[] overrides;
    private readonly float gain;
    private float[][] stretch = [];
    private int next;
    private int left;

    /// <param name="recordings">Those with the same channels and rate as the signal that gets the noise.</param>
    /// <param name="overrides">Parameters on top of theirs.</param>
    /// <param name="noise">How many times the noise the sum has.</param>
    public BackwardsEeg(IEnumerable<Recording> recordings, Parameter[] overrides, double noise)
    {
        characters = [.. recordings.SelectMany(recording => recording.Characters, (file, character) => (file, character)).Reverse()];
        (this.overrides, gain) = (overrides, (float)Math.Sqrt((noise * noise) - 1));
    }

    public void AddTo(Signal block)
    {
        for (int sample = 0; sample < block.Elements; sample++)
        {
            if (left == 0)
            {
                Load();
            }

            left--;
            for (int channel = 0; channel < block.Channels; channel++)
            {
                block[channel][sample] += gain * stretch[channel][left];
            }
        }
    }

    private void Load()
    {
        var (recording, character) = characters[next];
        next = (next + 1) % characters.Length;
        var span = FlashedEeg.Stretch(recording, character);
        stretch = InputFile.Guard(recording.Path, () => FlashedEeg.Read(recording, FlashedEeg.Source(recording, overrides), span));
        left = span.Length;

        // An amplifier's offset differs between stretches, and would make a step at each join.
        foreach (float[] channel in stretch)
        {
            float mean = channel.Average();
            for (int i = 0; i < channel.Length; i++)
            {
                channel[i] -= mean;
            }
        }
    }
}
