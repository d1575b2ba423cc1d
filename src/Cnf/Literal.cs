using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>
/// Literals as array indices, as in MiniSat: DIMACS variable v becomes variable v − 1, the literal v becomes 2(v − 1),
/// and −v becomes 2(v − 1) + 1. Sorting these sorts by variable.
/// </summary>
[Experimental(Seam.Id)]
public static class Literal
{
    /// <summary>Stands for no literal.</summary>
    public const int None = -1;

    /// <summary>Packs a literal as DIMACS writes it.</summary>
    public static int FromDimacs(int literal)
    {
        int sign = literal >> 31;
        return (2 * ((literal ^ sign) - sign - 1)) - sign;
    }

    /// <summary>A packed literal as DIMACS writes it.</summary>
    public static int ToDimacs(int literal) => WithSignOf(literal, Variable(literal) + 1);

    /// <summary>A DIMACS variable, negated if the literal is negative.</summary>
    public static int WithSignOf(int literal, int dimacsVariable) => (dimacsVariable ^ -(literal & 1)) + (literal & 1);

    /// <summary>The positive literal of a variable, which is counted from 0.</summary>
    public static int Positive(int variable) => 2 * variable;

    /// <summary>The literal that is true when the variable has the value 1 or -1.</summary>
    public static int Of(int variable, int value) => (2 * variable) + (int)((uint)value >> 31);

    /// <summary>The value, 1 or -1, that the variable needs for the literal to be true.</summary>
    public static sbyte Sign(int literal) => (sbyte)(1 - (2 * (literal & 1)));

    /// <summary>Its variable, counted from 0.</summary>
    public static int Variable(int literal) => literal >> 1;

    /// <summary>Its negation.</summary>
    public static int Not(int literal) => literal ^ 1;
}
