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
    private readonly RingPlace place;
    private StateLayout layout = new([]);

    public SystemSettings(IEnumerable<Parameter> own, IReadOnlyDictionary<string, string> overrides, RingPlace place)
    {
        this.place = place;
        parameters = new ParameterSet(own);
        foreach (var (option, value) in overrides)
        {
            if (parameters[option] is { } parameter)
            {
                commandLine.Add(parameter.WithText(value));
            }
        }
    }

    /// <summary>Where the next module listens. Older Operators give it in two parts.</summary>
    public string NextModuleAddress => CurrentValue("NextModuleAddress") is { Length: > 0 } given
        ? given
        : $"{CurrentValue($"{place.Prefixes.Next}IP")}:{CurrentValue($"{place.Prefixes.Next}Port")}";

    /// <summary>The computer of the module before this one, as that module gave it; empty if it gave none.</summary>
    public string PreviousModuleHost => CurrentValue($"{place.Prefixes.Previous}IP");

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

    /// <summary>Gives a parameter the value that a run left in it, and returns it; null if there is no such parameter.</summary>
    public Parameter? Change(string name, string value)
    {
        lock (gate)
        {
            var changed = parameters[name]?.WithValuesOf(Parameter.Scalar("", name, value));
            if (changed is not null)
            {
                parameters.Add(changed);
            }

            return changed;
        }
    }

    /// <summary>False only for a block that surely has <c>Running</c> cleared.</summary>
    public bool IsRunning(StateBlock states)
    {
        lock (gate)
        {
            return layout["Running"] is not { Exists: true } running || states.VectorLength < layout.UsedBytes || states.Get(running) != 0;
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
    public (Preflight Preflight, Parameter[] Overruled) Gather(SignalProperties input, bool autoConfig)
    {
        lock (gate)
        {
            Parameter[] overruled =
            [
                .. commandLine.Select(given => parameters[given.Name]!.WithValuesOf(given))
                    .Where(wanted => wanted.ToString() != parameters[wanted.Name]!.ToString()),
            ];
            var all = new ParameterSet([.. parameters, .. overruled]);
            return (new Preflight(all, layout, input) { Role = place.Role, AutoConfig = autoConfig }, overruled);
        }
    }
}
