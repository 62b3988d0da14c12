namespace AdaptiveSpeller.Tests.Writing;

/// <summary>It writes and says what was meant.</summary>
public class SayingTests
{
    private const string Turkish = "ABCÇDEFGĞHIİJKLMNOÖPRSŞTUÜVYZ.,?'";

    [Test]
    public void EachPhraseAndSentenceIsSaidOnce()
    {
        using var bench = new KeyboardBench().Press("Phrases", "I cannot breathe well", "Phrases", "No").Type("I AM OK. SO AM I.");
        Assert.That(bench.Said, Is.EqualTo(["I cannot breathe well", "No", "I am OK.", "So am I."]));
    }

    [Test]
    public void APhraseInTheMiddleOfAWordIsSaidAndLeavesTheWordWhole()
    {
        using var bench = new KeyboardBench().Saving().Type("I NEED WA").Press("Phrases", "Thank you").Type("TER.").Stop();
        Assert.That(bench.Said, Is.EqualTo(["Thank you", "I need water."]));
        Assert.That(bench.Text, Is.EqualTo("Thank you\nI need water."));
        Assert.That(bench.Read("Ann.learned.txt").Split('\n'), Does.Contain("WATER 1").And.Not.Contain("TER 1").And.Not.Contain("THANK 1"));
    }

    [Test]
    public void ADigitAfterAPointAfterAnOfferedWordIsADecimal()
    {
        using var bench = new KeyboardBench().Word("take").Type(".");
        Assert.That((bench.Said.Length, bench.Session.Offer.Prompt), Is.EqualTo((0, bench.Settings.Prompts["Unsaid"])));
        Assert.That(bench.Type("5").Press("Speak").Said, Is.EqualTo(["Take .5"]));
        Assert.That(bench.Voiced, Is.EqualTo(["Take 0.5"]));
    }

    [Test]
    public void APointAfterAnOfferedWordIsSpokenAtOnceWhereASentenceMayEndAndElseWithTheNextKey()
    {
        using var bench = new KeyboardBench().Word("thank").Word("you").Type(".");
        Assert.That(bench.Said, Is.EqualTo(["Thank you."]));
        Assert.That(bench.Word("take").Type(". 5").Text, Is.EqualTo("Thank you. Take. 5"));
        Assert.That(bench.Said, Is.EqualTo(["Thank you.", "Take."]));
    }

    [TestCase("TAKE .5 ML NOW", "Take .5 ml now")]
    [TestCase("GIVE 2.5 MG AT 10:30. THEN WAIT", "Give 2.5 mg at 10:30.|Then wait")]
    [TestCase("ASK DR. LEE AT 3 P.M. TODAY.", "Ask Dr. Lee at 3 p.m. today.")]
    [TestCase("MRS. J. SMITH IS FROM THE U.S. TOO. YES", "Mrs. J. Smith is from the U.S. too.|Yes")]
    [TestCase("LI@M.COM", "li@m.com")]
    [TestCase("SEE WWW.CARE.ORG/HELP?X=1. IT IS GOOD", "See www.care.org/help?x=1.|It is good")]
    [TestCase("WRITE TO ann_lee82@post.org", "Write to ann_lee82@post.org")]
    [TestCase("I HAVE ALS.\nCALL THE ICU.", "I have ALS.|Call the ICU.")]
    [TestCase("IS MY BIPAP ON? I'M IN LONDON ON MONDAY!", "Is my BiPAP on?|I'm in London on Monday!")]
    [TestCase("SHE SAID \"NO\" (TWICE). MARY'S RIGHT", "She said \"no\" (twice).|Mary's right")]
    [TestCase("OK. 5 MORE, PLEASE", "OK.|5 more, please")]
    public void ACopyIsWrittenAndSaidInWholeSentences(string goal, string said)
    {
        foreach (int words in (int[])[6, 0])
        {
            using var bench = new KeyboardBench($"OfferedWords={words}").Copy(goal);
            Assert.That(bench.Said, Is.EqualTo(said.Split('|')), $"with {words} words");
            Assert.That(bench.Text.Replace('\n', ' '), Is.EqualTo(said.Replace('|', ' ')));
            Assert.That(bench.Warnings, Is.Empty);
        }
    }

    [Test]
    public void AnAddressWhoseFirstPartWasTakenForASentenceIsSaidAgainWhole()
    {
        using var bench = new KeyboardBench().Type("TRY BBC.COM").Press("Speak");
        Assert.That(bench.Said[^1], Is.EqualTo("Try bbc.com"));
    }

    [Test]
    public void SpeakSaysAllThatHasNotBeenSaidAndThenRepeatsIt()
    {
        using var bench = new KeyboardBench("SpeakSentences=0").Type("NO. GO.").Press("Phrases", "Yes", "Speak", "Speak");
        Assert.That(bench.Said, Is.EqualTo(["Yes", "No. Go.", "No. Go."]));
    }

    [Test]
    public void DeleteStopsTheVoiceAndALetterLetsItFinish()
    {
        using var bench = new KeyboardBench().Press("Phrases", "Please wait, I am writing", "A");
        Assert.That(bench.Voiced, Is.EqualTo(["Please wait, I am writing"]));
        Assert.That(bench.Press("Delete").Voiced[^1], Is.Null);
    }

    [Test]
    public void CapitalsOfAPhraseFileOrOfAnOlderTextAreNotSpelledOut()
    {
        using var bench = new KeyboardBench("PhraseFile=@p.txt", "TextResult=I THINK IT IS CO")
            .With("p.txt", "CALL THE ICU\nplease help\nCall IT now");
        bench.Type("LD.").Press("Phrases", "CALL THE ICU", "Phrases", "please help").Type("IT IS.").Press("Phrases", "Call IT now");
        Assert.That(bench.Said, Is.EqualTo(["I think it is cold.", "Call the ICU", "please help", "It is.", "Call IT now"]));
    }

    [Test]
    public void TurkishKeepsItsTwoIs()
    {
        using var bench = new KeyboardBench().Matrix(Turkish).Copy("Sen ışığı kapat.\nİyi ki.\nışığı aç");
        Assert.That(bench.Said, Is.EqualTo(["Sen ışığı kapat.", "İyi ki.", "Işığı aç"]));
    }

    [Test]
    public void AKeyboardWithBothCasesLeavesTheCaseToThePerson()
    {
        using var bench = new KeyboardBench("OfferedWords=0").Matrix("aAiI").Press("a", "A", "Space", "i", "Space");
        Assert.That(bench.Text, Is.EqualTo("aA i "));
    }

    [Test]
    public void AnApostropheJoinsTheOfferedWordBeforeIt()
    {
        using var bench = new KeyboardBench().Saving().With("Ann.words.txt", "Zuzka").Word("I").Type("'M ");
        Assert.That(bench.Text, Is.EqualTo("I'm "));
        Assert.That(bench.Word("Zuzka").Press("'").Offers, Does.Contain("Zuzka's"));
        Assert.That(bench.Press("S").Text, Is.EqualTo("I'm Zuzka's"));
    }

    [TestCase("L'", "L'oreiller")]
    [TestCase("MON L'IN", "l'infirmier")]
    [TestCase("VEUX-", "Veux-je")]
    public void WordsAreOfferedAfterAnElisionOrAHyphen(string typed, string offered)
    {
        using var bench = new KeyboardBench("LanguageModel=@fr.txt")
            .With("fr.txt", "Je cherche un oreiller.\nTon oreiller est mou.\nMon infirmier vient.\nJe veux de l'air.\nJe veux dormir.");
        Assert.That(bench.Type(typed).Offers, Does.Contain(offered));
    }

    [Test]
    public void AnOfferedWordKeepsAccentsThatNoKeyHasAndItsContextChoosesThem()
    {
        using var bench = new KeyboardBench("LanguageModel=@es.txt").With("es.txt", "Feliz año.\nEs para él.\nDame el pan.\nUn año más.");
        Assert.That(bench.Type("FELIZ ANO").Offers, Does.Contain("año"));
        Assert.That(bench.Press("año", ".").Said, Is.EqualTo(["Feliz año."]));
        Assert.That(bench.Copy("Es para él\nDame el pan\nun año").Said[1..], Is.EqualTo(["Es para él", "Dame el pan", "Un año"]));
    }

    [TestCase("پانیدورہے۔", "پانی دو۔ درد ہے۔ دو", "پانی دو۔|درد ہے۔|دو")]
    [TestCase("पानीदो।", "पानी दो। दो", "पानी दो।|दो")]
    [TestCase("ՋՈՒՐԱՅ։", "ջուր։ այո", "Ջուր։|Այո")]
    [TestCase("ΘΕΛΩΚΑΦΣ.", "ΘΕΛΩ ΚΑΦΕΣ.", "Θελω καφες.")]
    [TestCase("ㄱㄷㄹㅁㅂㅅㅇㅈㅏㅓㅔㅗㅛㅜㅣ.", "물 주세요. 닭이 없어 와요.", "물 주세요.|닭이 없어 와요.")]
    [TestCase("かすみ゛。", "みずが。", "みずが。")]
    public void SentencesEndAndLettersJoinInAnyScript(string keys, string goal, string said)
    {
        using var bench = new KeyboardBench("LanguageModel=none").Matrix(keys).Copy(goal);
        Assert.That(bench.Said, Is.EqualTo(said.Split('|')));
    }

    [Test]
    public void AHalfSpaceIsPartOfItsWord()
    {
        using var bench = new KeyboardBench("LanguageModel=none").Matrix("منآبیخواه\u200C.").Type("من می\u200Cخواهم. م");
        Assert.That(bench.Offers, Does.Contain("می\u200Cخواهم").And.Not.Contain("می"));
    }

    [Test]
    public void ACarerSaysHowANameIsPronouncedAndTheTextKeepsItsSpelling()
    {
        using var bench = new KeyboardBench().Saving().With("Ann.words.txt", "Siobhan = shivawn\nAl = owl").Type("ALSO SIOBHAN'S AL.");
        Assert.That((bench.Said[0], bench.Voiced[0]), Is.EqualTo(("Also Siobhan's Al.", "Also shivawn's owl.")));
    }

    [Test]
    public void WhatNoKeyWritesIsNamed()
    {
        using var bench = new KeyboardBench().Matrix("ABC").Copy("a_b");
        Assert.That(bench.Warnings, Has.One.Contain("1 characters of TextToSpell are left out").And.One.EndWith("_"));
    }

    [Test]
    public void TheRefusalOfACalibrationAdvisesLettersThatTheKeyboardHas()
    {
        using var bench = new KeyboardBench("CalibrationText=GO").Matrix("АБВГ");
        Assert.That(bench.Start, Throws.Exception.With.Message.EndsWith("such as БГ."));
    }
}
