using System.Collections.Concurrent;
using BciModule.Studies.People;

namespace BciModule.Studies.Tests;

public class CohortTests
{
    [Test]
    public void ResultsKeepTheirOrderAndProgressCountsEveryItem()
    {
        ConcurrentBag<double> shares = [];
        Assert.That(Cohort.Each(["a", "b", "c", "d"], (name, index) => $"{name}{index}", shares.Add), Is.EqualTo(["a0", "b1", "c2", "d3"]));
        Assert.That(shares, Is.EquivalentTo([0.25, 0.5, 0.75, 1]));
    }

    [Test]
    public void TheFirstItemsFaultIsThrown() => Assert.That(
        () => Cohort.Each([0, 1, 2, 3], (item, _) => item == 0 ? item : throw new IOException($"{item}")),
        Throws.TypeOf<IOException>().With.Message.EqualTo("1"));
}
