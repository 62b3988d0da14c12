using System.Text;
using BciModule.Decoding.Language;

namespace BciModule.Decoding.Tests.Language;

internal sealed class AlphabetTests
{
    public const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
    public const string Russian = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";

    public static Alphabet Of(string letters) => new(letters.EnumerateRunes().Select(letter => $"{letter}"));

    [TestCase(Latin, "Café  crème\tbrûlée", "CAFE CREME BRULEE")]
    [TestCase(Latin, "Cafe\u0301", "CAFE")]
    [TestCase(Latin + "É", "cafe\u0301 café cafè", "CAFÉ CAFÉ CAFE")]
    [TestCase(Latin + "\u0301", "café", "CAFE\u0301")]
    [TestCase(Latin, "Straße STRAẞE", "STRASSE STRASSE")]
    [TestCase(Latin + "ßÜ", "süß STRAẞE", "SÜß STRAßE")]
    [TestCase(Latin + "ẞ", "süß", "SUẞ")]
    [TestCase(Latin + "İŞ", "ışık için İyi I\u0307yi", "IŞIK İCİN İYİ İYİ")]
    [TestCase("ıişkyçn", "IŞIK İÇİN", "ışık için")]
    [TestCase(Latin, "ışık için İyi", "ISIK ICIN IYI")]
    [TestCase("iskcny", "ışık İÇİN", "isik icin")]
    [TestCase(Greek, "Καλός καφές, προϊόν ᾠδή", "ΚΑΛΟΣ ΚΑΦΕΣ ΠΡΟΙΟΝ ΩΙΔΗ")]
    [TestCase("αοςσφό", "ΣΟΦΌΣ σοφο\u0301ς", "σοφός σοφός")]
    [TestCase("οσφ", "σοφός", "σοφοσ")]
    [TestCase(Russian, "ещё мои\u0306 за\u0301мок", "ЕЩЕ МОЙ ЗАМОК")]
    [TestCase(Latin, "Łódź Ærø œuf Þór Đà", "LODZ AERO OEUF THOR DA")]
    [TestCase(Latin + "Ê", "Việt Vie\u0302\u0323t Vie\u0323\u0302t", "VIÊT VIÊT VIÊT")]
    [TestCase(Latin + "Ệ", "Vie\u0302\u0323t Vie\u0323\u0302t", "VIỆT VIỆT")]
    [TestCase(Latin + "'", "ﬁne ｏｋ don’t so\u00ADft", "FINE OK DON'T SOFT")]
    [TestCase("שלומ", "שָׁלוֹם", "שלומ")]
    [TestCase("पानी", "पानी", "पानी")]
    [TestCase("みす゛", "みず ミズ", "みす゛ みす゛")]
    [TestCase("ㅁㅜㄹㄱㅗㅏ", "물 과 \u1106\u116E\u11AF", "ㅁㅜㄹ ㄱㅗㅏ ㅁㅜㄹ")]
    [TestCase("𐐀😀", "𐐨😀", "𐐀😀")]
    public void TextIsWrittenWithTheKeysThatExist(string keys, string text, string expected)
    {
        var spelled = Of(keys).Spell(text);
        Assert.That((spelled.Text, spelled.Skipped), Is.EqualTo((expected, 0)));
        Assert.That(Of(keys).Spell(expected).Text, Is.EqualTo(expected));
    }

    [Test]
    public void SkippedLettersAreCountedAndNamed()
    {
        Assert.That(Of(Latin).Spell("Tea? 0 чай, Чаю!"), Is.EqualTo(new SpelledText("TEA ", 10, 7, "Ч А 0 Й Ю")));
        Assert.That(Of(Latin).Spell("tea чай!").IsMostlySkipped, Is.False);
        Assert.That(Of(Latin).Spell("a чай").IsMostlySkipped, Is.True);
        Assert.That(Of(Latin).Adapt("thé? чай"), Is.EqualTo("THE? чай"));
    }

    [Test]
    public void AKeyKeepsItsOwnFormAndAWordOnAKeyIsALastResort()
    {
        Assert.That(new Alphabet(["E\u0301", "T"]).Spell("été").Text, Is.EqualTo("E\u0301TE\u0301"));
        Assert.That(new Alphabet(["E", "T", "Café"]).Spell("été").Text, Is.EqualTo("ETE"));
        Assert.That(new Alphabet(["YES", "NO"]).Spell("no, yes").Text, Is.EqualTo("NO YES"));
    }

    [Test]
    public void EveryCharacterIsSpelledWithKeysOrSkipped()
    {
        string all = new([.. Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code)]);
        Assert.That(Of(Latin + Greek).Spell(all).Text.Except($"{Latin}{Greek} "), Is.Empty);
    }

    [Test]
    public void FoldingDoesNotRestOnTheRuntimesNormalisation()
    {
        Assert.That("e\u0301".Normalize(NormalizationForm.FormC), Is.EqualTo("e\u0301"), "If this composes, Accents can go.");
        Assert.That(Alphabet.Fold("e\u0301 ς \u212B"), Is.EqualTo("É Σ \u00C5"));
    }
}
