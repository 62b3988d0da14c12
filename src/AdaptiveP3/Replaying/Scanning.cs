using AdaptiveP3.Cli;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings;
using BciModule.Studies.People;

namespace AdaptiveP3.Replaying;

/// <summary>Makes people's files ready to be played with the command line's parameters.</summary>
internal static class Scanning
{
    /// <summary>Scans everyone's files, and says at once what had to be dropped from them.</summary>
    public static (ScannedPerson[] People, RemarkOutput Remarks) All(
        IEnumerable<string> paths, Settings settings, Terminal terminal, CancellationToken stop)
    {
        var people = Roster.Gather(PersonFiles.FindAll(paths), header => OptionsFor(header, settings) with { Cancellation = stop });
        Array.ForEach(people, person => person.Warn(settings.Misspelt(person.Recordings[0].Parameters)));
        var remarks = new RemarkOutput(people[0].Remarks, terminal);
        remarks.Show();
        return (people, remarks);
    }

    private static ReplayOptions OptionsFor(ParameterSet header, Settings settings)
    {
        // The header is what makes a parameter of the lab's own modules a known name.
        var declared = settings.Over(header);
        return new()
        {
            Loaded = new(settings.Files.SelectMany(file => file.Parameters).Select(parameter => parameter with { Path = parameter.Name })),
            Given = new(settings.Overrides.Keys.Select(name => declared[name]!)),
        };
    }
}
