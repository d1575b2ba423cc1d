namespace Selector.Cnf.Simplifying;

/// <summary>
/// Closes wide gaps between variable numbers, so that memory follows the size of a formula and not its highest
/// variable. SatELite's result depends on the variables' order and on their residues modulo 32, so whole blocks of 32
/// are moved.
/// </summary>
internal sealed class DenseNumbering
{
    private const int Block = 32;

    // The blocks that are in use, in order; null where nothing is renumbered.
    private readonly int[]? _blocks;

    public DenseNumbering(Formula original)
    {
        OriginalVariables = original.VariableCount;
        Formula = original;
        if (original.VariableCount > original.LiteralCount)
        {
            int[] literals = original.Literals.ToArray();
            _blocks = [.. literals.Select(literal => (Math.Abs(literal) - 1) / Block).Distinct().Order()];
            int[] moved = Array.ConvertAll(literals, Dense);
            Formula = new Formula(moved, original.Starts.ToArray(), Dense(original.VariableCount));
        }
    }

    public int OriginalVariables { get; }

    /// <summary>The formula in the dense numbering.</summary>
    public Formula Formula { get; }

    /// <summary>The original number of a DIMACS variable of <see cref="Formula"/>.</summary>
    public int Original(int variable) =>
        _blocks is null ? variable : (_blocks[(variable - 1) / Block] * Block) + ((variable - 1) % Block) + 1;

    private int Dense(int literal)
    {
        (int block, int residue) = Math.DivRem(Math.Abs(literal) - 1, Block);
        return Math.Sign(literal) * ((Array.BinarySearch(_blocks!, block) * Block) + residue + 1);
    }
}
