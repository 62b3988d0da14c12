using BciModule.Bci2000.Modules;
using BciModule.Decoding.Cap;
using BciModule.Reports;
using BciModule.Speller.Cap;

namespace AdaptiveP3.Hosting;

/// <summary>The cap check as the Operator shows it: the head from above with each electrode, and the faults in words beside it.</summary>
internal static class CapPicture
{
    public const int Width = 560, Height = 400;

    // Faults differ from the rest in brightness too, for those who cannot tell red from green.
    public const ushort Good = 0x164, Unsure = 0x556, Doubtful = 0xFD4, Bad = 0xF75;

    private const ushort Back = 0x112, Scalp = 0x223, Light = 0xFFF, Dark = 0x000;
    private const int Banner = 40, Side = 360, Ring = 135, LineHeight = 22, MostInRow = 10, WindowsBetweenNumbers = 5;

    /// <summary>Opens or hides the window. What it returns draws electrodes there, or with none that no run is going on.</summary>
    public static Action<ElectrodeStatus[]>? Open(IOperator output, bool isVisible)
    {
        var (window, canvas) = (new OperatorWindow(output, "CapCheck"), new Canvas(Width, Height));
        window.Open("Cap check", isVisible, (Width, Height));
        if (!isVisible)
        {
            return null;
        }

        var (shown, age) = (Array.Empty<ElectrodeStatus>(), WindowsBetweenNumbers);
        Show([]);
        return Show;

        // The Operator paints a picture pixel by pixel, so new numbers alone are worth only a picture now and then.
        void Show(ElectrodeStatus[] electrodes)
        {
            ElectrodeStatus[] colours = [.. electrodes.Select(each => each with { Amplitude = 0 })];
            if (++age >= WindowsBetweenNumbers || !colours.SequenceEqual(shown))
            {
                (shown, age) = (colours, 0);
                window.Draw(Width, Paint(canvas, electrodes));
            }
        }
    }

    public static ushort[] Paint(Canvas canvas, ElectrodeStatus[] electrodes)
    {
        ElectrodeStatus[] named = [.. electrodes.Where(each => each.Fault != ElectrodeFault.None).OrderByDescending(each => each.Fault)];
        int lost = named.Count(each => each.Finding.IsLost), toCheck = named.Count(each => each.Fault > ElectrodeFault.Unused);
        var (headline, colour) = electrodes.Length == 0 ? ("The check begins at Start", Unsure)
            : CapWatch.IsMost(lost, electrodes.Length) ? ("The cap has failed", Bad)
            : toCheck > 0 ? ($"Check {toCheck} electrode{(toCheck > 1 ? "s" : "")}", named[0].Finding.IsBad ? Bad : Doubtful)
            : Array.Exists(electrodes, each => each.WasBad) ? ("Checking...", Unsure)
            : ("No fault found", Good);
        canvas.Fill(0, 0, Width, Height, Back);
        canvas.Fill(0, 0, Width, Banner, colour);
        canvas.Write(headline, 12, Banner / 2, 3, InkOn(colour));
        PaintElectrodes(canvas, electrodes);

        const int room = ((Height - Banner) / LineHeight) - 2;
        foreach (var (line, each) in named.Take(room).Index())
        {
            string text = line == room - 1 && named.Length > room
                ? $"+{named.Length - line} more"
                : $"{Short(each.Name, 7)} {CapWords.Name(each.Fault)}";
            ushort ink = each.Fault == ElectrodeFault.Unused ? Light : ColourOf(each);
            canvas.Write(text, Side + 8, Banner + (LineHeight * (line + 1)), 2, ink);
        }

        canvas.Write(toCheck > 0 ? "The log says what to do" : "", Side + 8, Height - 24, 1, Light);
        canvas.Write(electrodes.Length > 0 ? "Numbers are microvolts" : "", Side + 8, Height - 12, 1, Light);
        return canvas.Pixels;
    }

    private static void PaintElectrodes(Canvas canvas, ElectrodeStatus[] electrodes)
    {
        var places = Places(canvas, [.. electrodes.Select(each => TenTwenty.Locate(each.Name))]);
        var gaps = places.SelectMany((a, i) => places[..i].Select(b => double.Hypot(a.X - b.X, a.Y - b.Y)));
        int radius = (int)Math.Clamp(gaps.DefaultIfEmpty(Side).Min() / 2, 10, 23);
        foreach (var (each, (x, y)) in electrodes.Zip(places))
        {
            string name = Short(each.Name, radius < 14 ? 3 : 4), size = each.Amplitude < 1000 ? $"{each.Amplitude:0}" : "999+";
            int scale = Canvas.WidthOf(name, 2) + 6 < 2 * radius ? 2 : 1;
            bool hasRoom = radius >= 14;
            canvas.Disc(x, y, radius, ColourOf(each));
            canvas.Write(name, x - (Canvas.WidthOf(name, scale) / 2), hasRoom ? y - 5 : y, scale, InkOn(ColourOf(each)));
            canvas.Write(hasRoom ? size : "", x - (Canvas.WidthOf(size, 1) / 2), y + 4 + (3 * scale), 1, InkOn(ColourOf(each)));
        }
    }

    /// <summary>On a head, which it paints, with a row for the few that have no place there; or else in a grid.</summary>
    private static (int X, int Y)[] Places(Canvas canvas, (double X, double Y)?[] located)
    {
        int loose = located.Count(place => place is null), next = 0;
        if (located.Length > 0 && (loose > MostInRow || CapWatch.IsMost(loose, located.Length)))
        {
            int columns = (int)Math.Ceiling(Math.Sqrt(located.Length)), step = Side / columns;
            return [.. located.Select((_, i) => ((step * (i % columns)) + (step / 2), Banner + (step * (i / columns)) + (step / 2)))];
        }

        var (x, y, ring) = (Side / 2, Banner + (Side / 2) - (loose > 0 ? 16 : 0), loose > 0 ? Ring - 15 : Ring);
        canvas.Disc(x, y - ring - 26, 14, Scalp);
        canvas.Disc(x, y, ring + 28, Scalp);
        canvas.Write("Left", 6, Banner + 14, 1, Light);
        canvas.Write("Right", Side - 40, Banner + 14, 1, Light);
        return [.. located.Select(place => place is var (across, ahead)
            ? (x + (int)(ring * across), y - (int)(ring * ahead))
            : (Side * ++next / (loose + 1), Height - 24))];
    }

    private static string Short(string name, int most) =>
        BciModule.Decoding.Electrodes.Standard(name) is var plain && name.Length > most ? plain[..Math.Min(most, plain.Length)] : name;

    private static ushort ColourOf(ElectrodeStatus electrode) => electrode.Fault switch
    {
        ElectrodeFault.None => electrode.WasBad ? Unsure : Good,
        ElectrodeFault.Unused => Unsure,
        ElectrodeFault.Smaller or ElectrodeFault.Larger => Doubtful,
        _ => Bad,
    };

    private static ushort InkOn(ushort colour) => colour is Good or Unsure ? Light : Dark;
}
