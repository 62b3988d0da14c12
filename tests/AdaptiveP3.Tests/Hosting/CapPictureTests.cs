using AdaptiveP3.Hosting;
using BciModule.Decoding.Cap;
using BciModule.Speller.Cap;

namespace AdaptiveP3.Tests.Hosting;

public class CapPictureTests
{
    [Test]
    public void ABadElectrodeShowsOnItsOwnSideOfTheHead([Values("P3", "P4")] string bad)
    {
        ushort[] pixels = Paint([.. "Fz Cz P3 Pz P4 Oz".Split(' ').Select(name => Electrode(name, isBad: name == bad))]);
        int[] places = [.. Enumerable.Range(0, pixels.Length)
            .Where(i => pixels[i] == CapPicture.Bad && i / CapPicture.Width > 40 && i % CapPicture.Width < 360)];
        Assert.That(places.Select(i => i % CapPicture.Width < 180), Is.Not.Empty.And.All.EqualTo(bad == "P3"), "left");
        Assert.That(places.Select(i => i / CapPicture.Width), Has.All.GreaterThan(220), "behind");
    }

    [TestCase(0, 0, CapPicture.Unsure)]
    [TestCase(1, 0, CapPicture.Good)]
    [TestCase(16, 1, CapPicture.Bad)]
    [TestCase(256, 256, CapPicture.Bad)]
    public void TheBannerSumsUpAnyNumberOfChannelsOfAnyName(int channels, int bad, ushort colour) =>
        Assert.That(Paint([.. Enumerable.Range(0, channels).Select(c => Electrode($"Канал {c}", c < bad))])[0], Is.EqualTo(colour));

    private static ElectrodeStatus Electrode(string name, bool isBad) => new(name, isBad ? new(ElectrodeFault.Flat) : default, 5, isBad);

    private static ushort[] Paint(ElectrodeStatus[] electrodes) => CapPicture.Paint(new(CapPicture.Width, CapPicture.Height), electrodes);
}
