namespace AdaptiveP3.Hosting;

/// <summary>Discs and capitals on a picture for the Operator. The module loads no graphics library or font.</summary>
internal sealed class Canvas(int width, int height)
{
    private const int GlyphWidth = 5, GlyphHeight = 7, Advance = GlyphWidth + 1, GlyphsInStrip = 20;
    private const string Glyphs = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-+?";

    private static readonly string[] Font =
        """
        .###. ####. .#### ####. ##### ##### .#### #...# .###. ...## #...# #.... #...# #...# .###. ####. .###. ####. .#### #####
        #...# #...# #.... #...# #.... #.... #.... #...# ..#.. ....# #..#. #.... ##.## ##..# #...# #...# #...# #...# #.... ..#..
        #...# #...# #.... #...# #.... #.... #.... #...# ..#.. ....# #.#.. #.... #.#.# ##..# #...# #...# #...# #...# #.... ..#..
        ##### ####. #.... #...# ####. ####. #..## ##### ..#.. ....# ##... #.... #.#.# #.#.# #...# ####. #...# ####. .###. ..#..
        #...# #...# #.... #...# #.... #.... #...# #...# ..#.. ....# #.#.. #.... #...# #..## #...# #.... #.#.# #..#. ....# ..#..
        #...# #...# #.... #...# #.... #.... #...# #...# ..#.. #...# #..#. #.... #...# #..## #...# #.... #..#. #...# ....# ..#..
        #...# ####. .#### ####. ##### #.... .###. #...# .###. .###. #...# ##### #...# #...# .###. #.... .##.# #...# ####. ..#..
        #...# #...# #...# #...# #...# ##### .###. ..#.. .###. ####. #..#. ##### .###. ##### .###. .###. ..... ..... ..... .###.
        #...# #...# #...# #...# #...# ....# #...# .##.. #...# ....# #..#. #.... #.... ....# #...# #...# ..... ..... ..#.. #...#
        #...# #...# #...# .#.#. .#.#. ...#. #..## ..#.. ....# ....# #..#. ####. #.... ...#. #...# #...# ..... ..... ..#.. ....#
        #...# #...# #.#.# ..#.. ..#.. ..#.. #.#.# ..#.. ..##. .###. ##### ....# ####. ...#. .###. .#### ..... .###. ##### ..##.
        #...# .#.#. #.#.# .#.#. ..#.. .#... ##..# ..#.. .#... ....# ...#. ....# #...# ..#.. #...# ....# ..... ..... ..#.. ..#..
        #...# .#.#. ##.## #...# ..#.. #.... #...# ..#.. #.... ....# ...#. ....# #...# ..#.. #...# ....# ..... ..... ..#.. .....
        .###. ..#.. #...# #...# ..#.. ##### .###. .###. ##### ####. ...#. ####. .###. ..#.. .###. .###. ..#.. ..... ..... ..#..
        """.Split('\n');

    public ushort[] Pixels { get; } = new ushort[width * height];

    public static int WidthOf(string text, int scale) => ((text.Length * Advance) - 1) * scale;

    public void Disc(int x, int y, int radius, ushort colour)
    {
        for (int down = -radius; down <= radius; down++)
        {
            int half = (int)Math.Sqrt((radius * (radius + 1)) - (down * down));
            Fill(x - half, y + down, (2 * half) + 1, 1, colour);
        }
    }

    /// <summary>Writes in capitals from a left edge and about a middle line. A character that the font lacks is a question mark.</summary>
    public void Write(string text, int left, int middle, int scale, ushort colour)
    {
        foreach (var (place, character) in text.ToUpperInvariant().Index().Where(each => each.Item != ' '))
        {
            var (strip, glyph) = Math.DivRem(Glyphs.IndexOf(character) is >= 0 and var known ? known : Glyphs.Length - 1, GlyphsInStrip);
            for (int dot = 0; dot < GlyphWidth * GlyphHeight; dot++)
            {
                var (row, column) = Math.DivRem(dot, GlyphWidth);
                if (Font[(strip * GlyphHeight) + row][(glyph * Advance) + column] == '#')
                {
                    Fill(left + (((place * Advance) + column) * scale), middle + ((row - (GlyphHeight / 2)) * scale), scale, scale, colour);
                }
            }
        }
    }

    public void Fill(int left, int top, int across, int down, ushort colour)
    {
        var (from, to) = (Math.Clamp(left, 0, width), Math.Clamp(left + across, 0, width));
        for (int y = Math.Max(top, 0); y < Math.Min(top + down, height); y++)
        {
            Pixels.AsSpan((y * width) + from, to - from).Fill(colour);
        }
    }
}
