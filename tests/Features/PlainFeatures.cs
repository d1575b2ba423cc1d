namespace Selector.Features.Tests;

/// <summary>The 44 features after Pre, straight from their definition. It shares no code with the product.</summary>
internal sealed class PlainFeatures
{
    public PlainFeatures(int[][] clauses)
    {
        int[] variables = [.. clauses.SelectMany(c => c).Select(Math.Abs).Distinct()];
        (double n, double m) = (variables.Length, clauses.Length);
        int[][] horn = Array.FindAll(clauses, c => c.Count(l => l > 0) <= 1);

        Values["vars_clauses_ratio"] = n / m;
        Fractions("POSNEG_RATIO_CLAUSE", clauses.Select(c => Imbalance(c.Count(l => l > 0), c.Count(l => l < 0))));
        Counts("VCG_CLAUSE", clauses.Select(c => c.Length), n);
        Values["UNARY"] = clauses.Count(c => c.Length == 1) / m;
        Values["BINARYp"] = clauses.Count(c => c.Length <= 2) / m;
        Values["TRINARYp"] = clauses.Count(c => c.Length <= 3) / m;

        Counts("VCG_VAR", variables.Select(v => Holding(clauses, v).Count()), m);
        Fractions("POSNEG_RATIO_VAR", variables.Select(v => Imbalance(Occurrences(v), Occurrences(-v))));
        Counts("HORNY_VAR", variables.Select(v => Holding(horn, v).Count()), m);
        Values["horn_clauses_fraction"] = horn.Length / m;
        Counts("VG", variables.Select(v => Holding(clauses, v).SelectMany(c => c).DistinctBy(Math.Abs).Count() - 1), m);

        bool[][] adjacent = [.. clauses.Select(c => Array.ConvertAll(clauses, d => c.Any(l => d.Contains(-l))))];
        int[] all = [.. Enumerable.Range(0, clauses.Length)];
        int[][] neighbours = Array.ConvertAll(all, c => Array.FindAll(all, d => adjacent[c][d]));
        Counts("CG", neighbours.Select(a => a.Length), m);
        Fractions("cluster_coeff", all.Select(c => Clustering([c, .. neighbours[c]], adjacent)));
        Work = neighbours.Sum(a => a.Length * (a.Length + 1L) / 2);

        int Occurrences(int literal) => clauses.Count(c => c.Contains(literal));
    }

    public Dictionary<string, double> Values { get; } = [];

    /// <summary>The pairs that SATzilla examines for the clause graph.</summary>
    public long Work { get; }

    private static IEnumerable<int[]> Holding(int[][] clauses, int v) =>
        clauses.Where(c => c.Contains(v) || c.Contains(-v));

    private static double Imbalance(int a, int b) => (double)Math.Abs(a - b) / (a + b);

    private static double Clustering(int[] members, bool[][] adjacent)
    {
        int orderedPairs = members.Sum(c => members.Count(d => adjacent[c][d]));
        return members.Length == 1 ? 0 : (double)orderedPairs / (members.Length * (members.Length - 1));
    }

    private void Counts(string name, IEnumerable<int> counts, double scale) =>
        Summarise(name, [.. counts.Select(count => count / scale)], x => x);

    private void Fractions(string name, IEnumerable<double> fractions) =>
        Summarise(name, [.. fractions], x => Math.Floor(x / 0.01));

    private void Summarise(string name, double[] list, Func<double, double> classOf)
    {
        double mean = list.Average();
        double deviation = Math.Sqrt(list.Average(x => (x - mean) * (x - mean)));
        Values[$"{name}_mean"] = mean;
        Values[$"{name}_stdev"] = deviation;
        Values[$"{name}_coeff_variation"] = mean < 1e-10 && deviation < 1e-10 ? 0 : deviation / mean;
        Values[$"{name}_min"] = list.Min();
        Values[$"{name}_max"] = list.Max();
        Values[$"{name}_entropy"] = -list.CountBy(classOf)
            .Select(members => (double)members.Value / list.Length)
            .Sum(share => share * Math.Log(share));
    }
}
