using BciModule.Bci2000.Parameters;
using CsCheck;

namespace BciModule.Bci2000.Tests.Parameters;

public sealed class ParameterTests
{
    [TestCase("S int X= 5 4 0 9 // help (boolean)", "5|4|0|9|help (boolean)")]
    [TestCase("S int X= 5", "5||||")]
    [TestCase("S int X=5 // help", "5||||help")]
    [TestCase("S\tint\tX=\t5\t4\t//\thelp\r\n", "5|4|||help")]
    [TestCase("S int X= 5 4 0 9//help", "5|4|0|9|help")]
    [TestCase("S string X= ", "||||")]
    [TestCase("S string X= // help", "||||help")]
    [TestCase("S string X= % % % % //", "||||")]
    [TestCase("S string X= http://a/b", "http://a/b||||")]
    [TestCase("S string X= //server/a //server/b % % // see http://c", "//server/a|//server/b|||see http://c")]
    [TestCase("S string X= // % % % // two slashes", "//||||two slashes")]
    [TestCase("S list X= 3 a // b // help", "a,//,b||||help")]
    [TestCase("S list X= 3 a // help", "a,,||||help")]
    [TestCase("S list X= 0 // help", "||||help")]
    [TestCase("S list X= 2 1 2 3 4 5 6", "1,2|3|4|5|")]
    [TestCase("S list X= 6 %20a%2 100%% %0 %00 %C3%A9 %E9", " a\u0002,100%,,,é,é||||")]
    public void ReadsValuesRangeAndComment(string line, string expected)
    {
        var p = Parameter.Parse(line);
        Assert.That($"{string.Join(',', p.Values)}|{p.Default}|{p.Low}|{p.High}|{p.Comment}", Is.EqualTo(expected));
    }

    [TestCase("S matrix M= { r1 r%202 } { a b c } 1 2 3 4 5 6")]
    [TestCase("S matrix M= {r1 r%202} [a b c] 1 2 3 4 5 6")]
    [TestCase("S Matrix M= [r1 r%202]{a b c}1 2 3 4 5 6")]
    public void ReadsLabelledMatrices(string line)
    {
        var matrix = Parameter.Parse(line);
        Assert.That(matrix[matrix.Rows.Find("R 2")!.Value, matrix.Columns.Find("2")!.Value].Text, Is.EqualTo("5"));
        Assert.That(matrix.Columns.Labels, Is.EqualTo(["a", "b", "c"]));
        Assert.That(new[] { matrix.Rows.Find("3"), matrix.Rows.Find("0"), matrix.Rows.Find("1.5") }, Is.All.Null);
    }

    [Test]
    public void ReadsSubMatrices()
    {
        var menus = Parameter.Parse("S matrix M= 3 1 { matrix 1 { a b } x [list 2 y %7D] } plain {matrix 1 1 z % % %} // help");
        Assert.That(menus[0, 0].Nested![0, 1].Nested!.Values, Is.EqualTo(["y", "}"]));
        Assert.That((menus[1, 0].Text, menus[2, 0].Nested!.Value, menus.Comment), Is.EqualTo(("plain", "z", "help")));
        Assert.That(Parameter.Parse(menus.ToString()).ToString(), Is.EqualTo(menus.ToString()));
    }

    [Test]
    public void WritesWhatBci2000Reads() => Assert.That(
        (Parameter.List("A:B C", "X", ["", "a b", "[é]", "5%"]) with { Comment = "one\ntwo" }).ToString(),
        Is.EqualTo("A:B%20C list X= 4 % a%20b %5B%C3%A9%5D 5%25 % % % // one two"));

    [Test]
    public void AnyTextSurvivesARoundTrip() => Gen.String[Gen.Char[" \t\r\n%/{}[]=#02aFé€"], 0, 8].Array[1, 6].Sample(
        texts =>
        {
            var written = Parameter.List("S", $"X{texts[0].Replace("/", "", StringComparison.Ordinal)}", texts)
                with
            { Rows = new(texts), Default = texts[^1] };
            var read = Parameter.Parse(written.ToString());
            return read.Values.SequenceEqual(texts) && read.Rows.Labels!.SequenceEqual(texts)
                && (read.Path, read.Default) == (written.Path, written.Default);
        },
        seed: "0000000000aa",
        iter: 2000,
        threads: 1);

    [TestCase("just some words", "is no parameter")]
    [TestCase("S int = 5", "is no parameter")]
    [TestCase("S list X= many a b", "\"X\": the number of rows is \"many\"")]
    [TestCase("S list X= -1", "neither a count")]
    [TestCase("S list X= { a b", "a closing } is missing")]
    [TestCase("S matrix X= 1 1 { matrix 1 1 a", "a closing } is missing")]
    [TestCase("S list X= 2000000000", "the limit is 0 to 1048576")]
    [TestCase("S matrix X= 65536 65536", "the number of cells is 4294967296")]
    public void RefusesWithTheReason(string line, string words) =>
        Assert.That(() => Parameter.Parse(line), Throws.InstanceOf<BadInputException>().With.Message.Contains(words));

    [Test]
    public void DeepNestingIsRefusedRatherThanOverflowingTheStack() => Assert.That(
        () => Parameter.Parse("S matrix X= 1 1 " + string.Concat(Enumerable.Repeat("{ matrix 1 1 ", 100_000))),
        Throws.InstanceOf<BadInputException>().With.Message.Contains("nesting"));

    [Test]
    public void ASetIsBoundedInCellsAsWellAsInNumber()
    {
        var large = Parameter.Parse("S matrix X= 1024 1024");
        Assert.That(new ParameterSet(Enumerable.Repeat(large, 5)), Has.Count.EqualTo(1));
        Assert.That(
            () => new ParameterSet(Enumerable.Range(0, 5).Select(i => large with { Path = $"X{i}" })),
            Throws.InstanceOf<BadInputException>().With.Message.Contains("cells"));
    }

    [Test]
    public void AFiltersOwnParameterOutranksTheGlobalOneInEitherOrder([Values] bool reversed)
    {
        Parameter[] both = [Parameter.Scalar("S", "/Filter/X", "own"), Parameter.Scalar("S", "/X", "global")];
        Assert.That(new ParameterSet(reversed ? both.Reverse() : both).Text("x"), Is.EqualTo("own"));
    }

    [Test]
    public void LoadingAndSettingKeepTheDeclaration()
    {
        ParameterSet set =
            [Parameter.Parse("S int X= 1 1 0 9 // help"), Parameter.Parse("S list L= 0"), Parameter.Parse("S matrix M= 0 0")];
        set.Load([Parameter.Parse("T float X= 2 // other")]);
        set.Set("l", "Cz, Pz 3");
        set.Set("M", "1 2 a b");
        Assert.That(
            set.Select(parameter => parameter.ToString()),
            Is.EqualTo(["S int X= 2 1 0 9 // help", "S list L= 3 Cz Pz 3 % % % // ", "S matrix M= 1 2 a b % % % // "]));
    }
}
