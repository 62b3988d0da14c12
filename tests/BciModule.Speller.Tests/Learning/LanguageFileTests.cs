using System.Text;
using BciModule.Bci2000;
using BciModule.Decoding.Language;
using BciModule.Rig.Simulation;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Learning;

internal sealed class LanguageFileTests
{
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ", Polish = Latin + "ĄĆĘŁŃÓŚŹŻ", Russian = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";

    private readonly List<string> warnings = [];
    private TemporaryFolder folder = null!;

    private string Path => folder["words.txt"];

    [SetUp]
    public void Start()
    {
        folder = new();
        warnings.Clear();
    }

    [TearDown]
    public void Delete() => folder.Dispose();

    [TestCase("windows-1250", Polish, "proszę włącz światło", "PROSZĘ WŁĄCZ ŚWIATŁO")]
    [TestCase("iso-8859-2", Polish, "proszę włącz światło", "PROSZĘ WŁĄCZ ŚWIATŁO")]
    [TestCase("ibm852", Polish, "proszę włącz światło", "PROSZĘ WŁĄCZ ŚWIATŁO")]
    [TestCase("windows-1250", Latin, "proszę włącz światło", "PROSZE WLACZ SWIATLO")]
    [TestCase("windows-1250", Latin + "ČŘÍ", "večer přijď", "VEČER PŘIJD")]
    [TestCase("windows-1252", Latin, "très tôt, l’été à Noël", "TRES TOT LETE A NOEL")]
    [TestCase("windows-1252", Latin, "Größe für süße Äpfel", "GROSSE FUR SUSSE APFEL")]
    [TestCase("windows-1252", Latin + "Ñ", "¿Mañana irás?", "MAÑANA IRAS")]
    [TestCase("macintosh", Latin + "ÄÖÜ", "Größe für Äpfel", "GRÖSSE FÜR ÄPFEL")]
    [TestCase("windows-1254", Latin + "ÇĞİÖŞÜ", "ışığı aç lütfen şimdi", "IŞIĞI AÇ LÜTFEN ŞİMDİ")]
    [TestCase("windows-1257", Latin + "ĄČĘĖĮŠŲŪŽ", "ačiū įjunk šviesą", "AČIŪ ĮJUNK ŠVIESĄ")]
    [TestCase("windows-1251", Russian, "Включи свет", "ВКЛЮЧИ СВЕТ")]
    [TestCase("koi8-r", Russian, "Включи свет", "ВКЛЮЧИ СВЕТ")]
    [TestCase("windows-1253", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", "Άναψε το φως", "ΑΝΑΨΕ ΤΟ ΦΩΣ")]
    [TestCase("windows-1255", "אבגדהוזחטיכלמנסעפצקרשת", "אני רוצה מים", "אני רוצה מימ")]
    [TestCase("windows-1256", "ابتثجحخدذرزسشصضطظعغفقكلمنهوي", "أريد قهوة على", "اريد قهوه علي")]
    [TestCase("shift_jis", "みすをくたさい", "みずを ください", "みすを くたさい")]
    public void ACodePageIsFoundFromTheMatrixAndNamed(string page, string letters, string text, string expected)
    {
        File.WriteAllBytes(Path, CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"{text}\r\n{text}\r\n"));
        Assert.That(LikeliestText(letters, expected.Split(' ').Length), Is.EqualTo(expected));
        Assert.That(warnings, Has.One.Items.And.One.Contain($"read as {page}"));
    }

    [Test]
    public void UnicodeInAnyFormGivesTheSameModelAndNoWarning(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32")] string encoding, [Values("Proszę włącz", "PROSZE\u0328 WŁA\u0328CZ")] string text)
    {
        File.WriteAllText(Path, $"{text}\r{text}", Encoding.GetEncoding(encoding));
        Assert.That(LikeliestText(Polish, 2), Is.EqualTo("PROSZĘ WŁĄCZ"));
        Assert.That(warnings, Is.Empty);
    }

    [TestCase("%PDF-1.7 words", "a PDF file")]
    [TestCase("{\\rtf1 words}", "an RTF file")]
    [TestCase("PK\u0003\u0004words", "a Word file")]
    [TestCase("BCI2000V= 1.1 HeaderLen= 100", "a recording")]
    [TestCase("\u007fELF\u0002\u0001\u0001 words", "binary data")]
    [TestCase("12 + 3", "no words")]
    [TestCase("", "no words")]
    [TestCase("Включи свет", "10 of its 10 letters are not on the matrix (В К")]
    public void AFileOfNoUseIsRefused(string content, string reason)
    {
        File.WriteAllText(Path, content);
        Assert.That(() => Read(Latin), Throws.TypeOf<BadInputException>().With.Message.Contain(reason));
    }

    [TestCase("utf-16", "みすをくたさい", "みすをください。", "みすをくたさい")]
    [TestCase("utf-16BE", Russian, "пожалуйста", "ПОЖАЛУЙСТА")]
    public void Utf16WithoutAMarkOrSpacesIsKnownByItsLetters(string encoding, string letters, string text, string expected)
    {
        File.WriteAllBytes(Path, Encoding.GetEncoding(encoding).GetBytes(text));
        Assert.That(LikeliestText(letters, 1), Is.EqualTo(expected));
    }

    [TestCase(1251, "Пожалуйста, включи свет")]
    [TestCase(932, "水をください")]
    public void AnotherScriptInACodePageIsNotTakenForAccentedLetters(int page, string text)
    {
        File.WriteAllBytes(Path, CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text));
        Assert.That(() => Read(Latin), Throws.TypeOf<BadInputException>().With.Message.Contain("not on the matrix"));
    }

    [TestCase("tea in 2020, чай", "3 of its 8 letters", false)]
    [TestCase("tea, включи", "6 of its 9 letters", true)]
    public void SkippedLettersAreCounted(string text, string count, bool areMost)
    {
        File.WriteAllText(Path, text);
        Read(Latin);
        Assert.That(warnings, Has.One.Items.And.One.Contain(count));
        Assert.That(warnings[0].Contains("most of them", StringComparison.Ordinal), Is.EqualTo(areMost));
    }

    [Test]
    public void AFileCutOffInMidLetterIsStillUtf8()
    {
        File.WriteAllBytes(Path, "Включи свет. Включи свет. Вк"u8[..^1]);
        Assert.That(LikeliestText(Russian, 2), Is.EqualTo("ВКЛЮЧИ СВЕТ"));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void AFileOfOneLongLineHasNoWordBroken()
    {
        File.WriteAllText(Path, string.Concat(Enumerable.Repeat("proszę włącz światło. ", 5000)));
        var offers = new TextPredictor(Read(Polish), Of(Polish)).Offer(10);
        Assert.That(offers.Select(offer => offer.Word), Is.EquivalentTo(["PROSZĘ", "WŁĄCZ", "ŚWIATŁO"]));
    }

    [Test]
    public void OnlyTheBeginningOfALargeFileIsRead([Values("utf-8", "utf-16")] string encoding)
    {
        File.WriteAllText(Path, $"tea please\n{new string(' ', 8 << 20)}\nчай", Encoding.GetEncoding(encoding));
        Assert.That(LikeliestText(Latin, 2), Is.EqualTo("TEA PLEASE"));
        Assert.That(warnings, Has.One.Items.And.One.Contain("only its first 8 MB"));
    }

    [Test]
    public void EnglishOnAnotherScriptIsNamed()
    {
        Assert.That(LanguageFile.Read(" English ", Of(Russian), warnings.Add), Is.SameAs(LanguageModel.English));
        Assert.That(LanguageFile.Read("none", Of(Russian), warnings.Add), Is.Null);
        Assert.That(warnings, Has.One.Items.And.One.Contain("lacks most English letters"));
    }

    [Test]
    public void SetConfigNamesTheEncodingOfAPolishFile()
    {
        File.WriteAllBytes(Path, CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes("zgaś światło, będę spać"));
        using var bench = new Bench();
        bench.Lab.Parameters.Load(LabParameters.Matrices((6, 6, [.. $"{Polish} ".Select(letter => $"{letter}")])));
        bench.Lab.Parameters.Set("LanguageModel", Path);
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Warnings, Has.One.Contain("windows-1250"));
    }

    private static Alphabet Of(string letters) => new(letters.Select(letter => $"{letter}"));

    private LanguageModel? Read(string letters) => LanguageFile.Read(Path, Of(letters), warnings.Add);

    private string LikeliestText(string letters, int words)
    {
        var (predictor, text) = (new TextPredictor(Read(letters), Of(letters)), "");
        for (int word = 0; word < words; word++)
        {
            predictor.Continue(text += predictor.Offer(1)[0].Completion);
        }

        return text.TrimEnd();
    }
}
