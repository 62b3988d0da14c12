using BciModule.Decoding;

namespace BciModule.Speller.Learning;

/// <summary>The words for a bad channel, which are the same live and in a study.</summary>
public static class ChannelWarning
{
    /// <summary>Names the channels, their fault and its remedy.</summary>
    public static string Of(ChannelFault fault, IReadOnlyList<string> channels) =>
        $"{(channels.Count > 1 ? "Channels" : "Channel")} {string.Join(", ", channels)}: {Problem(fault)}. {Describe(fault).Remedy}.";

    internal static string Problem(ChannelFault fault) => Describe(fault).Problem;

    private static (string Problem, string Remedy) Describe(ChannelFault fault) => fault switch
    {
        ChannelFault.Missing =>
            ("flat, railed or not a number",
                "That stretch is left out. Check the electrode, or remove a trigger or unused input from TransmitChList"),
        ChannelFault.Noisy => ("far noisier than the other channels", "It counts for less. Check the electrode"),
        ChannelFault.Duplicate => ("a duplicate of another channel", "It is left out. Check TransmitChList, and look for a bridge of gel"),
        _ => ("a trigger that follows StimulusType", "It is left out. Remove it from TransmitChList"),
    };
}
