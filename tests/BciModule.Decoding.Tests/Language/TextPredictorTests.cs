using BciModule.Decoding.Language;
using static BciModule.Decoding.Tests.Language.AlphabetTests;

namespace BciModule.Decoding.Tests.Language;

internal sealed class TextPredictorTests
{
    private const string Plain = Latin + " ", Full = Plain + ".?,'1";

    [TestCase(Plain, "THANK ", "YOU", "YOU ")]
    [TestCase(Plain, "A GLASS OF WAT", "WATER", "ER ")]
    [TestCase(Plain, "I DON", "DONT", "T ")]
    [TestCase(Full, "I DON", "DON'T", "'T ")]
    [TestCase(Full, "I DON'", "DON'T", "T ")]
    [TestCase(Plain, "I DONT K", "KNOW", "NOW ")]
    [TestCase(Plain, "WERE GOING ", "TO", "TO ")]
    [TestCase("abcdefghijklmnopqrstuvwxyz ", "thank_y", "you", "ou ")]
    public void TheLikeliestWordComesFirst(string keys, string text, string word, string completion)
    {
        var first = After(text, keys).Offer(6)[0];
        Assert.That((first.Word, first.Completion), Is.EqualTo((word, completion)));
    }

    [Test]
    public void AnApostropheIsFollowedByItsLettersAndMayBeLeftOut()
    {
        Assert.That(Chance(After("I'", Full), 'M', Full), Is.GreaterThan(0.4));
        Assert.That(Chance(After("MY PARENTS'", Full), ' ', Full), Is.GreaterThan(0.9));
        Assert.That(After("WE", Full).Offer(12).Select(offer => offer.Word), Does.Contain("WE'RE").And.Contain("WELL"));
        Assert.That(After("WER", Full).Offer(6).Select(offer => offer.Word), Is.Unique.And.Contain("WERE"));
    }

    [Test]
    public void TheWordBeforeLastMatters()
    {
        Assert.That(After("AS SOON AS P").Offer(1)[0].Word, Is.EqualTo("POSSIBLE"));
        Assert.That(After("SERVED AS P").Offer(1)[0].Word, Is.Not.EqualTo("POSSIBLE"));
    }

    [TestCase("")]
    [TestCase("I WOULD LIKE ")]
    [TestCase("CAN YOU HE")]
    public void AnOfferHasTheProbabilityOfSpellingItAndLeavesItsLetterTheShareOfThoseWhoOverlookIt(string text)
    {
        var predictor = After(text);
        var offers = predictor.Offer(6);
        double[] alone = predictor.Predict(KeysOf(Plain), []), together = predictor.Predict(KeysOf(Plain), offers);
        Assert.That(together.Sum(), Is.EqualTo(1).Within(1e-9));
        foreach (var (i, offer) in offers.Index())
        {
            double spelled = offer.Completion.Select((letter, at) => Chance(After(text + offer.Completion[..at]), letter))
                .Aggregate((a, b) => a * b);
            Assert.That(together[Plain.Length + i], Is.EqualTo(0.85 * spelled).Within(1).Percent, offer.Word);
            together[Plain.IndexOf(offer.Completion[0])] += together[Plain.Length + i];
        }

        Assert.That(together[..Plain.Length], Is.EqualTo(alone).Within(1e-3));
    }

    [Test]
    public void AWordThatWasPassedOverGivesWay()
    {
        var predictor = After("THANK ");
        double fresh = After("THANK Y").Offer(1)[0].Probability;
        predictor.Offer(1);
        predictor.Follow("THANK Y");
        Assert.That(1 - predictor.Offer(1)[0].Probability, Is.GreaterThan(5 * (1 - fresh)));
        predictor.Follow("THANK ");
        Assert.That(predictor.Offer(6), Is.EqualTo(After("THANK ").Offer(6)));
    }

    [Test]
    public void OwnWordsAreLearnedSavedAndForgotten()
    {
        var predictor = After("", Full);
        predictor.Follow("CALL ZUZKA O'HARE. OOPS ");
        predictor.Follow("CALL ZUZKA O'HARE. ");
        Assert.That(predictor.SaveLearned(), Is.EqualTo("CALL 1\nO'HARE 1\nZUZKA 1\nCALL ZUZKA 1\nZUZKA O'HARE 1\nCALL ZUZKA O'HARE 1\n"));

        var tomorrow = new TextPredictor(LanguageModel.English, Of(Full), TextPredictor.ParseLearned(predictor.SaveLearned().Split('\n')));
        Assert.That(tomorrow.Learned, Is.EqualTo(predictor.Learned));
        tomorrow.Continue("WHERE IS Z");
        Assert.That(tomorrow.Offer(6).Select(offer => offer.Word), Does.Contain("ZUZKA"));
        Assert.That(tomorrow.Learned, Is.EqualTo(predictor.Learned));

        predictor.Follow("");
        Assert.That(predictor.Learned, Is.Empty);
    }

    [Test]
    public void WhatIsLearnedDependsOnTheTextAndNotOnTheWayThere()
    {
        var (random, edited, text) = (new Random(1), After("", Full), "");
        for (int step = 0; step < 3000; step++)
        {
            edited.Follow(text = random.Next(5) == 0 ? text[..Math.Max(0, text.Length - random.Next(4))] : text + "ABC  ."[random.Next(6)]);
        }

        var direct = After("", Full);
        direct.Follow(text);
        Assert.That(edited.Learned, Is.Not.Empty.And.EquivalentTo(direct.Learned));
    }

    [Test]
    public void AListOfWordsIsReadHoweverItWasTyped()
    {
        string[] lines = ["zuzka", "Zuzka\t2", "", "  \"Nurse\";4 ", "7", "GONE 0", "MUCH 99999999999"];
        Assert.That(
            new TextPredictor(null, Of(Plain), TextPredictor.ParseLearned(lines)).Learned,
            Is.EquivalentTo(new Dictionary<string, int> { ["ZUZKA"] = 3, ["NURSE"] = 4, ["MUCH"] = int.MaxValue }));
    }

    [Test]
    public void OnlyTheRarestAndOldestWordsMakeRoom()
    {
        string[] words = [.. Enumerable.Range(0, 5100).Select(i => string.Concat($"{i}".Select(digit => "BDGJKMQVXZ"[digit - '0'])))];
        var predictor = new TextPredictor(null, Of(Plain));
        predictor.Follow($"OFTEN OFTEN {string.Join(' ', words)} ");
        Assert.That(predictor.Learned.Keys.Count(key => !key.Contains(' ')), Is.InRange(4500, 5000));
        Assert.That(predictor.Learned, Does.ContainKey("OFTEN").And.ContainKey(words[^1]).And.Not.ContainKey(words[0]));
    }

    [TestCase("WHAT THE ", "FUCK")]
    [TestCase("WHAT THE ", "HELL")]
    [TestCase("HOLY ", "SHIT")]
    [TestCase("SON OF A ", "BITCH")]
    [TestCase("YOU ", "ASSHOLE")]
    public void AnOffensiveWordIsNeverOfferedAndCanBeSpelled(string before, string word)
    {
        var predictor = After("");
        string text = $"{before}{word} {before}{word} {before}";
        foreach (char letter in $"{word} ")
        {
            predictor.Follow(text);
            Assert.That(predictor.Offer(50).Select(offer => offer.Word), Does.Not.Contain(word));
            Assert.That(Chance(predictor, letter), Is.Positive);
            text += letter;
        }
    }

    [TestCase("WHAT THE FUC", 'K')]
    [TestCase("HOLY SHI", 'T')]
    [TestCase("YOU BITC", 'H')]
    public void ItsLastLetterIsNotExpected(string text, char letter) => Assert.That(Chance(After(text), letter), Is.LessThan(0.1));

    [Test]
    public void AMarkIsExpectedWhereASentenceMayEndByThoseWhoUseThem()
    {
        double likely = Chance(After("YES. THANK YOU VERY MUCH", Full), '.', Full);
        Assert.That(likely, Is.GreaterThan(0.15));
        Assert.That(Chance(After("YES. THANK YOU FOR THE", Full), '.', Full), Is.LessThan(likely / 10));
        Assert.That(Chance(After("YES THANK YOU VERY MUCH", Full), '.', Full), Is.LessThan(likely / 2));
        Assert.That(
            After("OF THE. ", Full).Offer(3).Select(offer => offer.Word), Is.EqualTo(After("", Full).Offer(3).Select(offer => offer.Word)));
    }

    [TestCase(Greek, "Θέλω νερό. Θέλω καφές!", "ΘΕΛΩ Κ", "ΑΦΕΣ ")]
    [TestCase("θελωκαφσς", "ΘΈΛΩ ΚΑΦΈΣ", "θελω κ", "αφες ")]
    [TestCase(Russian, "Я хочу пить", "Я ХОЧУ ", "ПИТЬ ")]
    [TestCase(Latin + "İŞ", "ışık iyi", "IŞIK İ", "Yİ ")]
    [TestCase("ıişky", "IŞIK İYİ", "ışık i", "yi ")]
    [TestCase(Latin, "die Straße", "DIE STRAS", "SE ")]
    [TestCase(Latin + "É", "un cafe\u0301", "UN CA", "FÉ ")]
    [TestCase(Latin + "Ä", "nu är det slut", "DET S", "LUT ")]
    [TestCase("मुझेपानी", "मुझे पानी", "मुझे प", "ानी ")]
    [TestCase("ㅁㅜㄹㅈㅅㅔㅇㅛ", "물 주세요", "ㅁㅜㄹ ㅈ", "ㅜㅅㅔㅇㅛ ")]
    public void ALabsTextGivesLettersAndWordsInAnyScript(string letters, string corpus, string text, string completion)
    {
        var predictor = new TextPredictor(LanguageModel.Learn([corpus, corpus, corpus], letters), Of(letters));
        predictor.Continue(text);
        Assert.That(Chance(predictor, completion[0], letters), Is.GreaterThan(0.5));
        Assert.That(predictor.Offer(1)[0].Completion, Is.EqualTo(completion));
    }

    [Test]
    public void AScriptWithoutSpacesIsPredictedByItsLetters()
    {
        string kana = "あいうえおかきくけこ", endless = string.Concat(Enumerable.Repeat(kana, 60));
        var predictor = new TextPredictor(LanguageModel.Learn([endless], kana), Of(kana));
        predictor.Follow($"{endless}あいう");
        Assert.That(Chance(predictor, 'え', kana), Is.GreaterThan(0.9));
    }

    [Test]
    public void NoWordIsOfferedThatTheKeysCannotWrite()
    {
        Assert.That(After("", Russian).Offer(6), Is.Empty);
        Assert.That(After("", Plain.Replace("T", "")).Offer(6).Select(offer => offer.Word), Is.Not.Empty.And.None.Contain("T"));
    }

    [Test]
    public void AnyTextGivesADistribution([Values] bool hasModel)
    {
        const string odd = "AE' .\n1_ßİ\u0301\ud83d\uffff’";
        Key[] keys = [.. KeysOf(odd), new(""), new("", Deletes: true), new("THANK YOU. "), new("😀")];
        var predictor = new TextPredictor(hasModel ? LanguageModel.English : null, new(keys.Select(key => key.Text)));
        var (random, text) = (new Random(2), "");
        for (int step = 0; step < 600; step++)
        {
            var offers = predictor.Offer(6);
            double[] probabilities = predictor.Predict(keys, offers);
            Assert.That(probabilities, Is.All.InRange(0.0, 1.0), text);
            Assert.That(probabilities.Sum(), Is.EqualTo(1).Within(1e-9), text);
            Assert.That(offers.Sum(offer => offer.Probability), Is.AtMost(1.001), text);
            predictor.Follow(text += step is > 300 and < 400 ? 'E' : odd[random.Next(odd.Length)]);
        }
    }

    [Test]
    public void EverydaySentencesTakeUnderOneAndAHalfBitsACharacter()
    {
        string[] sentences = [.. File.ReadLines(Repository.Shared("language/sentences.txt")).Select(line => $"{line} ")];
        var predictor = After("");
        double bits = sentences.SelectMany(sentence => sentence.Select((letter, at) =>
        {
            predictor.Continue(sentence[..at]);
            return -Math.Log2(Chance(predictor, letter));
        })).Average();
        Assert.That(bits, Is.LessThan(1.45));
    }

    private static Key[] KeysOf(string letters) => [.. letters.Select(letter => new Key($"{letter}"))];

    private static double Chance(TextPredictor predictor, char letter, string keys = Plain) =>
        predictor.Predict(KeysOf(keys), [])[keys.IndexOf(letter)];

    private static TextPredictor After(string text, string keys = Plain)
    {
        var predictor = new TextPredictor(LanguageModel.English, Of(keys));
        predictor.Continue(text);
        return predictor;
    }
}
