using System.Collections.Concurrent;
using BciModule.Bci2000;
using BciModule.Decoding;
using BciModule.Speller;
using BciModule.Speller.Profiles;

namespace BciModule.Studies.People;

/// <summary>A decoder for each person that has learned from all their characters, from which priors are made.</summary>
public sealed class Teachers : IDisposable
{
    private readonly ConcurrentBag<SpellerProcessor> made = [];
    private readonly Teacher[] teachers;

    /// <summary>People from whom nothing can be learned are named in their <see cref="ScannedPerson.Remarks"/>.</summary>
    /// <exception cref="BadInputException">That is so of all.</exception>
    public Teachers(IReadOnlyList<ScannedPerson> people, Action<double>? progress = null)
    {
        try
        {
            teachers = Cohort.Play([.. people.Select(person => SetUps.ForPrior(person.AsTeacher()))], Learn, progress);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Writes a prior from everyone, or from all but one, and returns those who are in it.</summary>
    /// <exception cref="BadInputException">There is nobody else.</exception>
    public ScannedPerson[] SavePrior(string path, int? without = null)
    {
        Teacher[] others = Array.FindAll(teachers, teacher => teacher.Index != without);
        if (others.Length == 0)
        {
            throw new BadInputException("No other person has enough copy-spelled characters to make a prior.");
        }

        SpellerProcessor.SavePrior([.. others.Select(teacher => teacher.Decoder)], path);
        string[] channels = (string[])ProfileFile.Describe(path).Single(fact => fact.Key == "channels").Value;
        var lacking = others.ToDictionary(teacher => teacher, teacher => Electrodes.Unknown(channels, teacher.Channels));
        foreach (var (person, names) in others.Where(each => lacking[each].Length > 0).Select(each => (each.Person, lacking[each])))
        {
            person.Remarks.Add(Remark.PersonLeftOut(person.Name, $"The recordings lack {string.Join(' ', names)}, which the prior has"));
        }

        return [.. others.Where(teacher => lacking[teacher].Length == 0).Select(teacher => teacher.Person)];
    }

    public void Dispose()
    {
        foreach (var decoder in made)
        {
            decoder.Dispose();
        }
    }

    private Teacher Learn(ScannedPerson person, int index)
    {
        var decoder = new SpellerProcessor();
        made.Add(decoder);
        person.Warn(person.Play(decoder).Warnings);
        return new(index, person, decoder, decoder.PriorChannels ?? throw new BadInputException(
            $"{person.Name}: too little was learned to make a prior. Give more copy-spelled characters, with a clear response."));
    }

    private sealed record Teacher(int Index, ScannedPerson Person, SpellerProcessor Decoder, IReadOnlyList<string> Channels);
}
