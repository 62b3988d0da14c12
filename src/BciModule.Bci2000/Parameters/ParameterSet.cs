using System.Collections;

namespace BciModule.Bci2000.Parameters;

/// <summary>Parameters in the order first seen, found by the last part of their name in any letter case.</summary>
public sealed class ParameterSet : IReadOnlyCollection<Parameter>
{
    private readonly OrderedDictionary<string, Parameter> byName = new(StringComparer.OrdinalIgnoreCase);
    private long cells;

    /// <summary>An empty set.</summary>
    public ParameterSet()
    {
    }

    /// <summary>A set of these parameters, each added in turn.</summary>
    public ParameterSet(IEnumerable<Parameter> parameters)
    {
        foreach (var parameter in parameters)
        {
            Add(parameter);
        }
    }

    /// <inheritdoc/>
    public int Count => byName.Count;

    /// <summary>The parameter of that name, or null.</summary>
    public Parameter? this[string name] => byName.GetValueOrDefault(name);

    /// <summary>Adds a parameter or replaces the one of that name, except that a filter's own outranks <c>/Name</c>.</summary>
    /// <exception cref="BadInputException">The set would pass the <see cref="Limits"/>.</exception>
    public void Add(Parameter parameter)
    {
        var present = this[parameter.Name];
        Limits.Require("the number of parameters", Count + (present is null ? 1 : 0), 0, Limits.Parameters);
        bool outranked = parameter.Path.LastIndexOf('/') == 0 && present?.Path.LastIndexOf('/') > 0;
        if (!outranked)
        {
            cells = Limits.Require("the number of cells in all", cells + CellsIn(parameter) - CellsIn(present), 0, 4 * Limits.Cells);
            byName[parameter.Name] = parameter;
        }
    }

    /// <summary>Takes the values of <paramref name="parameters"/>. A parameter already here keeps its range and comment.</summary>
    public void Load(IEnumerable<Parameter> parameters)
    {
        foreach (var parameter in parameters)
        {
            Add(this[parameter.Name]?.WithValuesOf(parameter) ?? parameter);
        }
    }

    /// <summary>Sets a parameter as <c>--Name=Value</c> does, adding it if it is new.</summary>
    public void Set(string name, string text) => Add(this[name]?.WithText(text) ?? Parameter.Scalar("System", name, text));

    /// <summary>The first value of a parameter, or empty if there is none.</summary>
    public string Text(string name) => this[name]?.Value ?? "";

    /// <inheritdoc/>
    public IEnumerator<Parameter> GetEnumerator() => byName.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static int CellsIn(Parameter? parameter) => parameter?.Cells.Sum(cell => 1 + CellsIn(cell.Nested)) ?? 0;
}
