using System.Text.RegularExpressions;
using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Files;

/// <summary>Resolves a list such as <c>TransmitChList</c>: names, numbers from 1, ranges, wildcards, and <c>!</c> for negation.</summary>
public static class ChannelList
{
    /// <summary>The zero-based channels that the entries name, in the list's order.</summary>
    /// <exception cref="BadInputException">An entry names no channel.</exception>
    public static int[] Resolve(IEnumerable<string> entries, Axis channels) =>
        Resolve(entries, channels, fault => throw new BadInputException(fault));

    /// <summary>
    /// The same, but an entry that names no channel is passed over, as BCI2000 does, after a call of <paramref name="unknown"/>.
    /// </summary>
    /// <exception cref="BadInputException">The list passes the <see cref="Limits"/>.</exception>
    public static int[] Resolve(IEnumerable<string> entries, Axis channels, Action<string> unknown)
    {
        var chosen = new List<int>();
        foreach (var (index, entry) in entries.SelectMany(entry => channels.Find(entry) is null ? entry.Split(' ') : [entry]).Index())
        {
            Limits.Require("the number of entries", index + 1, 0, Limits.Channels);
            if (entry is ['!', .. var excluded] && channels.Find(entry) is null)
            {
                var unwanted = Match(excluded, channels).ToHashSet();
                chosen = [.. (chosen.Count > 0 ? chosen : Enumerable.Range(0, channels.Count)).Where(c => !unwanted.Contains(c))];
                continue;
            }

            int before = chosen.Count;
            chosen.AddRange(Match(entry, channels));
            if (Limits.Require("the number of channels", chosen.Count, 0, Limits.Channels) == before)
            {
                unknown($"{BadInputException.Quote(entry)} names none of the {channels.Count} channels");
            }
        }

        return [.. chosen];
    }

    private static IEnumerable<int> Match(string entry, Axis channels)
    {
        // Ranges come before numbers, because "8-1" is arithmetic too.
        bool isLabel = channels.Labels?.Contains(entry, StringComparer.OrdinalIgnoreCase) == true;
        if (!isLabel && entry.Split(':', '-') is [var from, var to]
            && (from == "" ? 0 : channels.Find(from)) is { } first && (to == "" ? channels.Count - 1 : channels.Find(to)) is { } last)
        {
            return Enumerable.Range(0, Math.Abs(last - first) + 1).Select(i => first + (i * Math.Sign(last - first)));
        }

        if (channels.Find(entry) is { } single)
        {
            // Channels may share a name.
            return isLabel && channels[single] == entry ? Enumerable.Range(0, channels.Count).Where(c => channels[c] == entry) : [single];
        }

        if (entry == "*")
        {
            return Enumerable.Range(0, channels.Count);
        }

        if (!entry.AsSpan().ContainsAny("*?["))
        {
            return [];
        }

        try
        {
            string pattern = Regex.Escape(entry).Replace(@"\*", ".*").Replace(@"\?", ".")
                .Replace(@"\[!", "[^").Replace(@"\[\^", "[^").Replace(@"\[", "[");
            var wildcard = new Regex($"^{pattern}$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking);
            return Enumerable.Range(0, channels.Count).Where(channel => wildcard.IsMatch(channels[channel]));
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return [];
        }
    }
}
