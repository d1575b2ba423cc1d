namespace Selector.Selection;

/// <summary>Items in groups that can be merged: a disjoint-set forest with path halving.</summary>
internal sealed class Partition(int items)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, items)];

    /// <summary>Puts all items with the same key into one group. An item without a key stays where it is.</summary>
    public Partition JoinBy(Func<int, string?> keyOf)
    {
        Dictionary<string, int> firstWith = [];
        for (int item = 0; item < _parents.Length; item++)
        {
            if (keyOf(item) is { } key && !firstWith.TryAdd(key, item))
            {
                Join(firstWith[key], item);
            }
        }

        return this;
    }

    /// <summary>Each item's group. The groups are numbered from 0, in the order of their first items.</summary>
    public int[] Numbers()
    {
        var numbers = new int[_parents.Length];
        for (int item = 0, groups = 0; item < numbers.Length; item++)
        {
            numbers[item] = FirstOf(item) == item ? groups++ : numbers[FirstOf(item)];
        }

        return numbers;
    }

    private void Join(int a, int b)
    {
        (a, b) = (FirstOf(a), FirstOf(b));
        _parents[Math.Max(a, b)] = Math.Min(a, b);
    }

    private int FirstOf(int item)
    {
        while (_parents[item] != item)
        {
            item = _parents[item] = _parents[_parents[item]];
        }

        return item;
    }
}
