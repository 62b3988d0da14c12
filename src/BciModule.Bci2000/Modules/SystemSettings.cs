using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Modules;

/// <summary>The parameters and states of the whole system, as the Operator last sent them. Any thread may call.</summary>
internal sealed class SystemSettings
{
    private readonly Lock gate = new();
    private readonly ParameterSet parameters;
    private readonly ParameterSet commandLine = [];
    private readonly Dictionary<string, StateDefinition> arriving = new(StringComparer.OrdinalIgnoreCase);
    private StateLayout layout = new([]);

    public SystemSettings(IEnumerable<Parameter> own, IReadOnlyDictionary<string, string> overrides)
    {
        parameters = new ParameterSet(own);
        foreach (var (option, value) in overrides)
        {
            if (parameters[option] is { } parameter)
            {
                commandLine.Add(parameter.WithText(value));
            }
        }
    }

    /// <summary>Where the application listens. Older Operators give it in two parts.</summary>
    public string NextModuleAddress => CurrentValue("NextModuleAddress") is { Length: > 0 } given
        ? given
        : $"{CurrentValue("ApplicationIP")}:{CurrentValue("ApplicationPort")}";

    public string CurrentValue(string parameter)
    {
        lock (gate)
        {
            return (commandLine[parameter] ?? parameters[parameter])?.Value ?? "";
        }
    }

    public void Store(Parameter parameter)
    {
        lock (gate)
        {
            parameters.Add(parameter);
        }
    }

    /// <summary>
    /// Keeps a state for <see cref="PlaceStates"/>. One that is sent outside a list only sets a value, and moves nothing.
    /// </summary>
    public void Store(StateDefinition state)
    {
        lock (gate)
        {
            arriving[state.Name] = state;
            Limits.Require("the number of states", arriving.Count, 0, Limits.StateBytes);
        }
    }

    public void PlaceStates()
    {
        lock (gate)
        {
            layout = new StateLayout(arriving.Values);
        }
    }

    /// <summary>The settings for one Set Config, and those of them in which the command line has overruled the Operator.</summary>
    public (Preflight Preflight, Parameter[] Overruled) Gather(SignalProperties input)
    {
        lock (gate)
        {
            Parameter[] overruled =
            [
                .. commandLine.Select(given => parameters[given.Name]!.WithValuesOf(given))
                    .Where(wanted => wanted.ToString() != parameters[wanted.Name]!.ToString()),
            ];
            return (new Preflight(new ParameterSet([.. parameters, .. overruled]), layout, input), overruled);
        }
    }
}
