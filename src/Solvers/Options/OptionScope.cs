namespace Selector.Solvers.Options;

/// <summary>What an option of an engine governs.</summary>
public enum OptionScope
{
    /// <summary>The run as a whole. It has one value, and is not for tuning.</summary>
    Run,

    /// <summary>How one thread searches. Each thread may have its own value.</summary>
    Search,

    /// <summary>What one thread gives to the others and takes from them. Each thread may have its own value.</summary>
    Sharing,
}
