using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Paper;

/// <summary>A trial and the symbol that was wanted in it.</summary>
/// <param name="Trial">The trial.</param>
/// <param name="Label">The symbol, from 0.</param>
public sealed record LabelledTrial(Trial Trial, int Label)
{
    internal bool IsTarget(Flash flash) => Trial.Layout.Lights(flash, Label);
}

/// <summary>Turns frames into xDAWN components, and components into the feature vectors of flashes.</summary>
/// <param name="Channels">The zero-based channels that it reads.</param>
/// <param name="Filters">For each component, a weight for each of those channels.</param>
/// <param name="Points">Frames in an epoch.</param>
public sealed record Projection(int[] Channels, double[][] Filters, int Points)
{
    // In standard deviations. One electrode pop would otherwise own the covariance for many updates.
    private const double ComponentLimit = 4, ChannelLimit = 8;
    private const int ValuesForMedian = 512;

    internal int Components => Filters.Length;

    /// <summary>Fits xDAWN to the frames in which all of <paramref name="channels"/> exist; null if there are too few.</summary>
    internal static Projection? Fit(IReadOnlyList<LabelledTrial> trials, int[] channels, PaperOptions options)
    {
        int[][] whole = [.. trials.Select(labelled => WholeFrames(labelled.Trial, channels, options.Points))];
        int count = whole.Sum(frames => frames.Length), row = 0;
        if (channels.Length == 0 || count < 2 * options.Points)
        {
            return null;
        }

        double[][] signal = [.. channels.Select(_ => new double[count])];
        double[][] design = [.. Enumerable.Range(0, options.Points).Select(_ => new double[count])];
        foreach (var (labelled, frames) in trials.Zip(whole))
        {
            double[] onsets = Onsets(labelled);
            var values = labelled.Trial.Frames.Span;
            foreach (int frame in frames)
            {
                for (int i = 0; i < channels.Length; i++)
                {
                    signal[i][row] = values[(frame * labelled.Trial.Channels) + channels[i]];
                }

                for (int lag = 0; lag < design.Length && lag <= frame; lag++)
                {
                    design[lag][row] = onsets[frame - lag];
                }

                row++;
            }
        }

        Array.ForEach(signal, ClipAndCentre);
        return new(channels, Xdawn.Fit(signal, design, Math.Min(options.Components, channels.Length)), options.Points);
    }

    /// <summary>The flashes of a trial whose epochs are whole, with their feature vectors.</summary>
    internal IEnumerable<(Flash Flash, double[] Features)> Epochs(Trial trial)
    {
        double[] components = new double[trial.Length * Components];
        Project(trial, 0, components, needsAll: true);
        foreach (var flash in trial.Flashes.ToArray())
        {
            double[] features = new double[Points * Components];
            if (Cut(components, flash, features) == Points)
            {
                yield return (flash, features);
            }
        }
    }

    /// <summary>
    /// Writes the components of every frame from <paramref name="first"/> on. A frame is NaN if all its channels are missing, or
    /// with <paramref name="needsAll"/> if any is; otherwise a missing channel counts as 0.
    /// </summary>
    internal void Project(in Trial trial, int first, Span<double> components, bool needsAll)
    {
        for (int frame = first; frame < trial.Length; frame++)
        {
            var values = trial.Frames.Span.Slice(frame * trial.Channels, trial.Channels);
            for (int k = 0; k < Filters.Length; k++)
            {
                var (sum, present) = (0.0, 0);
                for (int i = 0; i < Channels.Length; i++)
                {
                    if (float.IsFinite(values[Channels[i]]))
                    {
                        sum += Filters[k][i] * values[Channels[i]];
                        present++;
                    }
                }

                bool exists = present >= (needsAll ? Channels.Length : 1);
                components[(frame * Filters.Length) + k] = exists ? Math.Clamp(sum, -ComponentLimit, ComponentLimit) : double.NaN;
            }
        }
    }

    /// <summary>Interpolates a flash's epoch from the components, and returns how many of its leading points exist.</summary>
    internal int Cut(ReadOnlySpan<double> components, Flash flash, Span<double> features)
    {
        int start = (int)flash.Time * Components;
        double late = flash.Time - (int)flash.Time;
        int next = late > 0 ? Components : 0;
        for (int i = 0; i < Points * Components; i++)
        {
            if (start + i + next >= components.Length
                || double.IsNaN(features[i] = double.Lerp(components[start + i], components[start + i + next], late)))
            {
                return i / Components;
            }
        }

        return Points;
    }

    internal bool IsValid(int channels) =>
        Points is >= 1 and <= PaperOptions.MostPoints && Channels is { Length: > 0 }
            && Channels.All(channel => channel >= 0 && channel < channels)
        && Filters is { Length: >= 1 and <= PaperOptions.MostComponents }
        && Filters.All(filter => filter?.Length == Channels.Length && filter.All(weight => Math.Abs(weight) < 1e100));

    private static int[] WholeFrames(Trial trial, int[] channels, int points)
    {
        if (trial.Flashes.IsEmpty)
        {
            return [];
        }

        int first = (int)trial.Flashes.Span[0].Time, end = Math.Min(trial.Length, (int)trial.Flashes.Span[^1].Time + points);
        return [.. Enumerable.Range(first, Math.Max(0, end - first)).Where(IsWhole)];

        bool IsWhole(int frame)
        {
            var values = trial.Frames.Span[(frame * trial.Channels)..];
            foreach (int channel in channels)
            {
                if (!float.IsFinite(values[channel]))
                {
                    return false;
                }
            }

            return true;
        }
    }

    // Each flash counts as its class minus the share of targets, so that what every flash evokes drops out.
    private static double[] Onsets(LabelledTrial labelled)
    {
        double[] onsets = new double[labelled.Trial.Length + 3];
        double share = labelled.Trial.TargetShare;
        foreach (var flash in labelled.Trial.Flashes.Span)
        {
            double weight = (labelled.IsTarget(flash) ? 1 : 0) - share, late = flash.Time - (int)flash.Time;
            onsets[(int)flash.Time] += weight * (1 - late);
            onsets[(int)flash.Time + 1] += weight * late;
        }

        return onsets;
    }

    private static void ClipAndCentre(double[] channel)
    {
        double limit = ChannelLimit * Robust.Deviation<double>(channel, channels: 1, channel: 0, new double[ValuesForMedian]);
        TensorPrimitives.Clamp(channel, -limit, limit, channel);
        TensorPrimitives.Subtract(channel, channel.Average(), channel);
    }
}
