namespace Selector.Cli;

/// <summary>The exit codes, on which scripts rely.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    // What a competition solver gives.
    public const int Unknown = 0;
    public const int Satisfiable = 10;
    public const int Unsatisfiable = 20;
    public const int Optimal = 30;

    // What a proof checker gives.
    public const int Verified = 0;
    public const int NotVerified = 1;
}
