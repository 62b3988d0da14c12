using BciModule.Decoding.Language;

namespace BciModule.LanguageData;

/// <summary>How well a model predicts sentences, on a keyboard of the given letters and a space.</summary>
internal static class Measure
{
    private const int Offers = 6;

    public static void Print(LanguageModel model, string[] lines, string letters)
    {
        Key[] keys = [.. $"{letters} ".Distinct().Select(letter => new Key($"{letter}"))];
        var alphabet = new Alphabet(keys.Select(key => key.Text));
        string[] sentences = [.. lines.Select(line => $"{alphabet.Spell(line).Text.Trim()} ").Where(sentence => sentence != " ")];
        double characters = sentences.Sum(sentence => sentence.Length);
        Console.WriteLine($"{sentences.Length} sentences, {characters} characters");
        foreach (var (title, isJoined, learns) in new[]
            { ("Each sentence alone", false, false), ("Run together", true, false), ("Run together, learning their words", true, true) })
        {
            double bits = Write(0, isJoined, learns).Bits / characters;
            double saved = 1 - (Write(Offers, isJoined, learns).Selections / characters);
            Console.WriteLine($"{title}: {bits:F3} bits a character; {Offers} offered words save {100 * saved:F1}% of selections");
        }

        (double Bits, int Selections) Write(int offered, bool isJoined, bool learns)
        {
            var predictor = new TextPredictor(model, alphabet);
            var (bits, selections, text) = (0.0, 0, "");
            foreach (string sentence in sentences)
            {
                predictor.Continue(text = isJoined ? text : "");
                for (string rest = sentence; rest != ""; selections++)
                {
                    var offers = offered > 0 ? predictor.Offer(offered) : [];
                    string step = offers.Select(offer => offer.Completion)
                        .FirstOrDefault(each => rest.StartsWith(each, StringComparison.Ordinal)) ?? rest[..1];
                    bits -= offered > 0 ? 0 : Math.Log2(predictor.Predict(keys, [])[Array.IndexOf(keys, new Key(step))]);
                    (text, rest) = (text + step, rest[step.Length..]);
                    (learns ? predictor.Follow : (Action<string>)predictor.Continue)(text);
                }
            }

            return (bits, selections);
        }
    }
}
