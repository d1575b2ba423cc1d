namespace Selector.Cnf;

/// <summary>Truth values for the variables from 1 up. Neither literal of a variable without a value is true.</summary>
public sealed class Assignment
{
    // 1 is true, -1 is false and 0 is unassigned.
    private readonly sbyte[] _signs;

    /// <summary>Starts with no variable assigned.</summary>
    public Assignment(int variableCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variableCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variableCount, SizeLimits.Variables);
        _signs = new sbyte[variableCount + 1];
    }

    /// <summary>The highest variable that can have a value.</summary>
    public int VariableCount => _signs.Length - 1;

    /// <summary>The assignment that makes these literals true. A 0, with which solvers end them, is ignored.</summary>
    /// <exception cref="ArgumentException">They hold a variable in both signs.</exception>
    public static Assignment Of(params IReadOnlyCollection<int> literals)
    {
        ArgumentNullException.ThrowIfNull(literals);
        var assignment = new Assignment(literals.Select(Math.Abs).DefaultIfEmpty().Max());
        return literals.All(assignment.TrySet)
            ? assignment
            : throw new ArgumentException("A variable is both true and false.", nameof(literals));
    }

    /// <summary>Whether the literal's variable has the value that makes it true.</summary>
    public bool IsTrue(int literal) => Covers(literal) && _signs[Math.Abs(literal)] == Math.Sign(literal);

    /// <summary>Whether some literal of a clause is true.</summary>
    internal bool Satisfies(ReadOnlySpan<int> clause)
    {
        foreach (int literal in clause)
        {
            if (IsTrue(literal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes a literal true, whatever value its variable had.</summary>
    public void Set(int literal)
    {
        if (!Covers(literal))
        {
            throw new ArgumentOutOfRangeException(nameof(literal), literal, "There is no such variable.");
        }

        _signs[Math.Abs(literal)] = (sbyte)Math.Sign(literal);
    }

    /// <summary>
    /// Makes a literal true unless it is false already. A variable past <see cref="VariableCount"/> is passed over,
    /// since solvers also report the variables that only the header has.
    /// </summary>
    /// <returns>False if the literal contradicts the assignment.</returns>
    internal bool TrySet(int literal)
    {
        if (IsTrue(-literal))
        {
            return false;
        }

        if (Covers(literal))
        {
            Set(literal);
        }

        return true;
    }

    private bool Covers(int literal) => literal != 0 && literal < _signs.Length && literal > -_signs.Length;
}
