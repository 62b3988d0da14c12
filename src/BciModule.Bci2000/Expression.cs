using System.Globalization;

namespace BciModule.Bci2000;

/// <summary>
/// Compiles the arithmetic that BCI2000 allows in parameters: numbers, names, brackets, <c>+ - * / ^</c>, comparisons,
/// <c>! &amp;&amp; || ?:</c>, <c>State(Name)</c> and a few functions. Evaluating the result allocates nothing.
/// </summary>
/// <typeparam name="T">What names are read from when the expression is evaluated.</typeparam>
internal sealed class Expression<T>
{
    // From the loosest binding to the tightest; within a level, longer symbols come before their prefixes.
    private static readonly (string Symbol, Func<double, double, double> Apply)[][] Levels =
    [
        [("||", (a, b) => Truth(a != 0 || b != 0))],
        [("&&", (a, b) => Truth(a != 0 && b != 0))],
        [("==", (a, b) => Truth(a == b)), ("!=", (a, b) => Truth(a != b)), ("~=", (a, b) => Truth(a != b))],
        [("<=", (a, b) => Truth(a <= b)), (">=", (a, b) => Truth(a >= b)), ("<", (a, b) => Truth(a < b)), (">", (a, b) => Truth(a > b))],
        [("+", (a, b) => a + b), ("-", (a, b) => a - b)],
        [("*", (a, b) => a * b), ("/", (a, b) => a / b)],
    ];

    private readonly string text;
    private readonly Func<string, Func<T, double>?> resolve;
    private int position;
    private int depth;

    private Expression(string text, Func<string, Func<T, double>?> resolve) => (this.text, this.resolve) = (text, resolve);

    /// <exception cref="BadInputException">The text is no expression, or <paramref name="resolve"/> does not know a name in it.</exception>
    public static Func<T, double> Compile(string text, Func<string, Func<T, double>?> resolve)
    {
        Limits.Require("the length of the expression", text.Length, 1, Limits.ExpressionLength);
        var parser = new Expression<T>(text, resolve);
        var result = parser.Conditional();
        return parser.Rest().IsEmpty ? result : throw parser.Unexpected();
    }

    private static double Truth(bool value) => value ? 1 : 0;

    private static Func<T, double> Map(Func<T, double> operand, Func<double, double> apply) => context => apply(operand(context));

    private static Func<T, double> Combine(Func<T, double> left, Func<T, double> right, Func<double, double, double> apply) =>
        context => apply(left(context), right(context));

    private Func<T, double> Conditional()
    {
        var condition = Binary(0);
        if (!Take("?"))
        {
            return condition;
        }

        var (yes, no) = (Before(":"), Conditional());
        return context => condition(context) != 0 ? yes(context) : no(context);
    }

    private Func<T, double> Before(string symbol) => Conditional() is var inner && Take(symbol) ? inner : throw Unexpected();

    private Func<T, double> Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Unary();
        }

        var result = Binary(level + 1);
        while (Array.Find(Levels[level], candidate => Take(candidate.Symbol)).Apply is { } apply)
        {
            result = Combine(result, Binary(level + 1), apply);
        }

        return result;
    }

    private Func<T, double> Unary()
    {
        Limits.Require("the nesting of the expression", ++depth, 1, Limits.Nesting);
        var result = Take("-") ? Map(Unary(), x => -x)
            : Take("!") || Take("~") ? Map(Unary(), x => Truth(x == 0))
            : Take("+") ? Unary()
            : Power();
        depth--;
        return result;
    }

    private Func<T, double> Power()
    {
        var operand = Atom();
        return Take("^") ? Combine(operand, Unary(), Math.Pow) : operand;
    }

    private Func<T, double> Atom()
    {
        if (Take("("))
        {
            return Before(")");
        }

        var rest = Rest();
        int length = Quantity.LengthOfNumber(rest);
        if (length > 0)
        {
            position += length;
            double value = double.Parse(rest[..length], CultureInfo.InvariantCulture);
            return _ => value;
        }

        while (length < rest.Length && (char.IsAsciiLetterOrDigit(rest[length]) || rest[length] == '_'))
        {
            length++;
        }

        string name = length > 0 ? rest[..length].ToString() : throw Unexpected();
        position += length;
        return (Take("(") ? Call(name.ToLowerInvariant()) : resolve(name))
            ?? throw new BadInputException($"{BadInputException.Quote(name)} is unknown");
    }

    private Func<T, double>? Call(string function)
    {
        Func<double, double>? unary = function switch
        {
            "state" => x => x,
            "abs" or "fabs" => Math.Abs,
            "floor" => Math.Floor,
            "ceil" => Math.Ceiling,
            "sqrt" => Math.Sqrt,
            _ => null,
        };
        Func<double, double, double>? binary = function switch
        {
            "min" => Math.Min,
            "max" => Math.Max,
            "pow" => Math.Pow,
            "mod" or "fmod" => (a, b) => a % b,
            _ => null,
        };
        return unary is not null ? Map(Before(")"), unary) : binary is not null ? Combine(Before(","), Before(")"), binary) : null;
    }

    private bool Take(string symbol)
    {
        bool found = Rest().StartsWith(symbol, StringComparison.Ordinal);
        position += found ? symbol.Length : 0;
        return found;
    }

    private ReadOnlySpan<char> Rest()
    {
        var rest = text.AsSpan(position).TrimStart();
        position = text.Length - rest.Length;
        return rest;
    }

    private BadInputException Unexpected() =>
        new(Rest().IsEmpty ? "it ends too early" : $"{BadInputException.Quote(Rest().ToString())} is out of place");
}
