using BciModule.Bci2000;
using CsCheck;

namespace AdaptiveSpeller.Tests.Writing;

public class OddKeyboardTests
{
    private static readonly string[] Entries =
    [
        "A", "B", "E", "T", "o", "TH", " ", ".", "?", "1", "<", "ש", "水", "😀", "\u0301", "", "", "<BS>", "<DW>", "<UNDO>", "<BS><BS>",
        "<BS>É", "A<BACK>", "<GOTO#1>", "<PHRASES>", "<SPEAK>", "NO<SPEAK>", "<SLEEP>", "<RETR>",
    ];

    // The person looks anywhere, blank cells and away included, and now and then the operator presses Set Config.
    [Test]
    public void AnyMatrixIsRefusedOrWritesWhatItsStatesSayAndLightsAQuarterAtMost() =>
        Gen.Select(Gen.Int[1, 7], Gen.OneOfConst(Entries).Array[7, 35], Gen.Int[0, 2], Gen.Int[0, 12], Gen.Int[0, 999].Array[25]).Sample(
            (columns, entries, pattern, words, looks) =>
            {
                using var bench = new SpellerBench($"FlashPattern={pattern}", $"OfferedWords={words}", "CharacterPause=1s")
                    .Matrix(columns, entries[..(entries.Length / columns * columns)]);
                try
                {
                    bench.Start();
                }
                catch (BadInputException fault) when (fault.Message.Contains("nothing to choose", StringComparison.Ordinal))
                {
                    return;
                }

                foreach (int look in looks)
                {
                    bench.Until(() => bench["StimulusBegin"] == 1);
                    Assert.That(4 * bench.Lit.Count, Is.InRange(1, bench.Scene.Keys.Count));
                    bench.Look(look % (bench.Scene.Keys.Count + 1));
                    if (look % 20 == 0)
                    {
                        bench.Until(() => bench["TypedCharacter"] == 0);
                        bench.Stop();
                        bench.Start();
                    }
                }

                bench.Until(() => bench["TypedCharacter"] == 0);
                Assert.That(bench.Stop(), Is.EqualTo(bench.Typed.ToString()));
            },
            seed: "0000000000001",
            iter: 30,
            threads: 1);
}
