using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Selector.Scheduling.Hedging;

/// <summary>
/// The chance that an instance stays unsolved, given each solver's time. The instance is taken to be like one of the
/// cases, drawn by weight, on which the solvers then succeed independently as <see cref="UncertainRuns"/> says.
/// </summary>
internal sealed class TimeoutRisk : IDisposable
{
    // The same on every processor, so that sums are taken in one order.
    private const int Lanes = 8;

    private readonly UncertainRuns _runs;
    private readonly double[] _seconds;

    // A row of floats for each solver. It is pooled, to spare the garbage collector an array for each plan.
    private readonly byte[] _powers;

    // Like those rows, these hold one number for each case, padded to whole vectors.
    private readonly float[] _open;
    private readonly float[] _openWithout;
    private int _leftOut = -1;

    /// <summary>The risk after the solvers have had <paramref name="spent"/> seconds without success.</summary>
    public TimeoutRisk(UncertainRuns runs, ReadOnlySpan<SampleCase> cases, double[] spent)
    {
        int width = (cases.Length + Lanes - 1) / Lanes * Lanes;
        (_runs, _seconds) = (runs, new double[spent.Length]);
        (_open, _openWithout) = (new float[width], new float[width]);
        _powers = ArrayPool<byte>.Shared.Rent(checked(spent.Length * width * sizeof(float)));
        Span<float> powers = MemoryMarshal.Cast<byte, float>(_powers.AsSpan());
        for (int i = 0; i < width; i++)
        {
            (int instance, float weight, float slowdown) = i < cases.Length ? cases[i] : new SampleCase(0, 0);
            Risk += _open[i] = weight;
            ReadOnlySpan<float> row = runs.PowersOf(instance);
            for (int solver = 0; solver < row.Length; solver++)
            {
                powers[(solver * width) + i] = row[solver] * slowdown;
            }
        }

        for (int solver = 0; solver < spent.Length; solver++)
        {
            Set(solver, spent[solver]);
        }
    }

    /// <summary>The weighted chance that no solver succeeds in its time.</summary>
    public double Risk { get; private set; }

    /// <summary>
    /// For each case, its weight times the chance that it is still unsolved. They sum to <see cref="Risk"/>.
    /// </summary>
    public ReadOnlySpan<float> Open => _open;

    /// <summary>A solver's time, with what it had spent before.</summary>
    public double SecondsOf(int solver) => _seconds[solver];

    public void Set(int solver, double seconds)
    {
        if (seconds != _seconds[solver])
        {
            Risk = Apply(OpenWithout(solver), solver, seconds);
            (_seconds[solver], _leftOut) = (seconds, -1);
        }
    }

    /// <summary>What <see cref="Risk"/> would be if one solver had another time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double RiskWith(int solver, double seconds)
    {
        ReadOnlySpan<Vector256<float>> without = Vectors(OpenWithout(solver));
        ReadOnlySpan<Vector256<float>> powers = PowersOf(solver);
        var power = Vector256.Create(_runs.FourthPower(seconds));
        Vector256<float> risk = Vector256<float>.Zero;
        for (int i = 0; i < powers.Length; i++)
        {
            risk += without[i] * Failure(power, powers[i]);
        }

        return Vector256.Sum(risk);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_powers);

    /// <summary>The chance of a failure, from the powers of the time given and the time recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Failure(Vector256<float> given, Vector256<float> needed) =>
        Vector256<float>.One - (UncertainRuns.Certainty * given / (given + needed));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<float>> Vectors(Span<float> numbers) =>
        MemoryMarshal.Cast<float, Vector256<float>>(numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<float>> PowersOf(int solver) =>
        Vectors(MemoryMarshal.Cast<byte, float>(_powers.AsSpan()).Slice(solver * _open.Length, _open.Length));

    /// <summary>
    /// Sets <see cref="Open"/> to the weights times the solver's chance of failure, and returns the sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Apply(float[] before, int solver, double seconds)
    {
        ReadOnlySpan<Vector256<float>> without = Vectors(before);
        ReadOnlySpan<Vector256<float>> powers = PowersOf(solver);
        Span<Vector256<float>> open = Vectors(_open);
        var power = Vector256.Create(_runs.FourthPower(seconds));
        Vector256<float> risk = Vector256<float>.Zero;
        for (int i = 0; i < powers.Length; i++)
        {
            risk += open[i] = without[i] * Failure(power, powers[i]);
        }

        return Vector256.Sum(risk);
    }

    // Callers ask about one solver many times in a row, so the last answer is kept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] OpenWithout(int solver)
    {
        if (_seconds[solver] == 0)
        {
            return _open;
        }

        if (solver != _leftOut)
        {
            ReadOnlySpan<Vector256<float>> open = Vectors(_open);
            ReadOnlySpan<Vector256<float>> powers = PowersOf(solver);
            Span<Vector256<float>> without = Vectors(_openWithout);
            var power = Vector256.Create(_runs.FourthPower(_seconds[solver]));
            for (int i = 0; i < powers.Length; i++)
            {
                without[i] = open[i] / Failure(power, powers[i]);
            }

            _leftOut = solver;
        }

        return _openWithout;
    }
}
