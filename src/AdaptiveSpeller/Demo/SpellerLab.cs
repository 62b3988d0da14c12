using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller;

namespace AdaptiveSpeller.Demo;

/// <summary>
/// Both modules in one process, with a simulated person before the screen. It keeps no files unless it is given a folder.
/// </summary>
internal sealed class SpellerLab : IDisposable
{
    private readonly SpellerProcessor processor = new();

    public SpellerLab(IPerson person, IDevices devices, int seed = 1)
    {
        (Module, Application) = (new(processor), new(Speller = new(devices)));
        Ring = new(Module, Application, person, seed);
        Parameters = new([.. Module.Parameters, .. Application.Parameters]);
        Parameters.Load(Ring.Parameters);
        Parameters.Set("CalibrationText", "GO");
        Parameters.Set("LanguageModel", "english");
        Parameters.Set("DataDirectory", "");
        Parameters.Set("RandomSeed", $"{seed}");
        Ring.Parameters = Parameters;
    }

    public SpellerApplication Speller { get; }

    public DirectLink Module { get; }

    public ApplicationLink Application { get; }

    public RingLab Ring { get; }

    /// <summary>Every parameter of the lab. Changes count from the next Set Config.</summary>
    public ParameterSet Parameters { get; }

    public IEnumerable<string> Warnings => Module.Warnings.Concat(Application.Warnings).Distinct();

    public IReadOnlyList<string> Spoken => [.. Application.Log
        .Where(line => line.StartsWith(WritingSession.SaidPrefix, StringComparison.Ordinal))
        .Select(line => line[WritingSession.SaidPrefix.Length..])];

    public void Copy(string text)
    {
        Parameters.Set("InterpretMode", "2");
        Parameters.Set("TextToSpell", text);
    }

    /// <summary>Seats a writer, who must be shown each block.</summary>
    public Writer Seat(WriterKind kind, int seed)
    {
        var writer = new Writer(kind, seed, Keys);
        (Ring.Gaze, Ring.IsCounting) = (_ => writer.Gaze, () => writer.IsCounting);
        return writer;

        (int[], int?) Keys()
        {
            var offer = Speller.Writing!.Offer;
            var words = offer.Keys.Index().Where(key => key.Item.Face is { Kind: KeyKind.Word, Label: not "" });
            return ([.. words.Select(key => key.Index + 1)], offer.WantedLetter + 1);
        }
    }

    public void Dispose()
    {
        Application.Dispose();
        Module.Dispose();
        processor.Dispose();
    }
}
