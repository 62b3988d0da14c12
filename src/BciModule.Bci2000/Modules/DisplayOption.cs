namespace BciModule.Bci2000.Modules;

/// <summary>A setting of a <see cref="Display"/>, by its number on the wire.</summary>
public enum DisplayOption
{
    /// <summary>No setting.</summary>
    None = 0,

    /// <summary>How many channels share one row of the plot.</summary>
    ChannelGroupSize = 7,

    /// <summary>1 draws a line at zero.</summary>
    ShowBaselines = 10,

    /// <summary>A list of colours, as <c>{ 0xRRGGBB 0xRRGGBB }</c>.</summary>
    ChannelColors = 11,

    /// <summary>1 draws a ruler in the values' unit.</summary>
    ShowValueUnit = 25,

    /// <summary>The window's width in pixels.</summary>
    Width = 254,

    /// <summary>The window's height in pixels.</summary>
    Height = 255,
}
