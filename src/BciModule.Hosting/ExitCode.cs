namespace BciModule.Hosting;

public static class ExitCode
{
    public const int Done = 0;

    /// <summary>Bad input, or a run that failed or was interrupted.</summary>
    public const int Failed = 1;

    public const int Usage = 2;
}
