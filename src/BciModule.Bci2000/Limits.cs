namespace BciModule.Bci2000;

/// <summary>The largest input accepted. Each is far above real use, and is checked before anything of that size is allocated.</summary>
public static class Limits
{
    /// <summary>Bytes in one message, one text file or one <c>.dat</c> header.</summary>
    public const int Bytes = 32 << 20;

    /// <summary>Lines in one text file.</summary>
    public const int Lines = 4 << 20;

    /// <summary>Channels in a signal or a file.</summary>
    public const int Channels = 4096;

    /// <summary>Values (channels × elements) in one block or epoch.</summary>
    public const int SignalValues = 4 << 20;

    /// <summary>Cells in one parameter, those of its sub-matrices included; four times as many in one file or system.</summary>
    public const int Cells = 1 << 20;

    /// <summary>Depth of sub-matrices in a parameter, and of brackets in an expression.</summary>
    public const int Nesting = 16;

    /// <summary>Bytes in one state vector.</summary>
    public const int StateBytes = 16 << 10;

    /// <summary>Parameters in one system or file.</summary>
    public const int Parameters = 20_000;

    /// <summary>Characters in an expression.</summary>
    public const int ExpressionLength = 1000;

    /// <summary>Returns <paramref name="value"/> if it lies from <paramref name="least"/> to <paramref name="most"/>.</summary>
    /// <exception cref="BadInputException">It does not.</exception>
    public static int Require(string what, long value, int least, int most) =>
        value >= least && value <= most
            ? (int)value
            : throw new BadInputException($"{what} is {value}, but the limit is {least} to {most}");
}
