using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Selector.Scheduling.Hedging;

/// <summary>
/// The chance that an instance stays unsolved, given each solver's time. The instance is taken to be like one of the
/// stand-ins, drawn by weight, on which the solvers then succeed independently as <see cref="UncertainRuns"/> says.
/// </summary>
internal sealed class Outlook
{
    private readonly UncertainRuns _runs;
    private readonly int _width;
    private readonly double[] _seconds;

    // These hold one number for each instance, in whole vectors; the first two have such a row for each solver.
    private readonly Vector<float>[] _powers;
    private readonly Vector<float>[] _failures;
    private readonly Vector<float>[] _open;
    private readonly Vector<float>[] _openWithout;
    private int _leftOut = -1;

    /// <summary>The outlook after the solvers have had <paramref name="spent"/> seconds without success.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outlook(UncertainRuns runs, List<StandIn> standIns, double[] spent)
    {
        _runs = runs;
        _width = (standIns.Count + Vector<float>.Count - 1) / Vector<float>.Count;
        _seconds = new double[spent.Length];
        (_open, _openWithout) = (new Vector<float>[_width], new Vector<float>[_width]);
        (_powers, _failures) = (new Vector<float>[spent.Length * _width], new Vector<float>[spent.Length * _width]);
        Array.Fill(_powers, Vector<float>.One);
        Array.Fill(_failures, Vector<float>.One);
        Span<float> powers = Numbers(_powers);
        for (int i = 0; i < standIns.Count; i++)
        {
            (int instance, float weight, float slowdown) = standIns[i];
            Risk += Numbers(_open)[i] = weight;
            ReadOnlySpan<float> row = runs.Powers.Row(instance);
            for (int solver = 0; solver < row.Length; solver++)
            {
                powers[(solver * _width * Vector<float>.Count) + i] = row[solver] * slowdown;
            }
        }

        for (int solver = 0; solver < spent.Length; solver++)
        {
            Set(solver, spent[solver]);
        }
    }

    /// <summary>The weighted chance that no solver succeeds in its time.</summary>
    public double Risk { get; private set; }

    /// <summary>For each stand-in, its part in <see cref="Risk"/>.</summary>
    public ReadOnlySpan<float> Open => Numbers(_open);

    /// <summary>A solver's time, with what it had spent before.</summary>
    public double SecondsOf(int solver) => _seconds[solver];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int solver, double seconds)
    {
        if (seconds == _seconds[solver])
        {
            return;
        }

        (Vector<float> power, Vector<float> reach) = Terms(seconds);
        ReadOnlySpan<Vector<float>> without = OpenWithout(solver);
        Span<Vector<float>> failures = Row(_failures, solver);
        ReadOnlySpan<Vector<float>> powers = Row(_powers, solver);
        Vector<float> risk = Vector<float>.Zero;
        for (int i = 0; i < failures.Length; i++)
        {
            failures[i] = Vector<float>.One - (reach / (power + powers[i]));
            risk += _open[i] = without[i] * failures[i];
        }

        (_seconds[solver], Risk, _leftOut) = (seconds, Vector.Sum(risk), -1);
    }

    /// <summary>What <see cref="Risk"/> would be if one solver had another time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RiskWith(int solver, double seconds)
    {
        (Vector<float> power, Vector<float> reach) = Terms(seconds);
        ReadOnlySpan<Vector<float>> without = OpenWithout(solver);
        ReadOnlySpan<Vector<float>> powers = Row(_powers, solver);
        Vector<float> risk = Vector<float>.Zero;
        for (int i = 0; i < powers.Length; i++)
        {
            risk += without[i] * (Vector<float>.One - (reach / (power + powers[i])));
        }

        return Vector.Sum(risk);
    }

    private static Span<float> Numbers(Vector<float>[] vectors) =>
        MemoryMarshal.Cast<Vector<float>, float>(vectors.AsSpan());

    private Span<Vector<float>> Row(Vector<float>[] rows, int solver) => rows.AsSpan(solver * _width, _width);

    private (Vector<float> Power, Vector<float> Reach) Terms(double seconds)
    {
        float power = _runs.Power(Math.Max(0, seconds));
        return (new Vector<float>(power), new Vector<float>((float)UncertainRuns.Certainty * power));
    }

    // Callers ask about one solver many times in a row, so the last answer is kept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float>[] OpenWithout(int solver)
    {
        if (_seconds[solver] == 0)
        {
            return _open;
        }

        if (solver != _leftOut)
        {
            ReadOnlySpan<Vector<float>> failures = Row(_failures, solver);
            for (int i = 0; i < failures.Length; i++)
            {
                _openWithout[i] = _open[i] / failures[i];
            }

            _leftOut = solver;
        }

        return _openWithout;
    }
}
