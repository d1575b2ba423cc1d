namespace Selector.Problems.Mip;

/// <summary>
/// A program as well-known solvers get it. A linear one with extreme numbers is tightened and scaled. Any other keeps
/// its numbers, so that a solver searches as it would on the user's file. The first columns are the user's.
/// </summary>
internal sealed class ScaledProgram
{
    private readonly LinearModel _original;
    private readonly Units? _units;

    /// <param name="original">The user's program.</param>
    /// <param name="cutoff">A cost. Solutions that cost more may be lost, which lets more large Ms shrink.</param>
    public ScaledProgram(LinearModel original, double cutoff = double.PositiveInfinity)
    {
        (_original, Model) = (original, original.Linearised());
        Scale = OriginalScale = Scale.Of(Model);
        if (Model.Extensions == Extensions.None && !IsModerate())
        {
            Model = Tightening.Of(Model, cutoff);
            _units = Units.Of(Model);
            Model = _units.Apply(Model);
            Scale = Scale.Of(Model);
        }
    }

    public LinearModel Model { get; }

    public Scale Scale { get; }

    public Scale OriginalScale { get; }

    /// <summary>The objective's scale factor: the user's value is the scaled value times this.</summary>
    public double ObjectiveUnit => _units?.Objective ?? 1;

    /// <summary>A column's scale factor: the user's value is the scaled value times this.</summary>
    public double UnitOf(int column) => _units?.Columns[column] ?? 1;

    /// <summary>A solution of the user's program as one of this.</summary>
    public double[] ValuesOf(double[] solution) =>
        [.. _original.Linearised(solution).Select((value, column) => value / UnitOf(column))];

    /// <summary>A claim about this program as one about the user's.</summary>
    public Claim Restore(Claim claim) => claim with
    {
        Solution = (claim.Solution as double[])?.Take(_original.Columns.Count)
            .Select((value, column) => value * UnitOf(column)).ToArray(),
        Objective = Restore(claim.Objective),
        Bound = Restore(claim.Bound),
    };

    // HiGHS calls numbers below 10⁻⁴ and above 10⁶ excessive. A large bound mostly stands for none, and does no harm.
    private bool IsModerate() =>
        Scale is { Smallest: >= 1e-4, Largest: < 1e5, Spread: < 1e5 }
        && Magnitudes.Of(Model.Rows.SelectMany(row => (double[])[row.Lower, row.Upper])).AreWithin(1e-4, 1e7)
        && Magnitudes.Of(Model.Columns.SelectMany(own => (double[])[own.Lower, own.Upper])).AreWithin(1e-4, 1e15)
        && Units.ObjectiveUnit(Magnitudes.Of(Model.Columns.Select(column => column.Cost))) == 1;

    // Solvers print 10²⁰ for a bound that they do not have.
    private decimal? Restore(decimal? value) => value is null || Math.Abs((double)value) >= LinearModel.Infinity ? null
        : ObjectiveUnit == 1 ? value
        : LinearModel.ToDecimal((double)value * ObjectiveUnit);
}
