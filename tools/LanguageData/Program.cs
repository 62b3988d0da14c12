using BciModule.Decoding.Language;

namespace BciModule.LanguageData;

/// <summary>Makes the data of <c>src/BciModule.Decoding/Language</c>, and measures a model. See docs/language.md.</summary>
internal static class Program
{
    // Together these keep the file under 2 MB.
    private const int Words = 45_000;
    private const double LeastWorth = 1e-7;

    private const string Usage = """
        LanguageData english EN-US.LM.BIN OUTPUT        makes english.bin from the model of pocketsphinx-en-us
        LanguageData capitals WORD-LIST OUTPUT          makes english-capitals.txt from the list of wamerican
        LanguageData accents OUTPUT                     makes decompositions.txt
        LanguageData measure SENTENCES                  measures the built-in English on a sentence a line
        LanguageData measure SENTENCES CORPUS LETTERS   measures what is learned from CORPUS, on a keyboard of LETTERS
        """;

    private static int Main(string[] arguments)
    {
        try
        {
            return Run(arguments);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }

    private static int Run(string[] arguments)
    {
        switch (arguments)
        {
            case ["english", var source, var output]:
                var model = new Pruner(new(File.ReadAllBytes(source)), Words).Prune(LeastWorth);
                File.WriteAllBytes(output, NgramFile.Write(model));
                Console.WriteLine(
                    $"{model.Words.Length - 1} words, {model.Pairs.Words.Length} pairs, {model.Triples.Words.Length} triples");
                return 0;
            case ["capitals", var list, var output]:
                var english = LanguageModel.ReadGeneralEnglish();
                var forms = Capitals.Commonest(File.ReadLines(list).Select(form => KeyValuePair.Create(form, 1.0)), isTurkish: false)
                    .Where(word => word.Key.Length > 2 && english.Knows(word.Key) && !word.Key.Contains('\''))
                    .Select(word => word.Value).Order(StringComparer.Ordinal);
                File.WriteAllText(output, string.Concat(forms.Chunk(12).Select(line => $"{string.Join(' ', line)}\n")));
                return 0;
            case ["accents", var output]:
                File.WriteAllText(output, string.Concat(Decompositions.Lines().Select(line => $"{line}\n")));
                return 0;
            case ["measure", var sentences]:
                Measure.Print(LanguageModel.English, File.ReadAllLines(sentences), "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
                return 0;
            case ["measure", var sentences, var corpus, var letters]:
                var learned = LanguageModel.Learn(File.ReadLines(corpus), letters)
                    ?? throw new InvalidDataException($"{corpus} has no words.");
                Measure.Print(learned, File.ReadAllLines(sentences), letters);
                return 0;
            default:
                Console.Error.WriteLine(Usage);
                return 2;
        }
    }
}
