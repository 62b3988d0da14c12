using System.Text.RegularExpressions;
using HarfBuzzSharp;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>A line of text, and whether its paragraph runs from right to left.</summary>
internal readonly record struct TextLine(string Text, bool FromRight);

/// <summary>
/// Measures, wraps and draws text of any script. Widths are in ems, so they hold at any size. One thread uses it at a time.
/// </summary>
internal sealed partial class Typesetter(FontStack fonts) : IDisposable
{
    private const int MostRemembered = 2000;

    // Half the height of a capital, which puts the usual label in the middle of its key.
    private const float BaselineBelowMiddle = 0.36f;

    private readonly Dictionary<TextLine, (SKTextBlob? Glyphs, float Width)> shaped = [];

    public float Width(TextLine line) => Shape(line).Width;

    /// <summary>
    /// Breaks text at its line ends, then after spaces, and inside a word only if that is longer than a line.
    /// A line keeps the spaces that end it.
    /// </summary>
    public List<TextLine> Wrap(string text, float width)
    {
        List<TextLine> lines = [];
        foreach (string paragraph in text.ReplaceLineEndings("\n").Split('\n').Select(each => Controls().Replace(each, " ")))
        {
            bool fromRight = TextRuns.StartsFromRight(paragraph);
            float Measure(string piece) => Width(new(piece, fromRight));
            var pieces = Words().Matches(paragraph).Select(match => match.Value)
                .SelectMany(word => Measure(word.TrimEnd()) > width || Measure(word) > width + 1 ? TextRuns.Graphemes(word) : [word]);
            var (line, used) = ("", 0f);
            foreach (string piece in pieces)
            {
                if (line != "" && used + Measure(piece.TrimEnd()) > width)
                {
                    lines.Add(new(line, fromRight));
                    (line, used) = ("", 0);
                }

                (line, used) = (line + piece, used + Measure(piece));
            }

            lines.Add(new(line, fromRight));
        }

        return lines;
    }

    /// <summary>The width of the longest word, below which <see cref="Wrap"/> has to break one.</summary>
    public float LongestWord(string text) =>
        Words().Matches(Controls().Replace(text, " ")).Select(word => Width(new(word.Value.TrimEnd(), false))).DefaultIfEmpty().Max();

    /// <summary>Draws a line with its left end at <paramref name="left"/>, centred on the height <paramref name="middle"/>.</summary>
    public void Draw(SKCanvas canvas, TextLine line, float left, float middle, float size, SKColor color)
    {
        if (Shape(line).Glyphs is { } glyphs)
        {
            using var paint = new SKPaint { Color = color, IsAntialias = true };
            canvas.Save();
            canvas.Translate(left, MathF.Round(middle + (BaselineBelowMiddle * size)));
            canvas.Scale(size / FontStack.Em);
            canvas.DrawText(glyphs, 0, 0, paint);
            canvas.Restore();
        }
    }

    public void Dispose()
    {
        Forget();
        fonts.Dispose();
    }

    [GeneratedRegex(@"[^ ]+ *| +")]
    private static partial Regex Words();

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Controls();

    private (SKTextBlob? Glyphs, float Width) Shape(TextLine line)
    {
        if (shaped.TryGetValue(line, out var known))
        {
            return known;
        }

        if (shaped.Count == MostRemembered)
        {
            Forget();
        }

        using var builder = new SKTextBlobBuilder();
        float x = 0;
        foreach (var run in TextRuns.Of(line.Text, line.FromRight, fonts.For))
        {
            // A mark that stands alone on a key gets a dotted circle to sit on only at the beginning of a text.
            using var buffer = new HarfBuzzSharp.Buffer { Flags = BufferFlags.BeginningOfText };
            buffer.AddUtf16(run.Text);
            buffer.Direction = run.Level % 2 == 1 ? Direction.RightToLeft : Direction.LeftToRight;
            buffer.GuessSegmentProperties();
            var (font, shaper) = fonts[run.Font];
            var result = shaper.Shape(buffer, x, 0, font);
            builder.AddPositionedRun([.. result.Codepoints.Select(glyph => (ushort)glyph)], font, result.Points);
            x += result.Width;
        }

        return shaped[line] = (builder.Build(), x / FontStack.Em);
    }

    private void Forget()
    {
        foreach (var (glyphs, _) in shaped.Values)
        {
            glyphs?.Dispose();
        }

        shaped.Clear();
    }
}
