using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Fitting;

/// <summary>A flash in a stretch: its first sample, and the share of a usual target response that it should have drawn.</summary>
internal readonly record struct SizedFlash(int Onset, double Size);

/// <summary>The EEG under one labelled character's flashes.</summary>
internal sealed record Stretch(Recording Recording, SourceStage Source, RecordedCharacter Character, long Start, int Length)
{
    // Slower drift is no part of a response, and would make a step wherever two stretches are joined.
    private const double DriftSeconds = 4;

    public static List<Stretch> AllOf(Recording recording)
    {
        var source = FlashedEeg.Source(recording, recording.Overrides);
        return
        [
            .. from character in recording.Characters
               where character.Wanted is not null
               let span = FlashedEeg.Stretch(recording, character)
               select new Stretch(recording, source, character, span.Start, span.Length),
        ];
    }

    public SizedFlash[] Flashes()
    {
        var viewer = new Viewer(null);
        return [.. Character.Flashes.Select(flash => new SizedFlash(
            (int)(flash.Onset - Start), viewer.Size(Recording.SightOf(Character, flash), flash.Onset / Source.SamplingRate)))];
    }

    /// <summary>Each channel, less its moving average.</summary>
    public float[][] Read(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        float[][] eeg = InputFile.Guard(Recording.Path, () => FlashedEeg.Read(Recording, Source, (Start, Length)));
        int reach = (int)(DriftSeconds * Source.SamplingRate / 2);
        double[] sums = new double[Length + 1];
        foreach (float[] channel in eeg)
        {
            for (int i = 0; i < Length; i++)
            {
                sums[i + 1] = sums[i] + channel[i];
            }

            for (int i = 0; i < Length; i++)
            {
                int from = Math.Max(0, i - reach), to = Math.Min(Length, i + reach + 1);
                channel[i] = (float)(channel[i] - ((sums[to] - sums[from]) / (to - from)));
            }
        }

        return eeg;
    }
}
