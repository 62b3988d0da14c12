using BciModule.Bci2000.Signals;

namespace BciModule.Bci2000.States;

/// <summary>The states of a system or a file, each at its place in the state vector.</summary>
public sealed class StateLayout
{
    private readonly OrderedDictionary<string, StateDefinition> byName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A layout of states that have positions. Those without one are left out; of two with one name, the later counts.</summary>
    public StateLayout(IEnumerable<StateDefinition> states)
    {
        foreach (var state in states.Where(state => state.Offset >= 0))
        {
            byName[state.Name] = state;
        }

        UsedBits = byName.Values.Select(state => state.Offset + state.Bits).DefaultIfEmpty().Max();
    }

    /// <summary>The states.</summary>
    public IReadOnlyList<StateDefinition> Definitions => byName.Values;

    /// <summary>The length of a state vector as BCI2000 makes it, which always has a spare bit.</summary>
    public int VectorLength => (UsedBits / 8) + 1;

    /// <summary>The shortest vector that holds every state.</summary>
    public int UsedBytes => (UsedBits + 7) / 8;

    private int UsedBits { get; }

    /// <summary>
    /// The field of a state (its low 32 bits), which does not <see cref="StateField.Exists">exist</see> for an unknown name.
    /// </summary>
    public StateField this[string name] => byName.TryGetValue(name, out var state) ? new(state.Offset, Math.Min(state.Bits, 32)) : default;

    /// <summary>Gives published states their positions, one after another, as the Operator does.</summary>
    public static StateLayout Place(IEnumerable<StateDefinition> states)
    {
        int end = 0;
        return new([.. states.DistinctBy(state => state.Name.ToUpperInvariant())
            .Select(state => state with { Offset = (end += state.Bits) - state.Bits })]);
    }

    /// <summary>
    /// Compiles an expression over these states, such as <c>StimulusBegin>0</c>, into a function of a block and a sample.
    /// </summary>
    /// <exception cref="BadInputException">The text is no expression, or names an unknown state.</exception>
    public Func<(StateBlock Block, int Sample), double> Compile(string expression) =>
        Expression<(StateBlock Block, int Sample)>.Compile(
            expression,
            name => this[name] is { Exists: true } field ? at => at.Block.Get(field, at.Sample) : null);

    /// <summary>Compiles an expression that may also read a signal of this shape, such as <c>Signal("Photodiode")>100</c>.</summary>
    /// <exception cref="BadInputException">The text is no expression, or names an unknown state, channel or element.</exception>
    public Func<(StateBlock Block, Signal Signal, int Sample), double> Compile(string expression, SignalProperties signal) =>
        Expression<(StateBlock Block, Signal Signal, int Sample)>.Compile(
            expression,
            name => this[name] is { Exists: true } field ? at => at.Block.Get(field, at.Sample) : null,
            (channelAddress, elementAddress) =>
            {
                int channel = signal.Channels.Find(channelAddress) ?? throw NoSuch("channel", channelAddress);
                int? element = elementAddress is null ? null : ElementOf(signal, elementAddress) ?? throw NoSuch("element", elementAddress);
                return at => (element ?? at.Sample) < at.Signal.Elements ? at.Signal[channel][element ?? at.Sample] : double.NaN;
            });

    private static BadInputException NoSuch(string what, string address) =>
        new($"the signal has no {what} {BadInputException.Quote(address)}");

    private static int? ElementOf(SignalProperties signal, string address) =>
        Quantity.Parse(address) is { Symbol: not "" } time && time.Symbol == signal.ElementUnit.Symbol
            ? signal.Elements.Find($"{Math.Floor((time.Value / signal.ElementUnit.Gain) + signal.ElementUnit.Offset) + 1}")
            : signal.Elements.Find(address);
}
