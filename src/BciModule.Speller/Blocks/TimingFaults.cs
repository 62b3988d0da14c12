namespace BciModule.Speller.Blocks;

/// <summary>What went wrong in following the application through one trial.</summary>
[Flags]
internal enum TimingFaults
{
    None = 0,

    /// <summary><c>OnsetExpression</c> did not rise between one flash and the next.</summary>
    UnseenFlash = 1,

    /// <summary>The verdict reached the speller after its decision, which cost a pass.</summary>
    LateVerdict = 2,
}
