using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Modules;

/// <summary>
/// The settings of one Set Config, and everything found wrong with them. A reader that meets a bad value reports it and
/// returns a harmless one, so that a single pass lists every fault.
/// </summary>
public sealed class Preflight(ParameterSet parameters, StateLayout states, SignalProperties input)
{
    private readonly List<string> errors = [];
    private readonly List<string> warnings = [];
    private readonly ParameterSet resolved = [];
    private readonly double? statedRate = Quantity.Parse(parameters.Text("SamplingRate"))?.In("Hz", 1);
    private readonly HashSet<string> faulty = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The parameters of all modules.</summary>
    public ParameterSet Parameters => parameters;

    /// <summary>The states of all modules.</summary>
    public StateLayout States => states;

    /// <summary>The signal that will arrive.</summary>
    public SignalProperties Input => input;

    /// <summary>The module whose Set Config this is.</summary>
    public ModuleRole Role { get; init; }

    /// <summary>
    /// Whether the user set a parameter, where that is known. The Operator does not tell, so there the value must show it.
    /// </summary>
    public Func<string, bool>? IsGiven { get; init; }

    /// <summary>Whether <see cref="Resolved"/> values reach the later modules and the recording.</summary>
    public bool AutoConfig { get; init; } = true;

    /// <summary>
    /// The EEG's samples a second, from the signal's own unit if it is EEG; NaN if neither it nor <c>SamplingRate</c> tells.
    /// </summary>
    public double SamplingRate => Role == ModuleRole.Application ? statedRate ?? double.NaN : RateOf(input.ElementUnit, statedRate);

    /// <summary>The duration of a block in seconds.</summary>
    public double BlockSeconds =>
        (Role == ModuleRole.Application ? Quantity.ParseNumber(parameters.Text("SampleBlockSize")) ?? double.NaN : input.Elements.Count)
        / SamplingRate;

    /// <summary>The parameters that <see cref="Resolve(string, string)"/> has set.</summary>
    public IReadOnlyCollection<Parameter> Resolved => resolved;

    /// <summary>The faults that fail Set Config, one line each.</summary>
    public IReadOnlyList<string> Errors => errors;

    /// <summary>What the operator should know, although the run can go ahead.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>An application's Set Config. Its input is no EEG, so the parameters alone give the rate and the block's duration.</summary>
    public static Preflight ForApplication(ParameterSet parameters, StateLayout states, SignalProperties input) =>
        new(parameters, states, input) { Role = ModuleRole.Application };

    /// <summary>The same settings with lists of their own, for reading what is optional or is another reader's to report.</summary>
    public Preflight Unheard() => new(parameters, states, input) { Role = Role, IsGiven = IsGiven, AutoConfig = AutoConfig };

    /// <summary>
    /// Sets a parameter of any module, as <c>--Name=Value</c> would, for this Set Config only: the Operator keeps the value that was
    /// loaded. A parameter that does not exist is left so.
    /// </summary>
    public void Resolve(string parameter, string text)
    {
        if (parameters[parameter]?.WithText(text) is { } changed)
        {
            parameters.Add(changed);
            resolved.Add(changed);
        }
    }

    /// <summary>As <see cref="Resolve(string, string)"/>, with the values of a parameter of the same name.</summary>
    internal void Resolve(Parameter values)
    {
        if (parameters[values.Name]?.WithValuesOf(values) is { } changed)
        {
            parameters.Add(changed);
            resolved.Add(changed);
        }
    }

    /// <summary>Reports a fault that is no single parameter's.</summary>
    public void Fail(string message) => errors.Add(message);

    /// <summary>Reports <c>Name is "value": problem. Remedy.</c>, unless that parameter has been reported this way already.</summary>
    public void Fail(string parameter, string problem, string remedy)
    {
        if (faulty.Add(parameter))
        {
            string origin = IsDefault(parameter) ? " (only its default)" : "";
            Fail($"{parameter} is {Describe(parameters[parameter])}{origin}: {problem}. {remedy}.");
        }
    }

    /// <summary>Whether a parameter exists and nobody seems to have set it.</summary>
    public bool IsDefault(string parameter) =>
        resolved[parameter] is null && parameters[parameter] is { } present
        && (IsGiven is null
            ? present is { IsMatrix: false, Cells.Count: 1, Default: not "" } && present.Value == present.Default
            : !IsGiven(parameter));

    /// <summary>Adds a warning.</summary>
    public void Warn(string message) => warnings.Add(message);

    /// <summary>The field of a state that must exist.</summary>
    public StateField RequireState(string name)
    {
        if (!states[name].Exists && faulty.Add($"state {name}"))
        {
            Fail(Role == ModuleRole.Application
                ? $"The state {name} is missing. Check that the other modules are the ones that this application needs."
                : $"The state {name} is missing. Use P3Speller or StimulusPresentation as the application module.");
        }

        return states[name];
    }

    /// <summary>Whether a parameter's value is this word, in any letter case.</summary>
    public bool Is(string parameter, string word) => parameters.Text(parameter).Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A number in a range. A parameter that does not exist gives <paramref name="absent"/>, or is a fault if that is null.
    /// </summary>
    public double Number(string parameter, double least, double most, double? absent = null) =>
        Read(parameter, absent, least, q => q.In("", 1) is { } n && n >= least && n <= most ? n : null, $"a number from {least} to {most}");

    /// <summary>A whole number in a range; otherwise as <see cref="Number"/>.</summary>
    public int Whole(string parameter, int least, int most, int? absent = null) => (int)Read(
        parameter,
        absent,
        least,
        q => q.In("", 1) is { } n && n >= least && n <= most && double.IsInteger(n) ? n : null,
        most == least + 1 ? $"{least} or {most}" : $"a whole number from {least} to {most}");

    /// <summary>A duration in seconds, where a bare number counts blocks; otherwise as <see cref="Number"/>.</summary>
    public double Seconds(string parameter, double least, double most, double? absent = null) => Read(
        parameter,
        absent,
        least,
        q => q.In("s", BlockSeconds) is { } s && s >= least && s <= most ? s : null,
        $"a duration from {least}s to {most}s, with its unit (a bare number counts blocks)");

    /// <summary>A duration of up to an hour in blocks, rounded so that one meant as a whole number of blocks is one.</summary>
    /// <remarks>As in BCI2000, an empty value is 0.</remarks>
    public double Blocks(string parameter, double? absentSeconds = null) =>
        parameters[parameter]?.Value == "" ? 0 : Math.Round(Seconds(parameter, 0, 3600, absentSeconds) / BlockSeconds, 6);

    // The unit is sent with six digits, so the parameter is the more exact of the two where they agree.
    private static double RateOf(PhysicalUnit unit, double? stated) =>
        unit is not { Symbol: "s", Gain: > 0 } ? stated ?? double.NaN
        : stated is { } rate && Math.Abs((rate * unit.Gain) - 1) < 1e-4 ? rate
        : Math.Round(1 / unit.Gain, Math.Clamp(4 - (int)Math.Log10(1 / unit.Gain), 0, 15));

    private static string Describe(Parameter? parameter) => parameter switch
    {
        null => "missing",
        { IsMatrix: true } => $"a {parameter.Rows.Count} × {parameter.Columns.Count} matrix",
        _ => BadInputException.Quote(string.Join(' ', parameter.Values)),
    };

    private double Read(string parameter, double? absent, double harmless, Func<Quantity, double?> accept, string wanted)
    {
        double? value = parameters[parameter] is not { } present ? absent : Quantity.Parse(present.Value) is { } q ? accept(q) : null;
        if (value is null)
        {
            Fail(parameter, "that cannot be used", $"Set it to {wanted}");
        }

        return value ?? harmless;
    }
}
