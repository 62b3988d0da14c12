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

    /// <summary>0 hides the time axis's own ticks and labels.</summary>
    ShowXTicks = 19,

    /// <summary>Labels on the time axis, each after the element that it follows, as <c>{ 7 250ms 15 500ms }</c>.</summary>
    XAxisMarkers = 21,

    /// <summary>1 draws a ruler in the values' unit.</summary>
    ShowValueUnit = 25,

    /// <summary>0 hides the list of channels beside the plot.</summary>
    ShowChannelList = 50,

    /// <summary>The window's width in pixels.</summary>
    Width = 254,

    /// <summary>The window's height in pixels.</summary>
    Height = 255,
}
