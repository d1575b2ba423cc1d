using Selector.Foundation;

namespace Selector.Selection;

/// <summary>Deals whole groups of items to folds of about one size.</summary>
internal static class GroupFolds
{
    /// <summary>
    /// Each item's fold, counted from 1. Each group in turn joins the smallest fold. Groups of more than half a fold go
    /// first, the largest first, and the seed orders the rest.
    /// </summary>
    /// <param name="groups">Each item's group.</param>
    /// <param name="count">The number of folds, unless some are given.</param>
    /// <param name="seed">Orders the groups.</param>
    /// <param name="given">An item's fold, where that is fixed. The rest of its group follows it.</param>
    public static int[] Deal(int[] groups, int count, int seed, Func<int, int?>? given = null)
    {
        int[] folds = [.. Enumerable.Range(0, groups.Length).Select(item => given?.Invoke(item) ?? 0)];
        SortedDictionary<int, int> sizes = new(folds.Where(fold => fold > 0).CountBy(fold => fold).ToDictionary());
        if (sizes.Count == 0)
        {
            sizes = new(Enumerable.Range(1, count).ToDictionary(fold => fold, _ => 0));
        }

        int[][] members = [.. Enumerable.Range(0, groups.Length).GroupBy(i => groups[i], (_, own) => own.ToArray())];
        int[] order = [.. Enumerable.Range(0, members.Length)];
        new SplitMix(seed, stream: -4).Draw(order, order.Length);
        int large = groups.Length / (2 * sizes.Count);
        foreach (int[] group in order.Select(g => members[g]).OrderByDescending(g => Math.Max(g.Length, large)))
        {
            int fold = group.Max(item => folds[item]) is int taken and > 0 ? taken : sizes.MinBy(f => f.Value).Key;
            foreach (int item in group.Where(item => folds[item] == 0))
            {
                folds[item] = fold;
                sizes[fold]++;
            }
        }

        return folds;
    }
}
