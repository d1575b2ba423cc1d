using System.Diagnostics;
using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

// Unit propagation with two watched literals. Most of the running time is spent here.
internal sealed unsafe partial class Solver
{
    // Watches whose new list is full wait here, so that the inner loop makes no call and keeps its registers.
    private DelayedWatch* _delayed;
    private int _delayedCount;
    private int _delayedCapacity;

    /// <summary>
    /// A long clause that forces nothing for now, since it is being vivified; or <see cref="Clause.None"/>.
    /// </summary>
    public int Ignored { get; set; } = Clause.None;

    /// <summary>Propagates to a fixed point. Returns a falsified clause, or <see cref="Clause.None"/>.</summary>
    public int Propagate()
    {
        Trail trail = Trail;
        int conflict = Clause.None;
        int position = trail.Propagated;
        long visited = 0;
        while (conflict == Clause.None && position < trail.Count)
        {
            int falsified = Literal.Not(trail.Literals[position++]);
            LiteralLists<Watch>.List* watches = Watches[falsified];
            if (watches->Count > _delayedCapacity)
            {
                _delayedCapacity = 2 * watches->Count;
                _delayed = Pool.TakeUncleared<DelayedWatch>(_delayedCapacity);
            }

            visited += watches->Count;
            conflict = Visit(watches, falsified);
            while (_delayedCount > 0)
            {
                DelayedWatch delayed = _delayed[--_delayedCount];
                Watches.Add(delayed.Literal, delayed.Watch);
            }
        }

        int propagations = position - trail.Propagated;
        Statistics.Propagations += propagations;
        Ticks += (4L * propagations) + visited;
        trail.Propagated = position;
        return conflict;
    }

    /// <summary>Propagates on level 0. Returns false if the formula is refuted, as a conflict there shows.</summary>
    public bool PropagateUnits()
    {
        Debug.Assert(Trail.Level == 0);
        if (!IsRefuted && Propagate() != Clause.None)
        {
            Refute();
        }

        return !IsRefuted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Attach(int reference)
    {
        Clause* clause = Arena[reference];
        int first = clause->Literals[0];
        int second = clause->Literals[1];
        Watches.Add(first, new Watch(second, reference, clause->Size == 2));
        Watches.Add(second, new Watch(first, reference, clause->Size == 2));
    }

    /// <summary>
    /// Visits the watches of a false literal. Each clause that is not satisfied gets a new watch, or else is a unit or
    /// the conflict that is returned.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Visit(LiteralLists<Watch>.List* watches, int falsified)
    {
        sbyte* values = Trail.Values;
        Watch* read = watches->Items;
        Watch* end = read + watches->Count;
        Watch* write = read;
        int conflict = Clause.None;
        while (read != end)
        {
            Watch watch = *read;
            *write++ = *read++;
            int other = watch.Blocker;
            int otherValue = values[other];
            if (otherValue > 0)
            {
                continue;
            }

            int reference = watch.Reference;
            if (!watch.IsBinary)
            {
                Clause* clause = Arena[reference];
                other = clause->Literals[0] ^ clause->Literals[1] ^ falsified;
                otherValue = values[other];
                if (otherValue > 0)
                {
                    write[-1].Blocker = other;
                    continue;
                }

                int* replacement = FindUnfalsified(clause, values);
                if (replacement != null)
                {
                    int literal = *replacement;
                    *replacement = falsified;
                    clause->Literals[0] = other;
                    clause->Literals[1] = literal;
                    AddWithoutGrowing(literal, new Watch(other, reference, binary: false));
                    write--;
                    continue;
                }

                if (reference == Ignored)
                {
                    continue;
                }
            }

            if (otherValue < 0)
            {
                conflict = reference;
                break;
            }

            Trail.Assign(other, reference);
        }

        while (read != end)
        {
            *write++ = *read++;
        }

        watches->Count = (int)((nuint)((byte*)write - (byte*)watches->Items) / (nuint)sizeof(Watch));
        return conflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* FindUnfalsified(Clause* clause, sbyte* values)
    {
        int* literals = clause->Literals;
        nint position = clause->Searched;
        do
        {
            if (values[literals[position]] >= 0)
            {
                clause->Searched = (int)position;
                return literals + position;
            }
        }
        while (++position < clause->Size);

        for (position = 2; position < clause->Searched; position++)
        {
            if (values[literals[position]] >= 0)
            {
                clause->Searched = (int)position;
                return literals + position;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWithoutGrowing(int literal, Watch watch)
    {
        LiteralLists<Watch>.List* list = Watches[literal];
        if (list->Count < list->Capacity)
        {
            list->Items[list->Count++] = watch;
        }
        else
        {
            _delayed[_delayedCount++] = new DelayedWatch(literal, watch);
        }
    }

    private readonly record struct DelayedWatch(int Literal, Watch Watch);
}
