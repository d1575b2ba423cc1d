namespace Selector.Solvers;

/// <summary>What <see cref="CdclEngine"/> did, summed over its threads.</summary>
public sealed record CdclStatistics
{
    internal CdclStatistics()
    {
    }

    /// <summary>The conflicts of the search.</summary>
    public long Conflicts { get; internal set; }

    /// <summary>The decisions of the search.</summary>
    public long Decisions { get; internal set; }

    /// <summary>The literals propagated, also while simplifying.</summary>
    public long Propagations { get; internal set; }

    /// <summary>The restarts.</summary>
    public long Restarts { get; internal set; }

    /// <summary>The updates of the database of learnt clauses.</summary>
    public long Updates { get; internal set; }

    /// <summary>The times that an update froze a clause.</summary>
    public long Frozen { get; internal set; }

    /// <summary>The times that an update activated a frozen clause.</summary>
    public long Thawed { get; internal set; }

    /// <summary>The flips of local search for better phases.</summary>
    public long Flips { get; internal set; }

    /// <summary>The variables eliminated by resolution.</summary>
    public long Eliminated { get; internal set; }

    /// <summary>The variables replaced by an equivalent literal.</summary>
    public long Substituted { get; internal set; }

    /// <summary>The variables added to shorten the formula.</summary>
    public long Added { get; internal set; }

    /// <summary>The units found by probing.</summary>
    public long FailedLiterals { get; internal set; }

    /// <summary>The clauses removed for containing another.</summary>
    public long Subsumed { get; internal set; }

    /// <summary>The clauses shortened by vivification.</summary>
    public long Vivified { get; internal set; }

    /// <summary>The clauses sent to the other threads, units aside.</summary>
    public long Exported { get; internal set; }

    /// <summary>The clauses taken in from other threads, units aside.</summary>
    public long Imported { get; internal set; }

    /// <summary>The imported clauses that were frozen on arrival.</summary>
    public long ImportsFrozen { get; internal set; }

    /// <summary>The imported clauses that took part in a conflict.</summary>
    public long ImportsUsed { get; internal set; }

    /// <summary>The imported clauses that were deleted without having taken part in a conflict.</summary>
    public long ImportsDeletedUnused { get; internal set; }

    internal void Add(CdclStatistics other)
    {
        Conflicts += other.Conflicts;
        Decisions += other.Decisions;
        Propagations += other.Propagations;
        Restarts += other.Restarts;
        Updates += other.Updates;
        Frozen += other.Frozen;
        Thawed += other.Thawed;
        Flips += other.Flips;
        Eliminated += other.Eliminated;
        Substituted += other.Substituted;
        Added += other.Added;
        FailedLiterals += other.FailedLiterals;
        Subsumed += other.Subsumed;
        Vivified += other.Vivified;
        Exported += other.Exported;
        Imported += other.Imported;
        ImportsFrozen += other.ImportsFrozen;
        ImportsUsed += other.ImportsUsed;
        ImportsDeletedUnused += other.ImportsDeletedUnused;
    }
}
