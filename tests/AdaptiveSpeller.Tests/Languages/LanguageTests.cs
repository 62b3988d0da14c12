using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Tests.Writing;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Language;
using BciModule.Speller.Language;

namespace AdaptiveSpeller.Tests.Languages;

public class LanguageTests
{
    private static readonly string[] Translated = ["spanish", "german", "french"];

    [TestCaseSource(nameof(Translated))]
    public void OneFragmentGivesALanguageWhoseUnseenSentencesTakeUnderSixTenthsOfASelectionACharacter(string language)
    {
        string[] lines = File.ReadAllLines(Repository.PathTo($"tests/AdaptiveSpeller.Tests/Languages/unseen-{language}.txt"));
        using var bench = new KeyboardBench().Matrix("ABCD").Load(Fragment("writing")).Load(Fragment(language))
            .Copy(string.Join('\n', lines));
        Assert.That(lines.Intersect(ShippedLanguages.Lines($"{language}/everyday.txt")!), Is.Empty);
        Assert.That((double)bench.Selections / lines.Sum(line => line.Length), Is.LessThan(0.6));
        Assert.That(bench.Warnings, Is.Empty);
        Assert.That(bench.Settings.Pack.Rules.Voices, Is.Not.Empty);
    }

    [TestCaseSource(nameof(Translated))]
    public void AFragmentHoldsItsFoldersKeyboardAndTheFolderHasEveryPrompt(string language)
    {
        var folder = LanguageFolder.Find(language)!;
        var keys = StandardKeys.Read(folder, Prompts.Read(folder, Assert.Fail));
        Assert.That(Fragment(language).Select(parameter => $"{parameter}"), Is.SupersetOf(keys.Select(parameter => $"{parameter}")));
    }

    [TestCase("spanish", "HOLA. QUE HORA ES?", "Hola.|¿Que hora es?")]
    [TestCase("spanish", "LA DRA. VIENE DE MADRID!", "¡La Dra. viene de Madrid!")]
    [TestCase("german", "DER ARZT KOMMT AM 3. MAI ZUR ZAHNREINIGUNG.", "Der Arzt kommt am 3. Mai zur Zahnreinigung.")]
    [TestCase("german", "ICH WILL Z.B. DAS KINDERKISSEN ALS HILFE.", "Ich will z.B. das Kinderkissen als Hilfe.")]
    [TestCase("french", "TU VIENS? IL Y EN A.", "Tu viens ?|Il y en a.")]
    public void EachLanguageHasItsOwnMarksAbbreviationsAndCapitals(string language, string typed, string said)
    {
        using var bench = new KeyboardBench($"SpellerLanguage={language}", $"LanguageModel={language}").Type(typed);
        Assert.That(bench.Said, Is.EqualTo(said.Split('|')));
        Assert.That(bench.Text, Is.EqualTo(said.Replace('|', ' ')));
    }

    [Test]
    public void TheAccentKeyGoesRoundTheFormsOfTheLastLetterAlsoOfAnOfferedWord()
    {
        using var bench = new KeyboardBench("SpellerLanguage=french", "LanguageModel=french");
        string accent = bench.Type("E").Settings.Prompts["AccentKey"];
        Assert.That(Enumerable.Range(0, 5).Select(_ => bench.Press(accent).Text).ToArray(), Is.EqualTo(["É", "È", "Ê", "Ë", "E"]));
        Assert.That(bench.Type(" ").Word("donne").Press(accent).Text, Is.EqualTo("E donné "));
    }

    [Test]
    public void ALabAddsALanguageWithPlainFiles()
    {
        using var bench = new KeyboardBench("SpellerLanguage=@ru", "LanguageModel=@ru")
            .With("ru/Keyboard.TXT", "В О Д А\r\nН У Ж .\r\n{Space} {delete} {Phrases} {}\r\n")
            .With("ru/prompts.txt", "# Подсказки\nphraseskey=Фразы\nYesKey = Да", System.Text.Encoding.Unicode)
            .With("ru/phrases.txt", "Спасибо").With("ru/everyday.txt", "Нужна вода.").With("ru/rules.txt", "Voice = ru");
        bench.Press("Нужна", "вода", ".", "Фразы", "Да", "Фразы", "Спасибо");
        Assert.That(bench.Said, Is.EqualTo(["Нужна вода.", "Да", "Спасибо"]));
        Assert.That(bench.Warnings, Has.One.Contain("shown in English: Waiting"));
    }

    [TestCase("keyboard.txt", "A B\nC", "line 2 of keyboard.txt")]
    [TestCase("keyboard.txt", "A {Erase}", "\"{Erase}\"")]
    [TestCase("prompts.txt", "Choose: Look", "line 1 of prompts.txt")]
    [TestCase("rules.txt", "Voices = it", "\"Voices\"")]
    public void AFaultInAFolderIsNamed(string file, string text, string named)
    {
        using var bench = new KeyboardBench("SpellerLanguage=@it").With($"it/{file}", text);
        Assert.That(bench.Start, Throws.Exception.With.Message.StartsWith("SpellerLanguage is").And.Message.Contains(named));
    }

    [Test]
    public void EnglishTakesFourPercentFewerSelectionsThanInTheFirstRelease()
    {
        const int sentences = 80, released = 1264;
        using var bench = new KeyboardBench()
            .Copy(string.Join('\n', File.ReadLines(Repository.Shared("language/sentences.txt")).Take(sentences)));
        Assert.That(bench.Selections, Is.LessThan(0.96 * released));
    }

    [Test]
    public void EnglishOpensAsAConversationDoesAndKnowsTheWordsOfCare()
    {
        using var bench = new KeyboardBench();
        Assert.That(bench.Offers, Does.Contain("I").And.Not.Contain("But"));
        Assert.That(bench.Type("BIP").Offers, Does.Contain("BiPAP"));
        Assert.That(bench.Press("BiPAP").Type("BEDP").Labels(KeyKind.Word), Does.Contain("bedpan"));
    }

    private static ParameterSet Fragment(string name) =>
        PrmFile.Read(Repository.PathTo($"bci2000-params/parms/AdaptiveSpeller/{name}.prm"));
}
