using System.Globalization;
using Selector.Foundation;

namespace Selector.Problems.MaxSat;

/// <summary>
/// Writes an instance with the same solutions and costs, and without what solvers disagree on: weights of 0, empty
/// clauses, tautologies and repeated literals.
/// </summary>
internal static class WcnfWriter
{
    public static void Write(MaxSatInstance instance, bool hasHeader, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        string top = hasHeader ? Words.Exact(instance.TotalWeight + 1) : "h";
        if (hasHeader)
        {
            long count = 0;
            ForEachClause(instance, (_, _) => count++);
            text.WriteLine(FormattableString.Invariant($"p wcnf {Math.Max(1, instance.Variables)} {count} {top}"));
        }
        else
        {
            text.WriteLine("c MaxSAT");
        }

        ForEachClause(instance, (weight, clause) =>
        {
            text.Write(weight?.ToString(CultureInfo.InvariantCulture) ?? top);
            Span<char> digits = stackalloc char[12];
            foreach (int literal in clause)
            {
                literal.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
                text.Write(' ');
                text.Write(digits[..length]);
            }

            text.WriteLine(" 0");
        });
    }

    /// <summary>Gives each clause as it is written out, with its weight, which is null for a hard one.</summary>
    public static void ForEachClause(MaxSatInstance instance, Action<ulong?, List<int>> take)
    {
        List<int> tidy = [];
        sbyte[] signs = new sbyte[instance.Variables + 1];
        for (int clause = 0; clause < instance.Hard.ClauseCount; clause++)
        {
            Give(null, instance.Hard[clause]);
        }

        for (int clause = 0; clause < instance.Soft.ClauseCount; clause++)
        {
            Give(instance.Weights[clause], instance.Soft[clause]);
        }

        void Give(ulong? weight, ReadOnlySpan<int> clause)
        {
            if (weight == 0 || !TryTidy(clause, tidy, signs))
            {
                return;
            }

            // An empty clause becomes the units -1 and 1, of which every assignment leaves just one false.
            if (tidy.Count == 0)
            {
                take(weight, [-1]);
                tidy.Add(1);
            }

            take(weight, tidy);
        }
    }

    /// <summary>Leaves each literal once; false for a tautology.</summary>
    private static bool TryTidy(ReadOnlySpan<int> clause, List<int> tidy, sbyte[] signs)
    {
        bool isTautology = false;
        tidy.Clear();
        foreach (int literal in clause)
        {
            ref sbyte sign = ref signs[Math.Abs(literal)];
            isTautology |= sign == -Math.Sign(literal);
            if (sign == 0)
            {
                sign = (sbyte)Math.Sign(literal);
                tidy.Add(literal);
            }
        }

        tidy.ForEach(literal => signs[Math.Abs(literal)] = 0);
        return !isTautology;
    }
}
