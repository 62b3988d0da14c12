using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>A window in the Operator that holds lines of text or a picture. Not for the block's thread, since it allocates.</summary>
/// <param name="output">The Operator.</param>
/// <param name="id">The name by which the Operator remembers the window's place.</param>
internal sealed class OperatorWindow(IOperator output, string id)
{
    private const byte TitleSetting = 1;

    /// <summary>A colour as the Operator's pictures hold it, with four bits each of red, green and blue.</summary>
    public static ushort Pixel(byte red, byte green, byte blue) => (ushort)(((red >> 4) << 8) | (green & 0xF0) | (blue >> 4));

    /// <summary>Shows or hides it.</summary>
    public void Open(string title, bool isVisible, (int Width, int Height)? size = null) => output.Send(writer =>
    {
        writer.WriteDisplaySetting(id, TitleSetting, title);
        if (size is var (width, height))
        {
            writer.WriteDisplaySetting(id, (byte)DisplayOption.Width, $"{width}");
            writer.WriteDisplaySetting(id, (byte)DisplayOption.Height, $"{height}");
        }

        writer.WriteDisplaySetting(id, OperatorOutbox.VisibleSetting, isVisible ? "1" : "0");
    });

    /// <summary>Adds a line. The Operator takes one with a tag for HTML, so angle brackets are replaced.</summary>
    public void WriteLine(string text) => output.Send(writer =>
        writer.WriteMemo(id, string.Concat(text.Select(c => c switch { '<' => '‹', '>' => '›', _ => char.IsControl(c) ? ' ' : c }))));

    /// <summary>Replaces the picture with these rows of <see cref="Pixel"/>s, which are copied before it returns.</summary>
    public void Draw(int width, ushort[] pixels) => output.Send(writer =>
    {
        // The Operator adds each picture to the last, unless an empty one came between.
        writer.WriteBitmap(id, 0, []);
        writer.WriteBitmap(id, width, pixels);
    });
}
