namespace Selector.Scheduling;

/// <summary>The memory that a solver holds, and whether it is paused.</summary>
internal sealed record MemoryUse(string Solver, long Bytes, bool IsPaused);
