using BciModule.Decoding.Language;

namespace BciModule.Decoding.Tests.Language;

internal sealed class SymbolPriorTests
{
    private const string Symbols = "ABCDEFGHIJKLMNOPQRSTUVWXYZ1234567 <#";

    // < deletes a letter, and # is some other command.
    private static readonly Key[] Keys = [.. Symbols.Select(symbol => new Key(symbol is '<' or '#' ? "" : $"{symbol}", symbol == '<'))];

    private SymbolPrior prior = null!;
    private string text = "";

    [SetUp]
    public void StartInEnglish() => (prior, text) = (new SymbolPrior(LanguageModel.English, new Dictionary<string, int>()), "");

    [TestCase("Q", 'U')]
    [TestCase("THANK Y", 'O')]
    [TestCase("SOME WATE", 'R')]
    [TestCase("BECAUSE", ' ')]
    [TestCase("BECX<", 'A')]
    public void ItExpectsEnglish(string written, char next)
    {
        Write(written);
        Assert.That(Probability(next), Is.GreaterThan(0.4));
    }

    [Test]
    public void AnythingCanAlwaysBeWritten()
    {
        var random = new Random(1);
        for (int i = 0; i < 100; i++)
        {
            Write(i < 20 ? "THE "[i % 4].ToString() : Symbols[random.Next(Symbols.Length)].ToString());
            double[] probabilities = [.. prior.Predict(Keys).Select(Math.Exp)];
            Assert.That(probabilities.Sum(), Is.EqualTo(1).Within(1e-9));
            Assert.That(probabilities, Is.All.GreaterThan(0.07 / Symbols.Length));
        }
    }

    [Test]
    public void ItLearnsThePersonsWordsAndForgetsDeletedOnes()
    {
        Write("ZUZ");
        double first = Probability('K');
        Write("KA OOPS <<<<<ZUZ");
        Assert.That(Probability('K'), Is.GreaterThan(8 * first));
        Assert.That(prior.OwnWords, Is.EqualTo(new Dictionary<string, int> { ["ZUZKA"] = 1 }));
    }

    [Test]
    public void LaterLettersReviseEarlierOnes()
    {
        Write("W");
        Select('G', runnerUp: 'A');
        Write("TER");
        double[] revised = prior.RevisedPriors[1];
        Assert.That(revised[Symbols.IndexOf('A')] - revised[Symbols.IndexOf('G')], Is.GreaterThan(4));
        Assert.That(Probability(' '), Is.GreaterThan(0.4), "The word is taken to be WATER.");
    }

    [Test]
    public void ADeletedLetterWasProbablyWrong()
    {
        Write("T");
        double before = prior.RevisedPriors[0][Symbols.IndexOf('T')];
        Write("<");
        Assert.That(prior.RevisedPriors[0][Symbols.IndexOf('T')], Is.LessThan(before - 2));
    }

    [Test]
    public void AWrongLanguageComesToCountForLittle()
    {
        Write("XKCZ7QJ3VVZK2 Q");
        Assert.That(Probability('U'), Is.LessThan(0.3));
    }

    [TestCase("ABCNIO ", 'N')]
    [TestCase("ABCNÑIO ", 'Ñ')]
    public void ATextFileGivesAnyLanguageInTheLettersThatExist(string alphabet, char expected)
    {
        Key[] keys = [.. alphabet.Select(letter => new Key($"{char.ToLowerInvariant(letter)}"))];
        var spanish = new SymbolPrior(LanguageModel.Learn(["El niño, ¡el NIÑO!", "año niño"], alphabet)!, new Dictionary<string, int>());
        spanish.Continue("el ni");
        Assert.That(Math.Exp(spanish.Predict(keys)[alphabet.IndexOf(expected)]), Is.GreaterThan(0.7));
        Assert.That(LanguageModel.Learn(["12 + 3"], alphabet), Is.Null);
    }

    private double Probability(char symbol) => Math.Exp(prior.Predict(Keys)[Symbols.IndexOf(symbol)]);

    private void Write(string symbols) => symbols.ToList().ForEach(symbol => Select(symbol));

    private void Select(char symbol, char runnerUp = '\0')
    {
        text = symbol == '<' ? text[..Math.Max(0, text.Length - 1)] : text + Keys[Symbols.IndexOf(symbol)].Text;
        double[] evidence = [.. Symbols.Select(other => other == symbol ? 20.0 : other == runnerUp ? 18 : 0)];
        prior.Observe(Keys, new Lesson(default, prior.Predict(Keys), evidence), Symbols.IndexOf(symbol), text);
    }
}
