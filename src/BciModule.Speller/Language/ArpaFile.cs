using System.Globalization;
using BciModule.Bci2000;
using BciModule.Decoding.Language;

namespace BciModule.Speller.Language;

/// <summary>
/// Reads a back-off model in the ARPA format, up to its triples. A line there gives log₁₀ P(w | h) and the weight b(h) by which h backs
/// off to the shorter h′. Our models interpolate, so w gets P(w | h) − b(h) P(w | h′), which is exact for an interpolated source.
/// </summary>
internal static class ArpaFile
{
    private const int Order = 3;
    private const int LinesOfPreamble = 100;

    public static bool Is(string[] lines) => lines.Take(LinesOfPreamble).Any(line => IsHeading(line, @"\data\"));

    /// <summary>Null if it has no word.</summary>
    /// <exception cref="BadInputException">A line is no entry.</exception>
    public static LanguageModel? Read(string[] lines, Alphabet alphabet)
    {
        var builder = new NgramBuilder(alphabet);
        Dictionary<string, (double Probability, double BackOff)> shorter = [];
        int order = 0;
        foreach (var (index, line) in lines.TakeWhile(line => !IsHeading(line, @"\end\")).Index())
        {
            string[] fields = line.Split([' ', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);
            if (fields is [['\\', var digit, '-', ..]] && char.IsAsciiDigit(digit))
            {
                order = digit - '0';
            }
            else if (order is > 0 and <= Order && fields.Length > 0)
            {
                if (fields.Length - order is not (1 or 2) || Power(fields[0]) is not (<= 1 and var probability)
                    || (fields.Length > order + 1 ? Power(fields[^1]) : 1) is not { } backOff)
                {
                    throw new BadInputException(
                        $"line {index + 1} is {BadInputException.Quote(line)}, and not the log of a probability with {order} words");
                }

                string[] words = fields[1..(order + 1)];
                double weight = order == 1 ? probability : Math.Max(0, probability - (BackOff(words[..^1]) * Probability(words[1..])));
                if (order < Order)
                {
                    shorter[string.Join(' ', words)] = (probability, backOff);
                }

                // One word stands for both ends of a sentence, so it has the start's row and the end's probability.
                string last = words[^1].ToUpperInvariant();
                builder.Add([.. words.Select(word => word.ToUpperInvariant() is "<S>" or "</S>" ? NgramBuilder.Stop : word)],
                    last == "<S>" ? 0 : weight, last == "</S>" ? 0 : backOff);
            }
        }

        return builder.Build();

        double BackOff(string[] context) => shorter.TryGetValue(string.Join(' ', context), out var entry) ? entry.BackOff : 1;

        double Probability(string[] words) => shorter.TryGetValue(string.Join(' ', words), out var entry) ? entry.Probability
            : words.Length == 1 ? 0
            : BackOff(words[..^1]) * Probability(words[1..]);
    }

    private static bool IsHeading(string line, string heading) => line.Trim().Equals(heading, StringComparison.OrdinalIgnoreCase);

    private static double? Power(string log) =>
        log.Equals("-inf", StringComparison.OrdinalIgnoreCase) ? 0
        : double.TryParse(log.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value < 30
            ? Math.Pow(10, value)
            : null;
}
