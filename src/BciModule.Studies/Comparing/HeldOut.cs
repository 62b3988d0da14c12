using System.Numerics.Tensors;
using BciModule.Bci2000;
using BciModule.Decoding;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Comparing;

/// <summary>Sets the evidence for each symbol in one character, from its first flashes. Successive calls have more flashes.</summary>
internal delegate void EvidenceAfter(int flashes, double[] logLikelihood);

/// <summary>A model that was frozen, and how it did on the held-out characters.</summary>
/// <param name="TrainingCharacters">Characters that it had learned from; a fraction within one.</param>
/// <param name="TrainingSequences">The same in sequences.</param>
/// <param name="Stopped">Its score with dynamic stopping.</param>
/// <param name="AccuracyWithoutStopping">Its accuracy on all sequences, up to <c>MaxSequences</c>.</param>
public sealed record CurvePoint(double TrainingCharacters, int TrainingSequences, Score Stopped, double AccuracyWithoutStopping);

/// <summary>A person's characters, divided into those to learn from and those to be tested on.</summary>
internal sealed class HeldOut
{
    private readonly StudySettings settings;
    private readonly (Recording Run, RecordedCharacter Character)[] all;

    /// <exception cref="BadInputException">That leaves nothing to learn from, or nothing to score.</exception>
    public HeldOut(ScannedPerson person, StudySettings settings)
    {
        this.settings = settings;
        if (person.Recordings.FirstOrDefault(run => run.HasChosenFlashes) is { } chosen)
        {
            throw new BadInputException(
                $"{chosen.Path}: AdaptiveSpeller chose its flashes for one decoder, so it is no fair test of others; "
                + "replay it without --compare.");
        }

        int? runs = settings.HeldOutRuns;
        Recording[] spelled = [.. person.Recordings.Where(run => run.Characters.Count > 0)];
        all = [.. spelled.SelectMany(run => run.Characters, (run, character) => (run, character))];
        Training = runs is null && spelled.Length == 1
            ? all.Length * 2 / 3
            : spelled.SkipLast(runs ?? ((spelled.Length + 2) / 3)).Sum(run => run.Characters.Count);
        int labels = all.Take(Training).Count(each => each.Character.Wanted is not null);
        if (labels == 0 || !Tested.Any())
        {
            throw new BadInputException(
                $"{person.Name}: of {spelled.Length} runs, {labels} copy-spelled characters are left to learn from "
                + $"and {Tested.Count()} to score; both are needed, so change --held-out or name more runs of copy spelling.");
        }
    }

    /// <summary>How many of the first characters are for learning.</summary>
    public int Training { get; }

    private IEnumerable<int> Tested => Enumerable.Range(Training, all.Length - Training).Where(i => Wanted(i) is not null);

    public int? Wanted(int character) => all[character].Character.Wanted;

    public Menu MenuOf(int character) => all[character].Run.Menus[all[character].Character.Menu];

    /// <summary>Tests a model that has learned from some whole characters and some flashes of the next.</summary>
    /// <param name="characters">Those characters.</param>
    /// <param name="flashes">Those flashes.</param>
    /// <param name="model">The evidence for a character, by its position; null from a decoder that knows nothing.</param>
    public CurvePoint Test(int characters, int flashes, Func<int, EvidenceAfter?> model)
    {
        var next = all[characters].Character;
        var outcomes = Tested.Select(character => Spell(character, model(character))).ToList();
        return new(
            characters + ((double)flashes / next.Flashes.Count),
            all.Take(characters).Sum(each => each.Character.Sequences) + (flashes * next.Sequences / next.Flashes.Count),
            Score.Of([.. outcomes.Select(each => each.Stopped)], settings.PauseSeconds),
            outcomes.Average(each => each.Last.IsCorrect ? 1.0 : 0.0));
    }

    // The paper's rule: the first sequence after which a symbol's posterior reaches θ, or else the last.
    private (Outcome Stopped, Outcome Last) Spell(int position, EvidenceAfter? evidence)
    {
        var ((run, character), menu) = (all[position], MenuOf(position));
        int symbols = menu.Entries.Count;
        double[] prior = Posterior.Uniform(symbols), scores = new double[symbols], posterior = new double[symbols];
        List<Outcome> passes = [];
        for (int pass = 1; pass <= Math.Min(character.Sequences, settings.MaxSequences); pass++)
        {
            int flashes = Math.Min(pass * menu.Pass.Count, character.Flashes.Count);
            evidence?.Invoke(flashes, scores);
            Posterior.Compute(prior, scores, posterior);
            int best = TensorPrimitives.IndexOfMax<double>(posterior);
            string? spelled = evidence is null ? null : menu.Entries[best];
            passes.Add(new(menu.Entries[character.Wanted!.Value], spelled, posterior[best], pass, flashes * run.FlashSeconds, symbols));
        }

        return (passes.Find(outcome => outcome.Confidence >= settings.StopProbability) ?? passes[^1], passes[^1]);
    }
}
