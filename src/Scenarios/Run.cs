namespace Selector.Scenarios;

/// <summary>The recorded result of one solver on one instance.</summary>
/// <param name="Value">The running time, or the solution's quality; NaN where none was recorded.</param>
/// <param name="Status">How the run ended.</param>
public readonly record struct Run(double Value, RunStatus Status)
{
    internal static Run NeverMade => new(double.NaN, RunStatus.Other);
}

/// <summary>What <c>collect</c> knows of a run beyond ASlib's columns.</summary>
/// <param name="Seconds">The time to its end, also where it failed and <see cref="Run.Value"/> is the cutoff.</param>
/// <param name="PeakBytes">The most resident memory that was seen.</param>
/// <param name="IsWrong">Whether its answer was refuted.</param>
/// <param name="IsChecked">Whether its answer was checked, and not only believed.</param>
public readonly record struct RunDetail(double Seconds, long PeakBytes, bool IsWrong, bool IsChecked)
{
    /// <summary>A digest of the solver's program as it was at that time; null where it is not known.</summary>
    public string? Program { get; init; }

    /// <summary>The value of its best solution, negated where more is better; null if it found none.</summary>
    public double? Cost { get; init; }

    internal static RunDetail None => new(double.NaN, 0, IsWrong: false, IsChecked: false);
}
