using System.Numerics.Tensors;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Signals;

namespace AdaptiveP3.Studies;

/// <summary>One flash as swLDA sees it: the mean of each bin of each channel, bin by bin, in µV.</summary>
internal sealed record BinnedFlash(int Code, bool IsTarget, float[] Features);

/// <summary>The raw epochs of one recording, reduced as Krusienski et al. (2006) do: 0–800 ms, in moving averages at about 20 Hz.</summary>
internal sealed class SwldaEpochs : IDisposable
{
    private const double UsualWindow = 0.8, BinsPerSecond = 20;

    // Where the file has no PhaseInSequence, a rest this long separates characters.
    private const double RestSeconds = 1.5;

    // Several times the longest character in use, so that a file without pauses cannot fill the memory.
    private const int MostFlashes = 10_000;

    private readonly string path;
    private readonly DatReader reader;

    /// <param name="path">The recording.</param>
    /// <param name="settings">Parameters over the file's. Their <c>EpochLength</c>, if they give one, is the window.</param>
    public SwldaEpochs(string path, Settings settings)
    {
        (this.path, reader) = (path, DatReader.Open(path));
        try
        {
            var parameters = settings.Over(reader.Header.Parameters);
            Source = new SourceStage(reader.Header.Channels, parameters);
            string given = parameters.Text("EpochLength");
            Window = !settings.Gives("EpochLength") ? UsualWindow
                : Quantity.Parse(given)?.In("s", Source.Output.Elements.Count / Source.SamplingRate) is >= 0.1 and <= 2 and var seconds ? seconds
                : throw new BadInputException($"EpochLength is {BadInputException.Quote(given)}; swLDA needs from 100ms to 2s");
            BinSamples = Math.Max(1, (int)Math.Round(Source.SamplingRate / BinsPerSecond));
            Bins = Math.Max(1, (int)(Window * Source.SamplingRate) / BinSamples);
        }
        catch (BadInputException fault)
        {
            reader.Dispose();
            throw new BadInputException($"{path}: {fault.Message}.", fault);
        }
    }

    public SourceStage Source { get; }

    /// <summary>The length of an epoch in seconds.</summary>
    public double Window { get; }

    public int BinSamples { get; }

    public int Bins { get; }

    public int Channels => Source.Output.Channels.Count;

    /// <summary>
    /// The flashes of each character that has targets. A character's mean is taken from its features: that changes no verdict,
    /// and keeps an electrode's offset out of the regression. A value that is not finite becomes that mean.
    /// </summary>
    public IEnumerable<BinnedFlash[]> Characters(CancellationToken cancellation)
    {
        List<BinnedFlash> flashes = [];
        foreach (var (flash, isFirst) in Flashes(cancellation))
        {
            if (isFirst || flashes.Count == MostFlashes)
            {
                if (flashes.Any(each => each.IsTarget))
                {
                    yield return Centred([.. flashes]);
                }

                flashes.Clear();
            }

            flashes.Add(flash);
        }

        if (flashes.Any(each => each.IsTarget))
        {
            yield return Centred([.. flashes]);
        }
    }

    public void Dispose() => reader.Dispose();

    private static BinnedFlash[] Centred(BinnedFlash[] flashes)
    {
        for (int i = 0; i < flashes[0].Features.Length; i++)
        {
            double mean = flashes.Select(flash => (double)flash.Features[i]).Where(double.IsFinite).DefaultIfEmpty().Average();
            foreach (var flash in flashes)
            {
                flash.Features[i] = (float)(flash.Features[i] - mean) is var value && float.IsFinite(value) ? value : 0;
            }
        }

        return flashes;
    }

    private IEnumerable<(BinnedFlash Flash, bool IsFirst)> Flashes(CancellationToken cancellation)
    {
        var states = reader.Header.States;
        var (code, type, begin) = (states["StimulusCode"], states["StimulusType"], states["StimulusBegin"]);
        var (phase, selected) = (states["PhaseInSequence"], states["SelectedTarget"]);
        if (!code.Exists || !type.Exists)
        {
            throw new BadInputException($"{path}: it lacks the state StimulusCode or StimulusType; name a recording of copy spelling.");
        }

        var sample = new Signal(Channels, 1);
        var open = new Queue<(BinnedFlash Flash, bool IsFirst, long Onset)>();
        var (lastMark, lastSelected, lastOnset, hasEnded) = (0u, 0u, 0L, true);
        for (long now = 0; reader.Read(); now++)
        {
            cancellation.ThrowIfCancellationRequested();
            Source.Transmit(reader, sample, 0);
            uint mark = (begin.Exists ? begin : code).Read(reader.States), selection = selected.Read(reader.States);
            hasEnded |= (selection != 0 && lastSelected == 0) || (!phase.Exists && now - lastOnset > RestSeconds * Source.SamplingRate);
            if (mark != 0 && mark != lastMark && code.Read(reader.States) is > 0 and var lit)
            {
                open.Enqueue((new((int)lit, type.Read(reader.States) != 0, new float[Bins * Channels]), hasEnded, now));
                (lastOnset, hasEnded) = (now, false);
            }

            hasEnded |= phase.Read(reader.States) == 3;
            (lastMark, lastSelected) = (mark, selection);
            foreach (var (flash, _, onset) in open)
            {
                var bin = flash.Features.AsSpan((int)(now - onset) / BinSamples * Channels, Channels);
                TensorPrimitives.MultiplyAdd(sample.Values, 1f / BinSamples, bin, bin);
            }

            if (open.TryPeek(out var oldest) && now - oldest.Onset + 1 == Bins * BinSamples)
            {
                yield return (open.Dequeue().Flash, oldest.IsFirst);
            }
        }
    }
}
