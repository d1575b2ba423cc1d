using System.Runtime.InteropServices;

namespace Selector.Cnf;

/// <summary>The connected components of a formula: groups of clauses that share no variable with the rest.</summary>
internal static class Components
{
    /// <summary>
    /// The clauses of the small components that have more clauses than variables, as every minimal unsatisfiable
    /// formula has (Tarsi's lemma). The densest are taken first. Null if there is no such component.
    /// </summary>
    /// <param name="formula">The formula.</param>
    /// <param name="mostLiterals">The limit on their size together.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static Formula? SmallAndDense(Formula formula, int mostLiterals, CancellationToken cancellation)
    {
        // A formula whose numbering is mostly gaps would need far more memory here than it holds itself.
        if (formula.VariableCount > formula.LiteralCount)
        {
            return null;
        }

        int[] roots = RootsOf(formula, cancellation);
        Dictionary<int, int> variables = [];
        for (int variable = 1; variable < roots.Length; variable++)
        {
            if (roots[variable] < -1 && -roots[variable] <= mostLiterals)
            {
                variables[variable] = -roots[variable];
            }
        }

        Dictionary<int, List<int>> clauses = [];
        for (int clause = 0; clause < formula.ClauseCount && variables.Count > 0; clause++)
        {
            if (formula[clause] is [var first, ..] && Find(roots, first) is var root && variables.ContainsKey(root))
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(clauses, root, out _) ??= []).Add(clause);
            }
        }

        List<int> taken = [];
        foreach ((_, List<int> own) in clauses.Where(each => each.Value.Count > variables[each.Key])
            .OrderByDescending(each => (double)each.Value.Count / variables[each.Key]))
        {
            long literals = own.Sum(clause => (long)formula[clause].Length);
            if (literals <= mostLiterals)
            {
                taken.AddRange(own);
                mostLiterals -= (int)literals;
            }
        }

        return taken.Count == 0 ? null : Formula.Of(taken.Select(clause => formula[clause].ToArray()));
    }

    /// <summary>Union-find by size. A variable's entry is its parent; a root's is −(its component's size).</summary>
    private static int[] RootsOf(Formula formula, CancellationToken cancellation)
    {
        int[] parents = LargeArray.Uninitialised<int>(formula.VariableCount + 1);
        Array.Fill(parents, -1);
        for (int clause = 0; clause < formula.ClauseCount; clause++)
        {
            cancellation.ThrowIfCancellationRequested();
            int root = 0;
            foreach (int literal in formula[clause])
            {
                int other = Find(parents, literal);
                if (root != 0 && other != root)
                {
                    (root, other) = parents[root] <= parents[other] ? (root, other) : (other, root);
                    (parents[root], parents[other]) = (parents[root] + parents[other], root);
                }

                root = root == 0 ? other : root;
            }
        }

        return parents;
    }

    // Find with path halving.
    private static int Find(int[] parents, int literal)
    {
        int variable = Math.Abs(literal);
        while (parents[variable] is > 0 and int parent)
        {
            variable = parents[parent] > 0 ? parents[variable] = parents[parent] : parent;
        }

        return variable;
    }
}
