using System.Globalization;

namespace BciModule.Rig.Tests.Scenarios;

/// <summary>A scenario's table: a row of figures and a text for each person.</summary>
internal sealed class Figures(string[] columns, (string Name, double[] Values, string Text)[] people)
{
    /// <summary>A column's mean over the people who have a figure in it.</summary>
    public double this[string column] => Mean(people.Select(person => person.Values[Array.IndexOf(columns, column)]));

    public static double Mean(IEnumerable<double> values) => Studies.Scores.Score.Mean(values);

    public override string ToString() => string.Join(
        '\n',
        [
            Line("Person", columns, ""),
            .. people.Select(person => Line(person.Name, person.Values.Select(Format), person.Text)),
            Line("Mean", columns.Select(column => Format(this[column])), ""),
        ]);

    private static string Format(double value) => double.IsFinite(value) ? value.ToString("0.00", CultureInfo.InvariantCulture) : "-";

    private string Line(string name, IEnumerable<string> cells, string text) =>
        $"| {name,-14}{string.Concat(cells.Select((cell, i) => cell.PadLeft(Math.Max(6, columns[i].Length) + 2)))}  {text}";
}
