using System.Numerics.Tensors;

namespace BciModule.Decoding.Paper;

/// <summary>
/// The share of test characters that each method spelled, after learning from a number of sequences, labelled ones included.
/// </summary>
/// <param name="Sequences">Training sequences.</param>
/// <param name="Offline">The accuracy of <see cref="OfflineEm"/>.</param>
/// <param name="Online">The accuracy of <see cref="OnlineEm"/>.</param>
public readonly record struct SimulatedAccuracy(int Sequences, double Offline, double Online);

/// <summary>The paper's simulation study, on a 6 × 6 matrix. Both methods start from the first model of the labelled characters.</summary>
/// <param name="Subject">The truth.</param>
/// <param name="Options">The online method's constants.</param>
/// <param name="LabelledCharacters">How many of the training characters have labels.</param>
public sealed record Simulation(SimulatedSubject Subject, PaperOptions Options, int LabelledCharacters)
{
    /// <summary>Characters to learn from.</summary>
    public const int TrainingCharacters = 33;

    /// <summary>Characters to be scored, each on all its sequences.</summary>
    public const int TestCharacters = 16;

    /// <summary>Sequences in a character.</summary>
    public const int Sequences = 15;

    private static readonly Layout Matrix = new(6, 6);

    // After 5, 10 and 19 characters come the paper's 75, 150 and 285 sequences.
    private static readonly int[] TestedAfter = [3, 4, 5, 7, 10, 14, 19, 26, TrainingCharacters];

    /// <summary>One repetition.</summary>
    public IReadOnlyList<SimulatedAccuracy> Run(Random random)
    {
        var (training, test) = (Spell(TrainingCharacters), Spell(TestCharacters));
        double[][] epochs = [.. training.SelectMany(character => character.Epochs)];
        bool[] labels =
            [.. training.Take(LabelledCharacters).SelectMany(each => each.Codes.Select(code => Matrix.Lights(code, each.Symbol)))];
        var first = Mixture.Estimate(epochs[..labels.Length], labels, Subject.ComponentCount).Regularised(Options);

        List<SimulatedAccuracy> curve = [];
        var (online, used, batch) = (first, labels.Length, Options.UpdateSequences * Matrix.Codes);
        foreach (int characters in TestedAfter.Where(count => count > LabelledCharacters).Prepend(LabelledCharacters))
        {
            int flashes = characters * Sequences * Matrix.Codes;
            for (; used + batch <= flashes; used += batch)
            {
                online = OnlineEm.Update(online, epochs[used..(used + batch)], Matrix.TargetShare, Options);
            }

            var offline = OfflineEm.Fit(epochs[..flashes], first, Matrix.TargetShare).Mixture;
            curve.Add(new(characters * Sequences, Accuracy(offline, test), Accuracy(online, test)));
        }

        return curve;

        SimulatedCharacter[] Spell(int count) => [.. Enumerable.Range(0, count).Select(_ => Subject.Spell(Matrix, Sequences, random))];
    }

    private static double Accuracy(Mixture model, SimulatedCharacter[] test)
    {
        var discriminant = model.CreateDiscriminant();
        return test.Average(character =>
        {
            double[] byCode = new double[Matrix.Codes + 1];
            foreach (var (code, epoch) in character.Codes.Zip(character.Epochs))
            {
                byCode[code] += discriminant.LogRatio(epoch);
            }

            double[] bySymbol =
                [.. Enumerable.Range(0, Matrix.Symbols).Select(s => byCode[Matrix.RowCode(s)] + byCode[Matrix.ColumnCode(s)])];
            return TensorPrimitives.IndexOfMax<double>(bySymbol) == character.Symbol ? 1.0 : 0.0;
        });
    }
}
