namespace Selector.Cnf.Tests;

/// <summary>Seeded formulas of the shapes on which the simplification's rules meet.</summary>
internal static class RandomFormulas
{
    /// <summary>
    /// Few enough variables for brute force, with units, tautologies, and repeated literals and clauses.
    /// </summary>
    public static int[][] Tiny(int seed)
    {
        var random = new Random(seed);
        int variables = random.Next(1, 11);
        int shortest = random.Next(1, 5);
        return Clauses(random, random.Next(0, shortest * shortest * variables), variables, shortest, shortest + 2);
    }

    /// <summary>
    /// Gates over recent signals, with further constraints, so that elimination goes on for some rounds.
    /// </summary>
    public static int[][] Circuit(int seed, int gates)
    {
        var random = new Random(seed);
        int window = random.Next(6, 40);
        int constrainedOneIn = random.Next(1, 6);
        List<int[]> clauses = [];
        for (int g = window + 1; g <= window + gates; g++)
        {
            (int a, int b, int c, int d) = (Recent(g), Recent(g), Recent(g), Recent(g));
            clauses.AddRange(random.Next(4) switch
            {
                0 => [[-g, a, b], [-g, -a, -b], [g, -a, b], [g, a, -b]],
                1 => [[-g, -a, b], [-g, a, c], [g, -a, -b], [g, a, -c]],
                _ => [[-g, a], [-g, b], [g, -a, -b]],
            });
            clauses.AddRange(random.Next(constrainedOneIn) == 0 ? [[g, c, d, Recent(g)]] : []);
            clauses.AddRange(random.Next(400) == 0 ? [[d]] : []);
        }

        return [.. clauses];

        int Recent(int gate) => Signed(random, gate - random.Next(1, window + 1));
    }

    public static int[][] Clauses(Random random, int count, int variables, int shortest, int longest) =>
    [
        .. Enumerable.Range(0, count).Select(_ =>
            Enumerable.Range(0, random.Next(shortest, longest + 1))
                .Select(_ => Signed(random, random.Next(1, variables + 1)))
                .ToArray()),
    ];

    public static int[][] ToArrays(this Formula formula) =>
        [.. Enumerable.Range(0, formula.ClauseCount).Select(clause => formula[clause].ToArray())];

    private static int Signed(Random random, int variable) => random.Next(2) == 0 ? variable : -variable;
}
