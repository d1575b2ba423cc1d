using System.Runtime.CompilerServices;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// A score for each variable, and a binary heap of some of the variables with the highest score on top.
/// </summary>
internal sealed unsafe class VariableHeap(int variables, Pool pool)
{
    // The heap starts at place 1, so place 0 means that a variable is not in it.
    private readonly int* _heap = pool.Take<int>(variables + 2);
    private readonly int* _places = pool.Take<int>(variables);
    private readonly double* _scores = pool.Take<double>(variables);
    private int _count;

    public bool IsEmpty => _count == 0;

    public int Top => _heap[1];

    public double ScoreOf(int variable) => _scores[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(int variable)
    {
        if (_places[variable] == 0)
        {
            SiftUp(variable, ++_count);
        }
    }

    public int Pop()
    {
        int top = Top;
        int last = _heap[_count--];
        SiftDown(last, 1);
        _places[top] = 0;
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int variable, double score)
    {
        _scores[variable] = score;
        if (_places[variable] != 0)
        {
            SiftUp(variable, _places[variable]);
        }
    }

    public void SetScore(int variable, double score)
    {
        Raise(variable, score);
        if (_places[variable] != 0)
        {
            SiftDown(variable, _places[variable]);
        }
    }

    public void Scale(double factor)
    {
        for (int variable = 0; variable < variables; variable++)
        {
            _scores[variable] *= factor;
        }
    }

    private void SiftUp(int variable, int place)
    {
        int* heap = _heap;
        int* places = _places;
        double* scores = _scores;
        double score = scores[variable];
        for (; place > 1 && scores[heap[place >> 1]] < score; place >>= 1)
        {
            int parent = heap[place >> 1];
            heap[place] = parent;
            places[parent] = place;
        }

        heap[place] = variable;
        places[variable] = place;
    }

    private void SiftDown(int variable, int place)
    {
        int* heap = _heap;
        int* places = _places;
        double* scores = _scores;
        double score = scores[variable];

        // A sentinel after the last entry saves the test for a missing right child.
        heap[_count + 1] = variable;
        for (int child = 2 * place; child <= _count; child = 2 * place)
        {
            child += scores[heap[child + 1]] > scores[heap[child]] ? 1 : 0;
            int larger = heap[child];
            if (scores[larger] <= score)
            {
                break;
            }

            heap[place] = larger;
            places[larger] = place;
            place = child;
        }

        heap[place] = variable;
        places[variable] = place;
    }
}
