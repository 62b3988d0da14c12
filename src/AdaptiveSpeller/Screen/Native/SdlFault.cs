using BciModule.Bci2000;

namespace AdaptiveSpeller.Screen.Native;

/// <summary>Turns a failed call of SDL's into a message for the operator.</summary>
internal static class SdlFault
{
    /// <exception cref="BadInputException">The call failed.</exception>
    public static void Require(bool succeeded)
    {
        if (!succeeded)
        {
            throw new BadInputException(
                $"The window cannot be drawn: {SDL.SDL3.SDL_GetError()?.TrimEnd('.')}. "
                + "Check the monitor and its driver, and press Set Config.");
        }
    }
}
