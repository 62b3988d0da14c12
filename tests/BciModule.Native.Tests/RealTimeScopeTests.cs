namespace BciModule.Native.Tests;

public sealed class RealTimeScopeTests
{
    [Test]
    public void NamesThePriorityItGotAndMayBeDisposedTwice()
    {
        var before = Thread.CurrentThread.Priority;
        using var scope = new RealTimeScope();
        scope.Dispose();
        Assert.That(scope.Notes, Has.One.Contains("priority"));
        Assert.That(Thread.CurrentThread.Priority, Is.EqualTo(before));
    }

    [Test]
    [Platform("Linux")]
    public void TheKernelAgreesWithTheNotesAndNewThreadsInheritNothing()
    {
        var before = Scheduling();
        using (var scope = new RealTimeScope())
        {
            var inside = Scheduling();
            Assert.That(inside.Policy == "1", Is.EqualTo(scope.Notes.Contains("real-time priority")));
            Assert.That(inside == before, Is.EqualTo(scope.Notes[^1].StartsWith("normal", StringComparison.Ordinal)));

            (string Nice, string Policy) child = default;
            var thread = new Thread(() => child = Scheduling());
            thread.Start();
            thread.Join();
            Assert.That(child, Is.EqualTo(before));
        }

        Assert.That(Scheduling(), Is.EqualTo(before));
    }

    // Fields 19 and 41 of proc(5)'s stat, whose third field follows the bracketed name.
    private static (string Nice, string Policy) Scheduling()
    {
        string[] fields = File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ');
        return (fields[19 - 3], fields[41 - 3]);
    }
}
