using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Scheduling;

/// <summary>The memory that a solver holds, and whether it is paused.</summary>
[Experimental(Seam.Id)]
public sealed record MemoryUse(string Solver, long Bytes, bool IsPaused);
