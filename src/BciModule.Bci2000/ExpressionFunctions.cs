namespace BciModule.Bci2000;

/// <summary>The constants and functions of BCI2000's expressions, by their names in lower case. Null for any other name.</summary>
internal static class ExpressionFunctions
{
    public static double? Constant(string name) => name switch
    {
        "pi" => Math.PI,
        "e" => Math.E,
        "inf" => double.PositiveInfinity,
        "nan" => double.NaN,
        "true" => 1,
        "false" => 0,
        _ => null,
    };

    public static Func<double, double>? OfOne(string name) => name switch
    {
        "abs" or "fabs" => Math.Abs,
        "floor" => Math.Floor,
        "ceil" => Math.Ceiling,
        "sqrt" => Math.Sqrt,
        "exp" => Math.Exp,
        "log" => Math.Log,
        "log10" => Math.Log10,
        "sin" => Math.Sin,
        "cos" => Math.Cos,
        "tan" => Math.Tan,
        "asin" => Math.Asin,
        "acos" => Math.Acos,
        "atan" => Math.Atan,
        "sinh" => Math.Sinh,
        "cosh" => Math.Cosh,
        "tanh" => Math.Tanh,
        _ => null,
    };

    public static Func<double, double, double>? OfTwo(string name) => name switch
    {
        "min" => Math.Min,
        "max" => Math.Max,
        "pow" => Math.Pow,
        "atan2" => Math.Atan2,
        "mod" or "fmod" => (a, b) => a % b,
        "bit" => (value, position) => Bits(value, position, 1),
        _ => null,
    };

    /// <summary>Another reading of a state's 32 bits, as in <c>Name.AsFloat()</c>.</summary>
    public static Func<double, double>? OfState(string name) => name switch
    {
        "asfloat" => bits => BitConverter.UInt32BitsToSingle((uint)bits),
        "assigned" => bits => unchecked((int)(uint)bits),
        "asunsigned" => bits => bits,
        _ => null,
    };

    /// <summary><paramref name="count"/> bits of a whole number, from the zero-based <paramref name="position"/> upwards.</summary>
    public static double Bits(double value, double position, double count) =>
        double.IsInteger(value) && position >= 0 ? Math.Floor(value / Math.Pow(2, (int)position)) % Math.Pow(2, (int)count) : double.NaN;
}
