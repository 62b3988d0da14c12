using System.Collections.Concurrent;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Language;
using BciModule.Rig.Recordings;
using BciModule.Rig.Recordings.Edf;

namespace BciModule.Studies.People;

/// <summary>Turns folders of files into people. A file that is unusable, or a copy of another, is named and passed over.</summary>
public static class Roster
{
    private const string DefaultSubject = "Name";

    /// <summary>The people in the order of their first files. They share one <see cref="ScannedPerson.Remarks"/>.</summary>
    /// <param name="folders">The files.</param>
    /// <param name="optionsFor">How to play a folder, given the parameters in its first readable file.</param>
    /// <exception cref="BadInputException">No file has a whole character. The message is the first file's fault.</exception>
    public static ScannedPerson[] Gather(IReadOnlyList<PersonFiles> folders, Func<ParameterSet, ReplayOptions> optionsFor)
    {
        ConcurrentDictionary<string, Parameter> shared = [];
        Entry[] files = [.. Cohort.Each(folders, (folder, _) => Scan(folder, optionsFor, shared)).SelectMany(entries => entries)];
        var copies = RunCopies.Among(files.Select(file => file.Run).OfType<Recording>());
        IGrouping<string, Entry>[] groups = [.. files.Where(file => file.Run is not null && !copies.ContainsKey(file.Run))
            .GroupBy(Identity, StringComparer.OrdinalIgnoreCase)];
        if (groups.Length == 0)
        {
            throw new BadInputException(files[0].Fault!);
        }

        var remarks = new Remarks();
        var inFolder = groups.SelectMany(group => group.Select(file => (file.Folder.Name, group.Key))).Distinct().CountBy(each => each.Name)
            .ToDictionary();
        ScannedPerson[] people = [.. groups.Select(group =>
            new ScannedPerson(NameOf(group, inFolder), InOrder(group), group.First().Options!) { Remarks = remarks })];
        var placed = groups.Zip(people).SelectMany(each => each.First, (each, file) => (File: file, each.Second.Name)).ToList();
        var byPath = placed.ToLookup(each => each.File.Path, each => each.Name);
        var byFolder = placed.ToLookup(each => each.File.Folder, each => each.Name);
        foreach (var file in files)
        {
            string person = byPath[file.Path].FirstOrDefault() ?? EdfRunName.Of(file.Path)?.Person
                ?? byFolder[file.Folder].FirstOrDefault() ?? file.Folder.Name;
            remarks.Add(byPath.Contains(file.Path)
                ? file.Run!.Notes.Concat(ImpossibleLabels(file.Run)).Select(note => new Remark(person, file.Path, note))
                : [Remark.RunLeftOut(person, file.Path, file.Fault ?? $"{file.Path}: it is a copy of {copies[file.Run!].Path}")]);
        }

        remarks.Add(groups.Zip(people, Joined).OfType<Remark>());
        return people;
    }

    private static List<Entry> Scan(
        PersonFiles folder, Func<ParameterSet, ReplayOptions> optionsFor, ConcurrentDictionary<string, Parameter> shared)
    {
        List<Entry> entries = [];
        ReplayOptions? options = null;
        string? firstSubject = null;
        foreach (string path in folder.Files)
        {
            try
            {
                if (Directory.Exists(path))
                {
                    throw new BadInputException(
                        $"{path}: this folder holds no .dat or .edf file that can be read; name a person's folder, or a folder of those.");
                }

                options ??= optionsFor(HeaderOf(path));
                var run = Recording.Scan(path, [.. options.Loaded, .. options.Given], options.Cancellation);
                if (run.Characters.Count == 0)
                {
                    throw new BadInputException($"{run.Notes[^1].TrimEnd('.')}; name a recording with at least one whole character.");
                }

                // A study keeps every file's header, and they are nearly all alike.
                Array.ForEach([.. run.Parameters], parameter => run.Parameters.Add(shared.GetOrAdd($"{parameter}", parameter)));

                // A SubjectName on the command line keeps a folder together although its files spell the name differently.
                string subject = run.Parameters.Text("SubjectName").Trim();
                firstSubject ??= subject;
                entries.Add(new(folder, path, options, run, options.Given["SubjectName"] is null ? subject : firstSubject, Fault: null));
            }
            catch (BadInputException fault)
            {
                entries.Add(new(folder, path, options, Run: null, Subject: "", fault.Message));
            }
        }

        return entries;
    }

    private static ParameterSet HeaderOf(string path)
    {
        using var reader = InputFile.Guard(path, () => RecordingFile.Open(path));
        return reader.Header.Parameters;
    }

    // BCI2000's default name says nothing of a file that somebody has sorted into a folder of another name.
    private static string Identity(Entry file) => file.Subject == "" || (file.Subject == DefaultSubject && !IsSession(file))
        ? $"folder {Path.GetFullPath(file.Folder.Files[0])}"
        : $"subject {Alphabet.Fold(file.Subject)}";

    // BCI2000 names a session's folder by SubjectName and SubjectSession.
    private static bool IsSession(Entry file) =>
        file.Folder.Name.StartsWith(file.Subject, StringComparison.OrdinalIgnoreCase) || IsNamedEdf(file);

    private static bool IsNamedEdf(Entry file) => EdfRunName.Of(file.Path) is not null;

    // In bigP3BCI, Test sorts before Train by name, but came after it.
    private static Recording[] InOrder(IEnumerable<Entry> files) =>
        [.. files.OrderBy(file => EdfRunName.Of(file.Path)?.Place).Select(file => file.Run!)];

    private static string NameOf(IGrouping<string, Entry> person, Dictionary<string, int> peopleInFolder)
    {
        var first = person.First();
        bool isOwnFolder = !IsNamedEdf(first) && person.All(file => file.Folder == first.Folder) && peopleInFolder[first.Folder.Name] == 1;
        return isOwnFolder ? first.Folder.Name
            : person.Key.StartsWith("subject", StringComparison.Ordinal) ? first.Subject
            : Path.GetDirectoryName(first.Path)!;
    }

    private static Remark? Joined(IGrouping<string, Entry> files, ScannedPerson person) =>
        files.DistinctBy(file => file.Folder).ToArray() is { Length: > 1 } folders && !folders.All(IsSession)
            ? new(
                person.Name,
                null,
                $"The folders {string.Join(", ", folders.Select(file => file.Folder.Name))} have one SubjectName, so they are one person.")
            : null;

    private static IEnumerable<string> ImpossibleLabels(Recording run)
    {
        int[] numbers = [.. run.Characters.Index()
            .Where(each => each.Item.Wanted is null && each.Item.Flashes.Any(flash => flash.IsTarget)).Select(each => each.Index + 1)];
        if (numbers.Length > 0)
        {
            string which = numbers is [var only] ? $"character {only}" : $"{numbers.Length} characters, from number {numbers[0]} on";
            yield return $"{run.Path}: StimulusType marks no single target in {which}, so those labels neither teach nor are scored. "
                + "Check that NumMatrixRows and NumMatrixColumns are those of the recording.";
        }
    }

    private sealed record Entry(PersonFiles Folder, string Path, ReplayOptions? Options, Recording? Run, string Subject, string? Fault);
}
