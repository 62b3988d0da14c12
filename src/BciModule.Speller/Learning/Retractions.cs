using BciModule.Decoding;

namespace BciModule.Speller.Learning;

/// <summary>Tells the learner that a selection which the person took back was probably not what they counted.</summary>
internal sealed class Retractions
{
    private const int MostKept = 16;

    // How often someone takes back what they did count, such as a slip of their own, over how often they take back what they did not.
    private const double OddsOfRightAndDeleted = 0.03;

    private readonly List<(double[] LogPrior, int? Selected)> lessons = [];

    public void Clear() => lessons.Clear();

    /// <summary>Takes each lesson that is not idle, and returns it with the priors that it revises.</summary>
    /// <param name="lesson">The lesson.</param>
    /// <param name="selected">The cell that the person chose; null for a cue.</param>
    /// <param name="back">How many selections back lies the one that this undid; 0 for none.</param>
    public Lesson Follow(Lesson lesson, int? selected, int back)
    {
        int at = Enumerable.Range(0, lessons.Count).Where(i => lessons[i].Selected is not null).Reverse()
            .Skip(back - 1).DefaultIfEmpty(-1).First();
        lessons.Add((lesson.LogPrior, selected));
        if (back > 0 && at >= 0 && lessons[at] is (var before, { } cell))
        {
            double[] revised = [.. before];
            revised[cell] += Math.Log(OddsOfRightAndDeleted);
            double total = Math.Log(revised.Sum(Math.Exp));
            lessons[at] = ([.. revised.Select(log => log - total)], cell);
            lesson = lesson with { RevisedPriors = [.. lessons.Skip(at).Select(each => each.LogPrior)] };
        }

        lessons.RemoveRange(0, Math.Max(0, lessons.Count - MostKept));
        return lesson;
    }
}
