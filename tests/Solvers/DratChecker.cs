using System.Globalization;
using System.Text;

namespace Selector.Solvers.Tests;

/// <summary>
/// Checks a DRAT proof forwards, and shares no code with the engines. It is stricter than the usual checkers:
/// only a clause that is there may be deleted, and a deleted reason takes its unit along.
/// </summary>
internal sealed class DratChecker
{
    private readonly Dictionary<int[], Stack<Lemma>> _byLiterals = new(EqualityComparer<int[]>.Create(
        (a, b) => a.SequenceEqual(b), literals => literals.Aggregate(0, HashCode.Combine)));

    private readonly List<Lemma> _short = [];
    private readonly List<int> _trail = [];
    private readonly List<Lemma>[] _watchers;
    private readonly bool[] _isTrue;
    private readonly int _variables;

    private DratChecker(int variables)
    {
        _variables = variables;
        _watchers = [.. Enumerable.Range(0, (2 * variables) + 1).Select(_ => new List<Lemma>())];
        _isTrue = new bool[(2 * variables) + 1];
    }

    /// <summary>What is wrong with a proof, or null if it refutes the clauses.</summary>
    public static string? FindFault(int[][] clauses, byte[] proof, bool binary = false)
    {
        List<(bool Deletes, int[] Literals)> steps = [.. binary ? ReadBinary(proof) : ReadText(proof)];
        IEnumerable<int> all = clauses.Concat(steps.Select(step => step.Literals)).SelectMany(clause => clause);
        var checker = new DratChecker(all.Select(Math.Abs).DefaultIfEmpty().Max());
        Array.ForEach(clauses, checker.Add);
        foreach ((bool deletes, int[] literals) in steps)
        {
            if (literals.DistinctBy(Math.Abs).Count() < literals.Length)
            {
                return $"a variable is repeated in ({string.Join(' ', literals)})";
            }

            if (deletes ? !checker.Delete(literals) : !checker.IsImplied(literals) && !checker.IsRat(literals))
            {
                return $"cannot {(deletes ? "delete" : "derive")} ({string.Join(' ', literals)})";
            }

            if (literals.Length == 0)
            {
                return null;
            }

            if (!deletes)
            {
                checker.Add(literals);
            }
        }

        return "no empty clause";
    }

    private static IEnumerable<(bool Deletes, int[] Literals)> ReadText(byte[] proof)
    {
        foreach (string line in Encoding.ASCII.GetString(proof).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] words = line.Split(' ');
            Assert.Equal("0", words[^1]);
            bool deletes = words[0] == "d";
            yield return (deletes,
                [.. words[(deletes ? 1 : 0)..^1].Select(word => int.Parse(word, CultureInfo.InvariantCulture))]);
        }
    }

    private static IEnumerable<(bool Deletes, int[] Literals)> ReadBinary(byte[] proof)
    {
        using var reader = new BinaryReader(new MemoryStream(proof));
        while (reader.BaseStream.Position < proof.Length)
        {
            char kind = (char)reader.ReadByte();
            Assert.Contains(kind, "ad");
            List<int> literals = [];
            while (reader.Read7BitEncodedInt() is > 0 and int code)
            {
                literals.Add(code % 2 == 0 ? code / 2 : -(code / 2));
            }

            yield return (kind == 'd', [.. literals]);
        }
    }

    private static int[] KeyOf(int[] literals) => [.. literals.Order()];

    private void Add(int[] literals)
    {
        var lemma = new Lemma([.. literals.Distinct()]);
        int[] key = KeyOf(literals);
        _byLiterals.TryAdd(key, []);
        _byLiterals[key].Push(lemma);
        if (lemma.Literals.Length < 2)
        {
            _short.Add(lemma);
            return;
        }

        _watchers[_variables + lemma.Literals[0]].Add(lemma);
        _watchers[_variables + lemma.Literals[1]].Add(lemma);
    }

    private bool Delete(int[] literals)
    {
        if (!_byLiterals.TryGetValue(KeyOf(literals), out Stack<Lemma>? copies) || !copies.TryPop(out Lemma? lemma))
        {
            return false;
        }

        lemma.IsDeleted = true;
        _short.Remove(lemma);
        return true;
    }

    // Each resolvent on the first literal follows by unit propagation.
    private bool IsRat(int[] literals) => literals is [int pivot, ..] && _byLiterals.Values
        .SelectMany(copies => copies.Take(1))
        .Where(other => other.Literals.Contains(-pivot))
        .All(other => IsImplied([.. literals, .. other.Literals.Where(literal => literal != -pivot)]));

    // Every check starts from the empty assignment, so nothing outlives the clause that it came from.
    private bool IsImplied(int[] literals)
    {
        bool consistent = literals.All(literal => Assume(-literal))
            && _short.All(lemma => lemma.Literals is [int unit] && Assume(unit));
        for (int next = 0; consistent && next < _trail.Count; next++)
        {
            consistent = Propagate(-_trail[next]);
        }

        _trail.ForEach(literal => _isTrue[_variables + literal] = false);
        _trail.Clear();
        return !consistent;
    }

    private bool Assume(int literal)
    {
        if (!_isTrue[_variables + literal])
        {
            _isTrue[_variables + literal] = true;
            _trail.Add(literal);
        }

        return !IsFalse(literal);
    }

    private bool IsFalse(int literal) => _isTrue[_variables - literal];

    private bool Propagate(int falsified)
    {
        List<Lemma> watchers = _watchers[_variables + falsified];
        for (int i = watchers.Count - 1; i >= 0; i--)
        {
            if (watchers[i].IsDeleted || TryWatchAnother(watchers[i], falsified))
            {
                watchers[i] = watchers[^1];
                watchers.RemoveAt(watchers.Count - 1);
            }
            else if (!Assume(watchers[i].Literals[0]))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryWatchAnother(Lemma lemma, int falsified)
    {
        int[] literals = lemma.Literals;
        (literals[0], literals[1]) = (literals[0] == falsified ? literals[1] : literals[0], falsified);
        for (int i = 2; i < literals.Length; i++)
        {
            if (!IsFalse(literals[i]))
            {
                (literals[1], literals[i]) = (literals[i], falsified);
                _watchers[_variables + literals[1]].Add(lemma);
                return true;
            }
        }

        return false;
    }

    private sealed class Lemma(int[] literals)
    {
        public int[] Literals { get; } = literals;

        public bool IsDeleted { get; set; }
    }
}
