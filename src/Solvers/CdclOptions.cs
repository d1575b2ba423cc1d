using Selector.Solvers.Options;
using static Selector.Solvers.Options.OptionScope;

namespace Selector.Solvers;

/// <summary>The option table of <see cref="CdclEngine"/>. A row gives scope, name, default, values and help.</summary>
public static class CdclOptions
{
    /// <summary>The options, from which the flags, the help and the parameter space derive.</summary>
    public static OptionTable Table { get; } = new();

    internal static readonly WholeOption Threads = Table.Whole(Run, "threads", "1", 1, 256,
        "The threads that search and share clauses.");
    internal static readonly WholeOption Seed = Table.Whole(Run, "seed", "1", int.MinValue, uint.MaxValue,
        "The seed of every random choice.");
    internal static readonly WholeOption Conflicts = Table.Whole(Run, "conflicts", "0", 0, 100_000_000_000_000,
        "Give up after so many conflicts a thread; 0 sets no limit.");
    internal static readonly SwitchOption Deterministic = Table.Switch(Run, "deterministic", "false",
        "Make the threads wait for each other to share, so that every run is the same.");
    internal static readonly SwitchOption BinaryProof = Table.Switch(Run, "binary-proof", "false",
        "Write the proof in binary DRAT.");

    internal static readonly ChoiceOption Mode = Table.Choice(Search, "mode",
        "alternate,stable,focused,alternate", "alternate|focused|stable",
        "Focused search restarts often; stable search seldom, and heads for the longest trail so far.");
    internal static readonly RealOption StableShare = Table.Real(Search, "stable-share", "0.5", 0.05, 0.95,
        "The share of the search that is stable.", Mode.Is("alternate"));
    internal static readonly ChoiceOption FocusedOrder = Table.Choice(Search, "focused-order",
        "by-size", "by-size|vmtf|vsids",
        "How focused search picks variables. by-size takes VMTF beyond 500 variables. Stable search uses VSIDS.");
    internal static readonly RealOption Decay = Table.Real(Search, "decay", "0.95", 0.7, 0.999,
        "What a conflict leaves of the VSIDS scores.");
    internal static readonly SwitchOption BumpReasons = Table.Switch(Search, "bump-reasons", "true",
        "In stable search, also bump the variables in the reasons of a learnt clause.");
    internal static readonly SwitchOption Shuffle = Table.Switch(Search, "shuffle", "false",
        "Start with the variables in random order. Threads after the fourth always do.");
    internal static readonly SwitchOption Shrink = Table.Switch(Search, "shrink", "true",
        "Replace a level's literals in a learnt clause by their unique implication point.");

    internal static readonly ChoiceOption Restart = Table.Choice(Search, "restart", "by-mode", "by-mode|luby|lbd",
        "by-mode: moving averages of LBD when focused, long Luby runs when stable. lbd: Glucose's last 100 conflicts.");
    internal static readonly RealOption RestartMargin = Table.Real(Search, "restart-margin", "1.1", 1, 1.5,
        "Focused search restarts when recent LBD exceeds its long average by this factor.", Restart.Is("by-mode"));
    internal static readonly WholeOption LubyUnit = Table.Whole(Search, "luby-unit", "100", 1, 4096,
        "The conflicts in the shortest run.", Restart.Is("luby"));
    internal static readonly RealOption LbdFactor = Table.Real(Search, "lbd-factor", "0.7", 0.5, 1,
        "Restart when this times the mean of the last 100 LBDs exceeds the overall mean.", Restart.Is("lbd"));

    internal static readonly ChoiceOption Phase = Table.Choice(Search, "phase", "true,false", "true|false",
        "The value that a variable is given first.");
    internal static readonly ChoiceOption Target = Table.Choice(Search, "target", "stable", "never|stable|always",
        "When decisions follow the longest trail without a conflict.");
    internal static readonly SwitchOption Lucky = Table.Switch(Search, "lucky", "true",
        "First try to assign the variables in order, all true or all false.");
    internal static readonly SwitchOption Rephase = Table.Switch(Search, "rephase", "true",
        "Reset the saved phases now and then.");
    internal static readonly WholeOption RephaseInterval = Table.Whole(Search, "rephase-interval", "1000", 10, 100_000,
        "The conflicts before the first reset; the interval grows by as many each time.", Rephase.Is("true"));
    internal static readonly RealOption WalkEffort = Table.Real(Search, "walk-effort", "0.1,0.3", 0, 2,
        "The work of local search for better phases, relative to the search.", Rephase.Is("true"));

    internal static readonly ChoiceOption Database = Table.Choice(Search, "database", "tiers", "tiers|psm",
        "tiers: delete the worst unused learnt clauses. psm: freeze those that the saved phases satisfy.");
    internal static readonly WholeOption Tier1 = Table.Whole(Search, "tier1", "2", 1, 5,
        "Learnt clauses up to this LBD are always kept.");
    internal static readonly WholeOption Tier2 = Table.Whole(Search, "tier2", "6", 2, 12,
        "Learnt clauses up to this LBD are vivified, and kept while they are used.");
    internal static readonly WholeOption ReduceInterval = Table.Whole(Search, "reduce-interval", "300", 10, 10_000,
        "The conflicts between updates, times the root of their number.", Database.Is("tiers"));
    internal static readonly RealOption ReduceShare = Table.Real(Search, "reduce-share", "0.75", 0.1, 1,
        "The share of the candidates that an update deletes.", Database.Is("tiers"));
    internal static readonly ChoiceOption ReduceBy = Table.Choice(Search, "reduce-by", "use", "lbd|use",
        "Which candidates go first: those of high LBD, or those that conflicts used least.", Database.Is("tiers"));
    internal static readonly WholeOption PsmInterval = Table.Whole(Search, "psm-interval", "500", 10, 10_000,
        "The conflicts before the first update.", Database.Is("psm"));
    internal static readonly WholeOption PsmIncrement = Table.Whole(Search, "psm-increment", "100", 1, 1000,
        "The conflicts by which the interval grows at each update.", Database.Is("psm"));
    internal static readonly WholeOption Patience = Table.Whole(Search, "patience", "7", 1, 30,
        "A clause is deleted after so many updates frozen; with psm, also after so many active and unused.");

    internal static readonly WholeOption SimplifyInterval = Table.Whole(Search, "simplify-interval",
        "2000", 10, 100_000,
        "The conflicts between rounds of simplification, times the root of their number.");
    internal static readonly SwitchOption Substitute = Table.Switch(Search, "substitute", "true",
        "Replace literals that binary clauses make equivalent.");
    internal static readonly RealOption ProbeEffort = Table.Real(Search, "probe-effort", "0.02", 0, 0.5,
        "The work of probing for failed literals, relative to the search.");
    internal static readonly RealOption VivifyEffort = Table.Real(Search, "vivify-effort", "0.2", 0, 1,
        "The work of vivification, relative to the search.");
    internal static readonly SwitchOption AddVariables = Table.Switch(Search, "add-variables", "true,false",
        "Before the search, add variables where that saves clauses, as in at-most-one constraints.");
    internal static readonly SwitchOption Eliminate = Table.Switch(Search, "eliminate", "true",
        "Eliminate variables by resolution, and remove subsumed clauses.");
    internal static readonly WholeOption EliminateBound = Table.Whole(Search, "eliminate-bound", "16", 0, 64,
        "The most clauses that eliminating a variable may add. Rounds work up to it from 0.", Eliminate.Is("true"));
    internal static readonly SwitchOption Gates = Table.Switch(Search, "gates", "true",
        "Save resolvents where clauses define the variable by AND, XOR or if-then-else.", Eliminate.Is("true"));

    internal static readonly ChoiceOption Export = Table.Choice(Sharing, "export", "lbd", "unlimited|size|lbd",
        "Which learnt clauses go to the other threads. Units always do.");
    internal static readonly WholeOption ExportSize = Table.Whole(Sharing, "export-size", "8", 1, 50,
        "The longest clause that is exported.", Export.Is("size"));
    internal static readonly WholeOption ExportLbd = Table.Whole(Sharing, "export-lbd", "8", 1, 30,
        "A clause is exported as soon as its LBD is this low.", Export.Is("lbd"));
    internal static readonly ChoiceOption Import = Table.Choice(Sharing, "import", "no-freeze",
        "no-freeze|freeze|freeze-all",
        "Whether a clause arrives active, is judged by its psm, or arrives frozen.");
}

// Each enumeration lists the words of its option, in their order.
internal enum ModePolicy { Alternate, Focused, Stable }

internal enum VariableOrder { BySize, Vmtf, Vsids }

internal enum RestartPolicy { ByMode, Luby, Lbd }

internal enum InitialPhase { True, False }

internal enum TargetPolicy { Never, Stable, Always }

internal enum DatabasePolicy { Tiers, Psm }

internal enum ReduceOrder { Lbd, Use }

internal enum ExportPolicy { Unlimited, Size, Lbd }

internal enum ImportPolicy { NoFreeze, Freeze, FreezeAll }
