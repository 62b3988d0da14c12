using AdaptiveP3.Cli;
using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;
using BciModule.Studies.People;

namespace AdaptiveP3.Replaying;

/// <summary>Makes people's files ready to be played with the command line's parameters.</summary>
internal static class Scanning
{
    /// <summary>Scans everyone's files, and says what had to be dropped from them.</summary>
    public static ScannedPerson[] All(IReadOnlyList<PersonFiles> people, Settings settings, Terminal terminal, CancellationToken stop)
    {
        var scanned = Cohort.Each(people, (person, _) => person.Scan(OptionsFor(person, settings) with { Cancellation = stop }));
        foreach (string note in scanned.SelectMany(person => person.Recordings).SelectMany(recording => recording.Notes))
        {
            terminal.Warn(note);
        }

        return scanned;
    }

    private static ReplayOptions OptionsFor(PersonFiles person, Settings settings)
    {
        // The header is what makes a parameter of the lab's own modules a known name.
        using var first = DatReader.Open(person.Files[0]);
        var declared = settings.Over(first.Header.Parameters);
        return new()
        {
            Loaded = new(settings.Files.SelectMany(file => file.Parameters).Select(parameter => parameter with { Path = parameter.Name })),
            Given = new(settings.Overrides.Keys.Select(name => declared[name]!)),
        };
    }
}
