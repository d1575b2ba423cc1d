using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers.Memory;

namespace Selector.Solvers.LocalSearch;

/// <summary>
/// Balint and Fröhlich's local search. It flips the best promising variable. Where there is none, it draws a variable
/// from a random unsatisfied clause, with a chance in proportion to c1^score · (1 + (age / c3)^c2), and changes the
/// clause weights.
/// </summary>
internal sealed unsafe class Sparrow
{
    /// <summary>Scores are clamped to ± this for the table of c1^score.</summary>
    private const int FarthestScore = 64;

    private readonly WalkFormula _formula;
    private readonly SparrowConstants _constants;
    private readonly WeightedAssignment _assignment;
    private readonly double* _powerOfScore;
    private readonly double* _summedChances;
    private readonly double _perAge;
    private SplitMix _random;

    public Sparrow(WalkFormula formula, SparrowConstants constants, SplitMix random, Pool pool)
    {
        _formula = formula;
        _constants = constants;
        _random = random;
        _perAge = 1 / constants.C3;
        _assignment = new WeightedAssignment(formula, pool);
        _summedChances = pool.Take<double>(formula.LongestClause);
        _powerOfScore = pool.Take<double>((2 * FarthestScore) + 1) + FarthestScore;
        _powerOfScore[0] = 1;
        for (int score = 1; score <= FarthestScore; score++)
        {
            _powerOfScore[score] = _powerOfScore[score - 1] * constants.C1;
            _powerOfScore[-score] = 1 / _powerOfScore[score];
        }

        Best = new BestAssignment(formula.Variables, pool);
    }

    /// <summary>The best assignment since the first start.</summary>
    public BestAssignment Best { get; }

    public int Unsatisfied => _assignment.Unsatisfied;

    public long Flips => _assignment.Flips;

    public long Ticks => _assignment.Ticks;

    /// <summary>Starts or restarts from these values, 1 or -1 for each variable.</summary>
    public void StartFrom(ReadOnlySpan<sbyte> values)
    {
        _assignment.Reset(values);
        Best.NoteRestart();
        RecordIfBest();
    }

    /// <summary>Makes so many flips, or fewer if they satisfy the formula.</summary>
    public void Run(long flips)
    {
        for (; flips > 0 && Unsatisfied > 0; flips--)
        {
            int variable = _assignment.BestPromising();
            if (variable < 0)
            {
                variable = Draw(_formula.LiteralsOf(_assignment.UnsatisfiedClause(_random.Below(Unsatisfied))));
                ChangeWeights();
            }

            _assignment.Flip(variable);
            Best.NoteFlip(variable);
            RecordIfBest();
        }
    }

    private int Draw(ReadOnlySpan<int> clause)
    {
        double sum = 0;
        for (int i = 0; i < clause.Length; i++)
        {
            sum += ChanceOf(_assignment.Variables + Literal.Variable(clause[i]));
            _summedChances[i] = sum;
        }

        double drawn = _random.Fraction() * sum;
        int place = 0;
        for (int i = 0; i < clause.Length - 1; i++)
        {
            place += _summedChances[i] <= drawn ? 1 : 0;
        }

        return Literal.Variable(clause[place]);
    }

    private double ChanceOf(VariableState* variable)
    {
        double age = (Flips - variable->FlippedAt) * _perAge;
        double powerOfAge = age;
        for (int exponent = 1; exponent < _constants.C2; exponent++)
        {
            powerOfAge *= age;
        }

        return _powerOfScore[Math.Max(-FarthestScore, Math.Min(FarthestScore, variable->Score))] * (1 + powerOfAge);
    }

    private void ChangeWeights()
    {
        if (_random.Fraction() < _constants.Ps)
        {
            _assignment.SmoothWeights();
        }
        else
        {
            _assignment.RaiseWeights();
        }
    }

    private void RecordIfBest()
    {
        if (Unsatisfied < Best.Unsatisfied)
        {
            Best.Record(_assignment.Values, Unsatisfied);
        }
    }
}
