using BciModule.Bci2000.Parameters;
using static AdaptiveSpeller.Settings.ApplicationParameters;

namespace AdaptiveSpeller.Screen;

/// <summary>What the window publishes. A name that P3Speller has too keeps its meaning, so a lab's files still apply.</summary>
internal static class WindowParameters
{
    private const string Window = "Application:Application%20Window";
    private const string Keys = "Application:Speller%20Targets";
    private const string Patch = "Application:PhotoDiodePatch";
    private const string View = "Visualize:Application%20Window";

    public static IReadOnlyList<Parameter> All { get; } =
    [
        Declare(Window, "int WindowFullscreen= 0 0 0 1", "Fill the monitor (boolean)"),
        Declare(Window, "int WindowMonitor= 0 0 0 64", "The monitor, from 1; 0 is the one at WindowLeft and WindowTop"),
        Declare(Window, "int WindowLeft= 640 640", "The window's left edge, on the desktop or on WindowMonitor"),
        Declare(Window, "int WindowTop= 60 60", "The window's top edge, on the desktop or on WindowMonitor"),
        Declare(Window, "int WindowWidth= 1200 1200 160 16384", "The window's width"),
        Declare(Window, "int WindowHeight= 750 750 120 16384", "The window's height"),
        Declare(Window, "int WindowHideCursor= 1 1 0 1", "Hide the pointer while it lies still (boolean)"),
        Declare(Window, "string WindowFont= % %", "A font's name or file; empty takes a bold sans-serif of the system's"),
        Declare(Window, "string WindowBackgroundColor= 0x000000 0x000000", "Colour around the keys (color)"),
        Declare(Keys, "stringlist BackgroundColor= 1 0x181C24 0x181C24", "Colour of a key (color)"),
        Declare(Keys, "stringlist TextColor= 1 0xC8CED8 0xC8CED8", "Colour of a key's label (color)"),
        Declare(Keys, "stringlist TextColorIntensified= 1 0xFFFFFF 0xFFFFFF", "Colour of a flash (color)"),
        Declare(Keys, "int FlashStyle= 0 0 0 1", "A flash lights 0: the whole key, 1: its label alone (enumeration)"),
        Declare(Keys, "string FlashPicture= % %", "A picture, such as a face, that covers a key as its flash (inputfile)"),
        Declare(Patch, "int PhotoDiodePatch= 0 0 0 1", "Show a patch that is lit in the same frames as each flash (boolean)"),
        Declare(Patch, "float PhotoDiodePatchLeft= 0 0 0 1", "Its left edge, as a share of the window's width"),
        Declare(Patch, "float PhotoDiodePatchTop= 0.935 0.935 0 1", "Its top edge, as a share of the window's height"),
        Declare(Patch, "float PhotoDiodePatchWidth= 0.05 0.05 0 1", "Its width, as a share of the window's"),
        Declare(Patch, "float PhotoDiodePatchHeight= 0.065 0.065 0 1", "Its height, as a share of the window's"),
        Declare(Patch, "int PhotoDiodePatchShape= 1 1 0 1", "Its shape: 0: rectangle, 1: ellipse (enumeration)"),
        Declare(Patch, "string PhotoDiodePatchActiveColor= 0xFFFFFF 0xFFFFFF", "Its colour in a flash (color)"),
        Declare(Patch, "string PhotoDiodePatchInactiveColor= 0x000000 0x000000", "Its colour between flashes (color)"),
        Declare(View, "int VisualizeApplicationWindow= 0 0 0 1", "Show a small copy of the person's screen in the Operator (boolean)"),
        Declare(View, "int AppWindowSpatialDecimation= 4 4 1 1000", "How many times smaller each of its sides is"),
        Declare(View, "int AppWindowTemporalDecimation= 4 4 1 1000", "It is sent at most once in so many frames"),
    ];
}
