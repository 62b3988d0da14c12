namespace BciModule.Studies.People;

/// <summary>Something that the user of a study must be told.</summary>
/// <param name="Person">Whom it concerns.</param>
/// <param name="File">The recording that it concerns, which <paramref name="Text"/> then names; null for the person as a whole.</param>
/// <param name="Text">One line.</param>
/// <param name="IsLeftOut">Whether that recording, or else the person, has no part in the result.</param>
public sealed record Remark(string Person, string? File, string Text, bool IsLeftOut = false)
{
    /// <summary>A recording is left out for a reason that names it.</summary>
    public static Remark RunLeftOut(string person, string file, string reason) =>
        new(person, file, $"{reason.TrimEnd('.')}. This file is left out.", IsLeftOut: true);

    public static Remark PersonLeftOut(string person, string reason) =>
        new(person, null, $"{reason.TrimEnd('.')}. This person is left out.", IsLeftOut: true);
}

/// <summary>The remarks of one command, each once. Any thread may add to them.</summary>
public sealed class Remarks
{
    private readonly List<Remark> added = [];

    /// <summary>By person, so that their order does not depend on the number of cores.</summary>
    public IReadOnlyList<Remark> All
    {
        get
        {
            lock (added)
            {
                return [.. added.Distinct().OrderBy(remark => remark.Person, StringComparer.Ordinal)];
            }
        }
    }

    public void Add(params IEnumerable<Remark> remarks)
    {
        lock (added)
        {
            added.AddRange(remarks);
        }
    }
}
