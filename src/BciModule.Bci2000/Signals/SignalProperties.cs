using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Signals;

/// <summary>Relates raw numbers to a physical quantity: physical = (raw − offset) × gain.</summary>
/// <param name="Offset">The raw value of zero.</param>
/// <param name="Gain">The physical size of one raw step.</param>
/// <param name="Symbol">The unit, such as <c>s</c> or <c>V</c>; may be empty.</param>
/// <param name="RawMin">The low end of a display's range.</param>
/// <param name="RawMax">The high end of a display's range.</param>
public sealed record PhysicalUnit(double Offset, double Gain, string Symbol, double RawMin, double RawMax)
{
    /// <summary>Plain numbers.</summary>
    public static PhysicalUnit None { get; } = new(0, 1, "", 0, -1);

    /// <summary>The unit as BCI2000 writes it.</summary>
    public override string ToString() => FormattableString.Invariant($"{Offset} {Gain} {EncodedText.Encode(Symbol)} {RawMin} {RawMax}");

    internal static PhysicalUnit Read(Tokens tokens)
    {
        return new(Number(), Number(), EncodedText.Decode(tokens.Next('}')), Bound(), Bound());

        double Number() => tokens.Next('}') is var text && Quantity.ParseNumber(text) is { } number
            ? number
            : throw new BadInputException($"a unit in the signal properties holds {BadInputException.Quote(text)} in place of a number");

        double Bound() => Quantity.ParseNumber(tokens.Next('}')) ?? 0;
    }
}

/// <summary>The shape and units of a signal, which modules exchange at Set Config.</summary>
/// <param name="Name">A title for displays.</param>
/// <param name="Channels">The channels.</param>
/// <param name="Elements">The elements of each channel.</param>
/// <param name="ElementUnit">For EEG, its gain is the time between samples in seconds.</param>
/// <param name="ValueUnit">The unit of the first channel's values, which is written for all.</param>
public sealed record SignalProperties(string Name, Axis Channels, Axis Elements, PhysicalUnit ElementUnit, PhysicalUnit ValueUnit)
{
    /// <summary>The properties of EEG in microvolts.</summary>
    public static SignalProperties Eeg(string name, Axis channels, int samples, double samplingRate) =>
        new(name, channels, new(samples), new(0, 1 / samplingRate, "s", 0, samples - 1), new(0, 1e-6, "V", -100, 100));

    /// <summary>Reads <c>name channels elements type channelUnit elementUnit {valueUnit ...}</c>.</summary>
    /// <exception cref="BadInputException">The text is not of that form, or passes the <see cref="Limits"/>.</exception>
    public static SignalProperties Parse(string text)
    {
        var tokens = new Tokens(text);
        string name = EncodedText.Decode(tokens.Next());
        var channels = tokens.NextAxis("the number of channels", Limits.Channels);
        var elements = tokens.NextAxis("the number of elements", Limits.SignalValues / Math.Max(1, channels.Count));
        tokens.Next(); // The sample format, which every signal message repeats.
        PhysicalUnit.Read(tokens);
        var elementUnit = PhysicalUnit.Read(tokens);
        tokens.Skip(tokens.Closer is null ? 0 : 1);
        return new(name, channels, elements, elementUnit, tokens.Rest is [] or ['}', ..] ? PhysicalUnit.None : PhysicalUnit.Read(tokens));
    }

    /// <summary>A signal of this shape.</summary>
    public Signal CreateSignal() => new(Channels.Count, Elements.Count);

    /// <summary>The properties as BCI2000 writes them, for float32 values.</summary>
    public override string ToString() =>
        $"{EncodedText.Encode(Name)} {Channels} {Elements} float32 {PhysicalUnit.None} {ElementUnit} {{{ValueUnit} }}";
}
