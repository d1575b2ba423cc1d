namespace Selector.Solvers.Tests;

/// <summary>Seeded formulas, each kind made to reach other parts of the engines.</summary>
internal static class Formulas
{
    public static int[][] Any(Random random) => Scramble(random, random.Next(8) switch
    {
        0 => Untidy(random),
        1 => Uniform(random, random.Next(10, 110), 3, 4.26),
        2 => Uniform(random, random.Next(10, 36), 4, 9.9),
        3 => Mixed(random),
        4 => Parity(random),
        5 => Pigeonhole(random.Next(2, 7))[random.Next(2)..],
        _ => Miter(random),
    });

    public static int[][] Uniform(Random random, int variables, int length, double ratio) =>
        [.. Enumerable.Range(0, (int)(variables * ratio)).Select(_ => Clause(random, variables, length))];

    /// <summary>Random 3-SAT that a hidden assignment satisfies.</summary>
    public static int[][] Planted(Random random, int variables, double ratio) =>
        Scramble(random,
            [.. Uniform(random, variables, 3, ratio * 8 / 7).Where(clause => clause.Any(literal => literal > 0))]);

    public static int[][] Pigeonhole(int holes)
    {
        int Sits(int pigeon, int hole) => (pigeon * holes) + hole + 1;
        return
        [
            .. Enumerable.Range(0, holes + 1)
                .Select(pigeon => Enumerable.Range(0, holes).Select(h => Sits(pigeon, h)).ToArray()),
            .. from hole in Enumerable.Range(0, holes)
               from pigeon in Enumerable.Range(0, holes + 1)
               from other in Enumerable.Range(0, pigeon)
               select new[] { -Sits(pigeon, hole), -Sits(other, hole) },
        ];
    }

    /// <summary>The clauses that make an odd or an even number of the literals true.</summary>
    public static IEnumerable<int[]> Xor(int[] literals, bool odd) =>
        from signs in Enumerable.Range(0, 1 << literals.Length)
        where int.IsEvenInteger(int.PopCount(signs)) == odd
        select literals.Select((literal, i) => (signs >> i & 1) == 1 ? -literal : literal).ToArray();

    private static int[] Clause(Random random, int variables, int length)
    {
        HashSet<int> chosen = [];
        while (chosen.Count < length)
        {
            chosen.Add(random.Next(1, variables + 1));
        }

        return [.. chosen.Select(variable => Signed(random, variable))];
    }

    private static int Signed(Random random, int literal) => random.Next(2) == 0 ? literal : -literal;

    // Units, repeated literals, tautologies, gaps in the numbers, and now and then an empty clause.
    private static int[][] Untidy(Random random)
    {
        int variables = random.Next(1, 13);
        int Length() => random.Next(200) == 0 ? 0 : random.Next(1, 6);
        int[] Draw() => [.. Enumerable.Range(0, Length()).Select(_ => Clause(random, variables, 1)[0])];
        return [.. Enumerable.Range(0, random.Next(3 * variables)).Select(_ => Draw())];
    }

    // Binary clauses and equivalences among longer clauses.
    private static int[][] Mixed(Random random)
    {
        int variables = random.Next(30, 200);
        return
        [
            .. Uniform(random, variables, 2, 0.3),
            .. Uniform(random, variables, 2, 0.1).SelectMany(pair => Xor(pair, odd: true)),
            .. Uniform(random, variables, 3, 2.4),
            .. Uniform(random, variables, 5, 2),
        ];
    }

    private static int[][] Parity(Random random)
    {
        int variables = random.Next(8, 28);
        IEnumerable<int[]> Equation() => Xor(Clause(random, variables, random.Next(2, 6)), odd: true);
        return [.. Enumerable.Range(0, variables).SelectMany(_ => Equation())];
    }

    // Two copies of a random circuit that must differ in an output. One gate of the second may be changed.
    private static int[][] Miter(Random random)
    {
        int inputs = random.Next(4, 16);
        int gates = random.Next(8, 120);
        int changed = random.Next(2 * gates);
        int Twin(int literal) => Math.Abs(literal) > inputs ? literal + (Math.Sign(literal) * gates) : literal;
        List<int[]> clauses = [];
        for (int gate = 1; gate <= gates; gate++)
        {
            int kind = random.Next(5);
            int[] operands = Clause(random, inputs + gate - 1, 3);
            clauses.AddRange(Gate(kind, inputs + gate, operands));
            clauses.AddRange(
                Gate(gate == changed ? (kind + 1) % 5 : kind, Twin(inputs + gate), [.. operands.Select(Twin)]));
        }

        int[] differences = [.. Enumerable.Range(inputs + (2 * gates) + 1, 6)];
        for (int i = 0; i < differences.Length; i++)
        {
            clauses.AddRange(Xor([differences[i], inputs + gates - i, Twin(inputs + gates - i)], odd: false));
        }

        return [.. clauses, differences];
    }

    private static IEnumerable<int[]> Gate(int kind, int output, int[] operands)
    {
        (int a, int b, int c) = (operands[0], operands[1], operands[2]);
        return kind switch
        {
            0 => [[-output, a], [-output, b], [output, -a, -b]],
            1 => [[-output, a], [-output, b], [-output, c], [output, -a, -b, -c]],
            2 => [[-a, -b, output], [-a, b, -output], [a, -c, output], [a, c, -output]],
            3 => Xor([output, a, b], odd: false),
            _ => Xor([output, a, b, c], odd: false),
        };
    }

    /// <summary>Renames variables, flips their signs and reorders the clauses.</summary>
    private static int[][] Scramble(Random random, int[][] clauses)
    {
        int variables = clauses.SelectMany(clause => clause).Select(Math.Abs).DefaultIfEmpty().Max();
        int[] names = [.. Enumerable.Range(1, variables).Select(variable => Signed(random, variable))];
        random.Shuffle(names);
        random.Shuffle(clauses);
        int Rename(int literal) => Math.Sign(literal) * names[Math.Abs(literal) - 1];
        return [.. clauses.Select(clause => clause.Select(Rename).ToArray())];
    }
}
