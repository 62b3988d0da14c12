namespace AdaptiveSpeller.Running;

internal enum SpellerMode
{
    Calibrating,
    Writing,
    Standby,
    ConfirmingWake,
    ConfirmingHelp,

    /// <summary>The copy is right, or the person has ended the run.</summary>
    Finished,
}
