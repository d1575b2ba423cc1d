using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>
/// Branch and bound around a solver whose tolerances may accept an infeasible point, such as a binary of 10⁻⁸ beside a
/// big M. If its optimum is such a near miss, this branches on the integer at fault and solves each part anew, with
/// that integer's coefficients gone. An incumbent's cost often lets a big M shrink, and the search then restarts once
/// with that cutoff. Mostly the first optimum holds, and the solver is called once.
/// </summary>
internal sealed class Refinement(MipInstance instance, SolverContext context, Action<ProgramRun> solve)
{
    private readonly LinearModel _model = instance.Model.Linearised();
    private readonly bool _hasLargeM = MipSolvers.OfScip.DoubtOf(instance) is { Lapses: false };
    private readonly Stack<Part> _open = [];
    private Claim? _best;
    private bool _hasRestarted;

    private double Cutoff => (double?)_best?.Cost ?? double.PositiveInfinity;

    public void Solve()
    {
        var root = new Part([]);
        _open.Push(root);
        while (_open.TryPop(out Part? part))
        {
            bool isRoot = ReferenceEquals(part, root);
            switch (IsReached(part.Bound) ? new Claim(ClaimKind.Infeasible) : Search(part, isRoot))
            {
                case { Kind: ClaimKind.Infeasible } when !isRoot:
                    break;
                case { Kind: ClaimKind.Optimal, Solution: double[] point }:
                    if (!TryClose(part, point))
                    {
                        return;
                    }

                    break;
                case { } verdict when isRoot:
                    context.Report(verdict);
                    return;
                default:
                    return;
            }
        }

        context.Report(_best is null ? new Claim(ClaimKind.Infeasible) : _best with { Kind = ClaimKind.Optimal });
    }

    /// <summary>
    /// Prunes a part if the incumbent meets its optimum, and else splits it or restarts. False if none is possible.
    /// </summary>
    private bool TryClose(Part part, double[] point)
    {
        if (LinearModel.ToDecimal(_model.Sign * _model.ObjectiveOf(point)) is not { } cost)
        {
            return false;
        }

        Part[] parts = IsReached(cost) ? [] : Split(part with { Bound = cost }, point);
        if (!_hasRestarted && _best is not null && (parts.Length > 0 || CutoffShrinksAnM()))
        {
            _hasRestarted = true;
            _open.Clear();
            parts = [new Part([])];
        }

        Array.ForEach(parts, _open.Push);
        return parts.Length > 0 || IsReached(cost);
    }

    private bool CutoffShrinksAnM() =>
        _hasLargeM && new ScaledProgram(_model, Cutoff).Scale.Spread * 1e3 < instance.Copy.Scale.Spread;

    private static Part[] Around(Part part, int column, double point, (double Lower, double Upper) range)
    {
        double value = Math.Clamp(Math.Round(point), range.Lower, range.Upper);
        (double Lower, double Upper)[] ranges = [(value, value), (range.Lower, value - 1), (value + 1, range.Upper)];
        return
        [
            .. ranges.Where(own => own.Lower <= own.Upper)
                .Select(own => part with { Ranges = new(part.Ranges) { [column] = own } }),
        ];
    }

    private bool IsReached(decimal? bound) =>
        _best is not null && bound is not null && !_best.IsBelow(bound, _best.Cost, Referee.OptimalityTolerance);

    /// <summary>The solver's verdict on a part, if it has one. Its solutions are passed on as they come.</summary>
    private Claim? Search(Part part, bool isRoot)
    {
        Column Narrowed(Column column, int number) => part.Ranges.TryGetValue(number, out var range)
            ? column with { Lower = range.Lower, Upper = range.Upper }
            : column;

        ScaledProgram program = isRoot && ReferenceEquals(_model, instance.Model)
            ? instance.Copy
            : new(_model with { Columns = [.. _model.Columns.Select(Narrowed)] }, Cutoff);
        Claim? verdict = null;
        solve(new ProgramRun(program.Model, context, MipSolvers.GapOf(instance), Hear)
        {
            ValuesOf = best =>
                isRoot && best.Solution is double[] values ? program.ValuesOf(instance.Model.Linearised(values)) : null,
            IsStrict = part.IsStrict,
        });
        return verdict;

        void Hear(Claim scaled)
        {
            Claim claim = program.Restore(scaled);
            verdict = claim.Kind is ClaimKind.Feasible or ClaimKind.Partial ? verdict : claim;
            if (claim.IsFeasible)
            {
                Offer(claim);
            }
            else if (claim.Kind == ClaimKind.Partial && isRoot && !_hasLargeM)
            {
                context.Report(claim);
            }
        }
    }

    private void Offer(Claim claim)
    {
        Finding found = instance.Verify(claim with { Kind = ClaimKind.Feasible, Objective = null });
        if (found.Verification == Verification.Checked && !(_best?.Cost <= found.Claim.Cost))
        {
            context.Report(_best = found.Claim);
        }
    }

    /// <summary>Parts that together hold the solutions of one, and in which a near miss is less likely.</summary>
    private Part[] Split(Part part, double[] point)
    {
        (double Lower, double Upper) RangeOf(int column) =>
            part.Ranges.GetValueOrDefault(column, _model.Columns[column].Range);
        bool IsFree(int column) => _model.Columns[column].IsInteger && RangeOf(column).Lower < RangeOf(column).Upper;
        double Leak(int column) => Math.Abs(point[column] - Math.Round(point[column]));

        Feasibility check = instance.Feasibility;
        double[] rounded = check.Rounded(point[..instance.Model.Columns.Count], isForced: true);
        int row = check.FaultOf(rounded, Tolerance.Strict)?.Row ?? -1;
        IEnumerable<int> inRow = row < 0 ? [] : check.Rows.IndicesOf(row).ToArray()
            .Zip(check.Rows.ValuesOf(row).ToArray())
            .OrderByDescending(entry => (Math.Abs(entry.Second) * Leak(entry.First), Math.Abs(entry.Second)))
            .Select(entry => entry.First);
        IEnumerable<int> others = Enumerable.Range(0, point.Length)
            .Where(column => part.IsStrict || Leak(column) > 0).OrderByDescending(Leak);
        return inRow.Concat(others).FirstOrDefault(IsFree, -1) is >= 0 and int chosen
            ? Around(part, chosen, point[chosen], RangeOf(chosen))
            : part.IsStrict ? [] : [part with { IsStrict = true }];
    }

    /// <summary>The program with some integers' ranges narrowed.</summary>
    private sealed record Part(Dictionary<int, (double Lower, double Upper)> Ranges)
    {
        /// <summary>A cost below which it has no solution.</summary>
        public decimal? Bound { get; init; }

        /// <summary>Whether the solver's tolerances are narrowed too.</summary>
        public bool IsStrict { get; init; }
    }
}
