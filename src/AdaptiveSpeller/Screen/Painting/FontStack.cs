using System.Globalization;
using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Speller.Storage;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>The chosen font, and behind it those of the system's that have been needed for other scripts.</summary>
internal sealed class FontStack : IDisposable
{
    /// <summary>The size at which text is shaped. It is scaled as it is drawn.</summary>
    public const float Em = 64;

    private const int LargestFile = 128 << 20;
    private const int MostComplaints = 3;
    private static readonly string[] Preferred = ["Segoe UI", "Helvetica Neue", "Noto Sans", "DejaVu Sans", "Liberation Sans", "Arial"];
    private static readonly SKFontStyle Weight = new(SKFontStyleWeight.SemiBold, SKFontStyleWidth.Normal, SKFontStyleSlant.Upright);

    private readonly List<(SKFont Font, SKShaper Shaper)> fonts = [];
    private readonly HashSet<Rune> lacking = [];
    private readonly Action<string> warn;

    /// <param name="choice">A family, a file, or empty.</param>
    /// <param name="warn">Told of the first few characters that no font has.</param>
    /// <exception cref="BadInputException">There is no such font.</exception>
    public FontStack(string choice, Action<string> warn)
    {
        this.warn = warn;
        Add(choice == "" ? Usual() : Family(choice) ?? FromFile(choice));
    }

    public (SKFont Font, SKShaper Shaper) this[int index] => fonts[index];

    /// <summary>The first font that has all of a grapheme. Failing that the chosen one, which draws a box.</summary>
    public int For(string grapheme)
    {
        Rune[] needed = [.. grapheme.EnumerateRunes().Where(IsDrawn)];
        int Find() => fonts.FindIndex(each => needed.All(rune => each.Font.ContainsGlyph(rune.Value)));
        foreach (var rune in needed.Reverse().Where(rune => Find() < 0 && !lacking.Contains(rune)))
        {
            if (SKFontManager.Default.MatchCharacter(null, Weight, null, rune.Value) is not { GlyphCount: > 0 } face)
            {
                Complain(rune);
            }
            else if (!fonts.Exists(each => each.Shaper.Typeface.FamilyName == face.FamilyName))
            {
                Add(face);
            }
        }

        return Math.Max(Find(), 0);
    }

    public void Dispose()
    {
        foreach (var (font, shaper) in fonts)
        {
            shaper.Dispose();
            font.Dispose();
        }
    }

    // Joiners and variation selectors steer the shaping and need no glyph.
    private static bool IsDrawn(Rune rune) =>
        Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format
            && rune.Value is not ((>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF));

    private static SKTypeface? Family(string name) =>
        SKFontManager.Default.FontFamilies.FirstOrDefault(family => family.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? SKFontManager.Default.MatchFamily(known, Weight)
            : null;

    private static SKTypeface Usual() =>
        (Preferred.Select(Family).FirstOrDefault(face => face is not null) ?? SKFontManager.Default.MatchCharacter(null, Weight, null, 'A'))
            is { GlyphCount: > 0 } found
            ? found
            : throw new BadInputException("this computer has no font");

    private static SKTypeface FromFile(string choice)
    {
        string path = DataPaths.Resolve(choice);
        if (!File.Exists(path))
        {
            throw new BadInputException("no font of that name is installed, and there is no such file");
        }

        using var stream = InputFile.Open(path);
        Limits.Require("its size in bytes", stream.Length, 1, LargestFile);
        using var data = SKData.Create(stream);
        return SKFontManager.Default.CreateTypeface(data) is { GlyphCount: > 0 } face
            ? face
            : throw new BadInputException("that file is no TrueType or OpenType font");
    }

    private void Add(SKTypeface face) =>
        fonts.Add((new SKFont(face, Em) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None }, new SKShaper(face)));

    private void Complain(Rune rune)
    {
        if (lacking.Add(rune) && lacking.Count <= MostComplaints)
        {
            warn($"No installed font has \"{rune}\" (U+{rune.Value:X4}), so the window shows a box for it. "
                + "Install a font for its script, or name that font's file in WindowFont.");
        }
    }
}
