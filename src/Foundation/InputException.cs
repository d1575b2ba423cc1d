namespace Selector.Foundation;

/// <summary>The user's input cannot be used. The message is complete, so a program can show it as it is.</summary>
/// <param name="problem">What is wrong.</param>
/// <param name="inner">The failure that revealed it, if any.</param>
public sealed class InputException(Problem problem, Exception? inner) : Exception(problem.ToString(), inner)
{
    /// <summary>Reports a problem that no other failure revealed.</summary>
    public InputException(Problem problem)
        : this(problem, inner: null)
    {
    }

    /// <summary>Reports a problem from its parts, which <see cref="Foundation.Problem"/> describes.</summary>
    public InputException(string? file, long? line, string cause, string remedy)
        : this(new Problem(file, line, cause, remedy))
    {
    }

    /// <summary>Reports a problem for which no one file is at fault.</summary>
    public InputException(string cause, string remedy)
        : this(new Problem(null, null, cause, remedy))
    {
    }

    /// <summary>Where the input is wrong, why, and what to do about it.</summary>
    public Problem Problem { get; } = problem;

    /// <summary>The same, with the <see cref="Foundation.Problem.Setting"/> that its remedy is about.</summary>
    public InputException About(string setting) => new(Problem with { Setting = setting }, InnerException);
}
