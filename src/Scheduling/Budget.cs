namespace Selector.Scheduling;

/// <summary>What one instance may use.</summary>
/// <param name="Cores">The number of cores.</param>
/// <param name="Timeout">Seconds on the wall clock, from the start of solving.</param>
public readonly record struct Budget(int Cores, double Timeout);
