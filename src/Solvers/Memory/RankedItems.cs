namespace Selector.Solvers.Memory;

/// <summary>
/// Numbers to be sorted by a rank. Each conflict sorts the variables that it bumps, and there a radix sort saves the
/// mispredicted branches of a comparing one. The sort is stable.
/// </summary>
internal sealed unsafe class RankedItems(Pool pool)
{
    private const int LongestInsertionSort = 40;
    private const int Digits = 256;

    private readonly Buffer<Entry> _entries = new(pool);
    private readonly Buffer<Entry> _spare = new(pool);
    private readonly int* _starts = pool.Take<int>(Digits);

    public int Count => _entries.Count;

    public int this[int index] => _entries[index].Item;

    public void Add(uint rank, int item) => _entries.Add(new Entry(rank, item));

    public void Clear() => _entries.Clear();

    /// <summary>Puts the lowest rank first.</summary>
    public void Sort()
    {
        if (Count <= LongestInsertionSort)
        {
            SortByInsertion(_entries.Items, Count);
        }
        else
        {
            _spare.Resize(Count);
            SortByRadix(_entries.Items, _spare.Items, Count);
        }
    }

    private static void SortByInsertion(Entry* entries, int count)
    {
        for (Entry* next = entries + 1; next < entries + count; next++)
        {
            Entry entry = *next;
            Entry* place = next;
            for (; place > entries && place[-1].Rank > entry.Rank; place--)
            {
                *place = place[-1];
            }

            *place = entry;
        }
    }

    private void SortByRadix(Entry* entries, Entry* spare, int count)
    {
        uint differing = 0;
        for (int i = 1; i < count; i++)
        {
            differing |= entries[i].Rank ^ entries->Rank;
        }

        Entry* sorted = entries;
        for (int shift = 0; shift < 32; shift += 8)
        {
            if ((byte)(differing >> shift) != 0)
            {
                Entry* target = sorted == entries ? spare : entries;
                Distribute(sorted, target, count, shift);
                sorted = target;
            }
        }

        if (sorted != entries)
        {
            _spare.Span.CopyTo(_entries.Span);
        }
    }

    private void Distribute(Entry* source, Entry* target, int count, int shift)
    {
        int* starts = _starts;
        new Span<int>(starts, Digits).Clear();
        for (int i = 0; i < count; i++)
        {
            starts[(byte)(source[i].Rank >> shift)]++;
        }

        for (int digit = 0, start = 0; digit < Digits; digit++)
        {
            int size = starts[digit];
            starts[digit] = start;
            start += size;
        }

        for (int i = 0; i < count; i++)
        {
            target[starts[(byte)(source[i].Rank >> shift)]++] = source[i];
        }
    }

    private readonly record struct Entry(uint Rank, int Item);
}
