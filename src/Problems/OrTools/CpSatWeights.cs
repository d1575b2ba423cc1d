using Google.OrTools.Sat;
using Selector.Cnf;
using Selector.Problems.MaxSat;

namespace Selector.Problems.OrTools;

/// <summary>
/// MaxSAT on CP-SAT. Each soft clause has a literal that is true where the clause is false, and bears its weight.
/// </summary>
internal sealed class CpSatWeights
{
    // Up to here a double holds every cost, as CP-SAT's bounds need. Its own sums have 62 bits.
    private const decimal MostExact = 1L << 53;
    private const int LowBits = 32;
    private const long Base = 1L << LowBits;

    private readonly MaxSatInstance _instance;
    private readonly SolverContext _context;
    private readonly CpModelProto _model;

    // cost = _constant + Σ weight · variable. A positive unit clause gives its variable a negative weight.
    private readonly Dictionary<int, decimal> _weights = [];
    private readonly decimal _constant;

    public CpSatWeights(MaxSatInstance instance, SolverContext context)
    {
        (_instance, _context) = (instance, context);
        _model = CpSatClauses.ModelOf(instance.Hard, Math.Max(1, instance.Variables));
        for (int clause = 0; clause < instance.Soft.ClauseCount; clause++)
        {
            int broken = instance.Soft[clause] is [int unit] ? -unit : Relax(instance.Soft[clause]);
            decimal weight = instance.Weights[clause];
            _constant += broken < 0 ? weight : 0;
            _weights[Math.Abs(broken)] = _weights.GetValueOrDefault(Math.Abs(broken)) + (Math.Sign(broken) * weight);
        }
    }

    public void Minimise()
    {
        if (_context.Best?.Solution is Assignment start)
        {
            int[] variables = [.. Enumerable.Range(0, _instance.Variables)];
            _model.SolutionHint =
                new() { Vars = { variables }, Values = { variables.Select(v => start.IsTrue(v + 1) ? 1L : 0) } };
        }

        CpSolverResponse response = _instance.TotalWeight <= MostExact ? InOneStage() : InTwoStages();
        if (response.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            bool isOptimal = response.Status == CpSolverStatus.Optimal && !ProgramRun.WidensGap(_context, gap: "0");
            Report(response, isOptimal ? ClaimKind.Optimal : ClaimKind.Feasible);
        }
        else if (response.Status == CpSolverStatus.Infeasible)
        {
            _context.Report(new Claim(ClaimKind.Infeasible));
        }
    }

    private int Relax(ReadOnlySpan<int> clause)
    {
        int broken = AddVariable(0, 1);
        _model.Constraints.Add(CpSatClauses.ClauseOf([.. clause, broken]));
        return broken;
    }

    private int AddVariable(long least, long most)
    {
        _model.Variables.Add(new IntegerVariableProto { Domain = { least, most } });
        return _model.Variables.Count;
    }

    private CpSolverResponse InOneStage() => Search(
        [.. _weights.Select(term => (term.Key, (long)term.Value))],
        (double)_constant,
        bound => _context.Report(new Claim(ClaimKind.Partial) { Bound = (long)Math.Ceiling(bound - 1e-6) }));

    /// <summary>
    /// With each weight as high · 2³² + low, the lows add up to carry · 2³² + rest. The least cost has the least sum of
    /// the highs and the carry, and then the least rest.
    /// </summary>
    private CpSolverResponse InTwoStages()
    {
        (int Variable, long Low)[] lows = [.. _weights.Select(term => (term.Key, (long)(term.Value % Base)))];
        int carry = AddVariable(-lows.Length - 1, lows.Length);
        int rest = AddVariable(0, Base - 1);
        Require([.. lows, (carry, -Base), (rest, -1)], 0);
        (int Variable, long Weight)[] highs =
            [.. _weights.Select(term => (term.Key, (long)((term.Value - (term.Value % Base)) / Base))), (carry, 1)];
        CpSolverResponse first = Search(highs, 0, bounded: null);
        if (first.Status != CpSolverStatus.Optimal)
        {
            return first;
        }

        Require(highs, highs.Sum(term => term.Weight * first.Solution[term.Variable - 1]));
        _model.SolutionHint =
            new() { Vars = { Enumerable.Range(0, first.Solution.Count) }, Values = { first.Solution } };
        return Search([(rest, 1)], 0, bounded: null);
    }

    private void Require((int Variable, long Weight)[] terms, long sum) => _model.Constraints.Add(new ConstraintProto
    {
        Linear = new()
        {
            Vars = { terms.Select(term => term.Variable - 1) },
            Coeffs = { terms.Select(term => term.Weight) },
            Domain = { sum, sum },
        },
    });

    private CpSolverResponse Search((int Variable, long Weight)[] terms, double constant, Action<double>? bounded)
    {
        terms = Array.FindAll(terms, term => term.Weight != 0);
        _model.Objective = terms.Length == 0 ? null : new CpObjectiveProto
        {
            Vars = { terms.Select(term => term.Variable - 1) },
            Coeffs = { terms.Select(term => term.Weight) },
            Offset = constant,
        };

        // Its presolving loses solutions of the row that joins the stages.
        string[] presets = ["linearization_level:2", "absolute_gap_limit:0"];
        presets = _instance.TotalWeight <= MostExact ? presets : [.. presets, "cp_model_presolve:false"];
        return CpSatSearch.Run(_model, presets, _context, found => Report(found, ClaimKind.Feasible), bounded);
    }

    private void Report(CpSolverResponse response, ClaimKind kind) => _context.Report(
        new Claim(kind) { Solution = CpSatClauses.AssignmentIn(response, Math.Max(1, _instance.Variables)) });
}
