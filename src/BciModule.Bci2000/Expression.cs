using System.Globalization;

namespace BciModule.Bci2000;

/// <summary>
/// Compiles BCI2000's expressions: numbers, names, brackets, <c>+ - * / ^</c>, comparisons, <c>! &amp;&amp; || ?:</c>,
/// <c>State(Name)</c>, <c>Signal(channel[, element])</c> and the <see cref="ExpressionFunctions"/>. Evaluating one allocates nothing.
/// </summary>
/// <typeparam name="T">What names are read from when the expression is evaluated.</typeparam>
internal sealed class Expression<T>
{
    // From the loosest binding to the tightest; within a level, longer symbols come before their prefixes.
    // Unlike C, BCI2000 gives && and || one level, and all comparisons another, and reads a chain of ?: from the left.
    private static readonly (string Symbol, Func<double, double, double> Apply)[][] Levels =
    [
        [("||", (a, b) => Truth(a != 0 || b != 0)), ("&&", (a, b) => Truth(a != 0 && b != 0))],
        [
            ("==", (a, b) => Truth(a == b)), ("!=", (a, b) => Truth(a != b)), ("~=", (a, b) => Truth(a != b)),
            ("<=", (a, b) => Truth(a <= b)), (">=", (a, b) => Truth(a >= b)), ("<", (a, b) => Truth(a < b)), (">", (a, b) => Truth(a > b)),
        ],
        [("+", (a, b) => a + b), ("-", (a, b) => a - b)],
        [("*", (a, b) => a * b), ("/", (a, b) => a / b)],
    ];

    private readonly string text;
    private readonly Func<string, Func<T, double>?> resolve;
    private readonly Func<string, string?, Func<T, double>>? signal;
    private int position;
    private int depth;

    private Expression(string text, Func<string, Func<T, double>?> resolve, Func<string, string?, Func<T, double>>? signal) =>
        (this.text, this.resolve, this.signal) = (text, resolve, signal);

    /// <param name="text">The expression. Of several between semicolons the last gives the value, and none gives 0.</param>
    /// <param name="resolve">Reads the state of a name; null if there is none.</param>
    /// <param name="signal">Reads the signal at a channel's address and perhaps an element's; null where there is no signal.</param>
    /// <exception cref="BadInputException">The text is no expression, or <paramref name="resolve"/> does not know a name in it.</exception>
    public static Func<T, double> Compile(
        string text, Func<string, Func<T, double>?> resolve, Func<string, string?, Func<T, double>>? signal = null)
    {
        Limits.Require("the length of the expression", text.Length, 0, Limits.ExpressionLength);
        var parser = new Expression<T>(text, resolve, signal);
        Func<T, double> result = _ => 0;
        do
        {
            result = parser.Rest() is [] or [';', ..] ? result : parser.Conditional();
        }
        while (parser.Take(";"));
        return parser.Rest().IsEmpty ? result : throw parser.Unexpected();
    }

    private static double Truth(bool value) => value ? 1 : 0;

    private static BadInputException Unknown(string name) => new($"{BadInputException.Quote(name)} is unknown");

    private static Func<T, double> Map(Func<T, double> operand, Func<double, double> apply) => context => apply(operand(context));

    private static Func<T, double> Combine(Func<T, double> left, Func<T, double> right, Func<double, double, double> apply) =>
        context => apply(left(context), right(context));

    private Func<T, double> Conditional()
    {
        var result = Binary(0);
        while (Take("?"))
        {
            Limits.Require("the nesting of the expression", ++depth, 1, Limits.Nesting);
            var (condition, yes, no) = (result, Before(":"), Binary(0));
            result = context => condition(context) != 0 ? yes(context) : no(context);
            depth--;
        }

        return result;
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

        string name = Name();
        return (Take("(") ? Call(name.ToLowerInvariant()) : Take(".") ? Member(StateOf(name)) : resolve(name))
            ?? (ExpressionFunctions.Constant(name) is { } constant ? _ => constant : throw Unknown(name));
    }

    private Func<T, double>? Call(string function)
    {
        if (function == "state")
        {
            return Closed(StateOf(Quoted() ?? Name()));
        }

        if (function == "signal" && signal is not null)
        {
            return Closed(signal(Address(), Take(",") ? Address() : null));
        }

        if (function == "bits")
        {
            var (value, lowest, count) = (Before(","), Before(","), Before(")"));
            return context => ExpressionFunctions.Bits(value(context), lowest(context), count(context));
        }

        return ExpressionFunctions.OfOne(function) is { } unary ? Map(Before(")"), unary)
            : ExpressionFunctions.OfTwo(function) is { } binary ? Combine(Before(","), Before(")"), binary)
            : null;
    }

    private Func<T, double> Member(Func<T, double> state)
    {
        string name = Name();
        var reading = ExpressionFunctions.OfState(name.ToLowerInvariant()) ?? throw Unknown(name);
        return Take("(") ? Closed(Map(state, reading)) : throw Unexpected();
    }

    private Func<T, double> Closed(Func<T, double> call) => Take(")") ? call : throw Unexpected();

    private Func<T, double> StateOf(string name) => resolve(name) ?? throw Unknown(name);

    private string Name()
    {
        var rest = Rest();
        int length = 0;
        while (length < rest.Length && (char.IsAsciiLetterOrDigit(rest[length]) || rest[length] == '_'))
        {
            length++;
        }

        position += length;
        return length > 0 ? rest[..length].ToString() : throw Unexpected();
    }

    private string? Quoted()
    {
        if (Rest() is not [('"' or '\'') and var mark, .. var rest] || rest.IndexOf(mark) is not (>= 0 and var length))
        {
            return null;
        }

        position += length + 2;
        return rest[..length].ToString();
    }

    // A label in quotes, or a number with or without a unit.
    private string Address()
    {
        if (Quoted() is { } label)
        {
            return label;
        }

        var rest = Rest();
        int length = 0;
        for (int open = 0; length < rest.Length && (open > 0 || rest[length] is not (',' or ')')); length++)
        {
            open += rest[length] == '(' ? 1 : rest[length] == ')' ? -1 : 0;
        }

        position += length;
        return rest[..length].Trim().ToString();
    }

    // The characters of an operator may stand apart.
    private bool Take(string symbol)
    {
        int start = position;
        foreach (char wanted in symbol)
        {
            if (Rest() is not [var next, ..] || next != wanted)
            {
                position = start;
                return false;
            }

            position++;
        }

        return true;
    }

    // Two slashes begin a comment.
    private ReadOnlySpan<char> Rest()
    {
        var rest = text.AsSpan(position).TrimStart();
        while (rest is ['/', '/', ..])
        {
            rest = rest.IndexOf('\n') is >= 0 and var end ? rest[end..].TrimStart() : [];
        }

        position = text.Length - rest.Length;
        return rest;
    }

    private BadInputException Unexpected() =>
        new(Rest().IsEmpty ? "it ends too early" : $"{BadInputException.Quote(Rest().ToString())} is out of place");
}
