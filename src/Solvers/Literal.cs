namespace Selector.Solvers;

/// <summary>Inside the engines variables count from 0. Variable v has the literals 2v and, negated, 2v + 1.</summary>
internal static class Literal
{
    public const int None = -1;

    public static int Positive(int variable) => 2 * variable;

    /// <summary>The literal that is true when the variable has the value 1 or -1.</summary>
    public static int Of(int variable, int value) => (2 * variable) + (int)((uint)value >> 31);

    public static int Not(int literal) => literal ^ 1;

    public static int Variable(int literal) => literal >> 1;

    /// <summary>The value, 1 or -1, that the variable needs for the literal to be true.</summary>
    public static sbyte Sign(int literal) => (sbyte)(1 - (2 * (literal & 1)));
}
