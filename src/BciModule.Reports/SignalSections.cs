using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using OxyPlot.Axes;

namespace BciModule.Reports;

/// <summary>The part of a person's report that shows the signal: responses, channel quality and block timing.</summary>
internal static class SignalSections
{
    private const int MostPlots = 64;

    public static IEnumerable<Html> Of(PersonRuns person)
    {
        ChannelSummary[] responding =
            [.. person.Channels.Where(channel => channel.Target.Count > 1 && channel.NonTarget.Count == channel.Target.Count)];
        var map = Html.Empty;
        if (responding.Any(channel => channel.Target.Any(value => value != 0)))
        {
            yield return Html.Section(
                "Responses by channel",
                Pen.Legend($"flashes of the {(person.Scored.Count > 0 ? "wanted" : "typed")} symbol", "other flashes"),
                responding.Length > MostPlots ? Html.Paragraph($"The first {MostPlots} of {responding.Length} channels.") : Html.Empty,
                Html.Grid(Responses(responding, person.FrameRate), small: true));
            map = ScalpMap.Of(responding, person.FrameRate);
        }

        if (person.Channels.Count > 0)
        {
            yield return Html.Section(
                "Channel quality",
                person.Day is "" or "session" ? Html.Empty : Html.Paragraph($"On the latest day alone: {person.Day}."),
                Html.Of($"<div class=\"beside\">{Quality(person.Channels)}{map}</div>"));
        }

        yield return Html.Section("Block timing", Timing(person.Timing, person.InRealTime));
    }

    private static IEnumerable<Html> Responses(ChannelSummary[] channels, double frameRate)
    {
        // Sound channels share one scale, which a faulty one must not stretch.
        double shared = channels.Where(channel => channel.Fault is null).Select(Peak).DefaultIfEmpty().Max();
        foreach (var channel in channels.Take(MostPlots))
        {
            double range = Math.Max(shared, Peak(channel)) is > 0 and var peak ? 1.05 * peak : 1;
            yield return new Chart(
                    new LinearAxis { Title = "After the flash (ms)", Minimum = 0 },
                    new LinearAxis { Title = "µV", Minimum = -range, Maximum = range, StringFormat = "G3" })
                .Line(Pen.Of(1), Points(channel.NonTarget), markers: false)
                .Line(Pen.Of(0), Points(channel.Target), markers: false)
                .Figure(channel.Name, size: Chart.Small);
        }

        static double Peak(ChannelSummary channel) => channel.Target.Concat(channel.NonTarget).Max(Math.Abs);

        IEnumerable<(double, double)> Points(IReadOnlyList<float> response) =>
            response.Select((value, frame) => (1000 * frame / frameRate, (double)value));
    }

    private static Html Quality(IReadOnlyList<ChannelSummary> channels) => Html.Table(
        ["Channel", "Amplitude (µV)", "Usable", "Fault"],
        channels.Select(
            channel => new[] { channel.Name, $"{channel.Microvolts:G3}", Shown.Percent(channel.UsableShare), channel.Fault ?? "none" }));

    private static Html Timing(BlockTiming timing, bool inRealTime)
    {
        if (timing.Count == 0)
        {
            return Html.Empty;
        }

        const double halfBin = 1.06;
        double deadline = Math.Max(1e-3, timing.BlockDuration.TotalMilliseconds), tallest = timing.Histogram.Max(bin => bin.Count);
        var time =
            new LogarithmicAxis { Title = "Time in the module (ms)", Minimum = 1e-4, MaximumPadding = 0.05, StringFormat = "0.####" };
        var figure = new Chart(time, Chart.Counting("Blocks"))
            .Bars(timing.Histogram.Select(bin => (bin.Microseconds / 1000 / halfBin, bin.Microseconds / 1000 * halfBin, (double)bin.Count)))
            .Line(Pen.Of(1), [(deadline, 0), (deadline, tallest)], markers: false)
            .Figure("Time for a block", Pen.Legend("blocks", "the next block is due"), Chart.Wide);
        string lateness = inRealTime
            ? $"{timing.Late} of {timing.Count} blocks were late."
            : "Blocks were fed faster than real time, so some waited for learning that a live run does between them.";
        return Html.Join(
        [
            Html.Paragraph(
                $"{lateness} The median was {timing.Quantile(0.5):0.#} µs, the 99th percentile {timing.Quantile(0.99):0} µs "
                + $"and the longest {timing.Longest.TotalMilliseconds:0.#} ms. A block lasts {deadline:0.##} ms."),
            figure,
        ]);
    }
}
