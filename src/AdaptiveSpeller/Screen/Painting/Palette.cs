using AdaptiveSpeller.Showing;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>
/// The four colours that a lab sets, and the others, which follow from them so that a light screen reads as well as a dark one.
/// </summary>
internal sealed record Palette(SKColor Background, SKColor Key, SKColor Label, SKColor Flash)
{
    /// <summary>A key that has just been selected.</summary>
    public static SKColor Selection { get; } = new(0xFF2ECC71);

    /// <summary>The person's text.</summary>
    public SKColor Ink => InkOn(Background);

    /// <summary>What is there to be read but asks for no attention.</summary>
    public SKColor Muted => Mix(Background, Ink, 0.68f);

    /// <summary>What the text is written on.</summary>
    public SKColor Page => Mix(Background, IsDark(Background) ? new(0xFFC0D0F0) : Ink, 0.07f);

    /// <summary>The ring round a cued key, and the words that go with it.</summary>
    public SKColor Cue => new(IsDark(Background) ? 0xFFFFC83D : 0xFF7F3D00);

    /// <summary>The caret, and the tint of words and phrases.</summary>
    public SKColor Accent => new(IsDark(Background) ? 0xFF4DA8FF : 0xFF00449E);

    /// <summary>The contrast ratio of WCAG 2, from 1 to 21.</summary>
    public static double Contrast(SKColor one, SKColor other) =>
        (Math.Max(Luminance(one), Luminance(other)) + 0.05) / (Math.Min(Luminance(one), Luminance(other)) + 0.05);

    /// <summary>Black or white, whichever reads better on a colour.</summary>
    public static SKColor InkOn(SKColor ground) => IsDark(ground) ? SKColors.White : SKColors.Black;

    public static SKColor Mix(SKColor from, SKColor to, float share) => new(
        (byte)float.Lerp(from.Red, to.Red, share),
        (byte)float.Lerp(from.Green, to.Green, share),
        (byte)float.Lerp(from.Blue, to.Blue, share));

    /// <summary>The colours of a key between flashes. Words and commands are tinted, so that the eye finds them.</summary>
    public (SKColor Fill, SKColor Label) AtRest(KeyKind kind) => kind switch
    {
        KeyKind.Word or KeyKind.Phrase => (Mix(Key, Accent, 0.14f), Mix(Label, Ink, 0.4f)),
        KeyKind.Command => (Mix(Key, Label, 0.1f), Label),
        _ => (Key, Label),
    };

    private static bool IsDark(SKColor color) => Contrast(color, SKColors.White) > Contrast(color, SKColors.Black);

    private static double Luminance(SKColor color) =>
        (0.2126 * Linear(color.Red)) + (0.7152 * Linear(color.Green)) + (0.0722 * Linear(color.Blue));

    private static double Linear(byte level) => level <= 10 ? level / 255.0 / 12.92 : Math.Pow(((level / 255.0) + 0.055) / 1.055, 2.4);
}
