using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace AdaptiveP3.Inspecting;

/// <summary>What was written in a run of AdaptiveSpeller, whose state <c>TypedCharacter</c> has one change to the text a block.</summary>
internal sealed class TypedText(StateField typed, long blockSamples)
{
    private readonly Stack<Rune> text = [];
    private long samples;

    public string Text => string.Concat(text.Reverse());

    /// <summary>Null for a recording of another application.</summary>
    public static TypedText? Of(DatHeader header) =>
        new RoundStates(header.States).Typed is { Exists: true } typed
            && Quantity.ParseNumber(header.Parameters.Text("SampleBlockSize")) is >= 1 and var block
            ? new(typed, long.CreateSaturating(block))
            : null;

    /// <summary>Takes the next sample's states.</summary>
    public void Add(ReadOnlySpan<byte> states)
    {
        uint change = samples++ % blockSamples == 0 ? typed.Read(states) : 0;
        if (change == RoundStates.Backspace)
        {
            text.TryPop(out _);
        }
        else if (change != 0 && Rune.TryCreate(change, out var letter))
        {
            text.Push(letter);
        }
    }
}
