using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation.Splitting;

/// <summary>A scenario's instances in folds.</summary>
internal sealed class FoldAssignment
{
    /// <summary>The fold of the instances that are only trained on.</summary>
    private const int NeverTested = 0;

    /// <summary>The fold of those that a given split leaves out.</summary>
    private const int Unused = -1;

    private readonly Scenario _scenario;
    private readonly FoldKind _kind;
    private readonly FamilyGroups _families;
    private readonly int[] _twins;

    /// <param name="scenario">The instances.</param>
    /// <param name="options">The kind of folds, and the seed.</param>
    /// <param name="given">With <see cref="FoldKind.Splits"/>, the place of the split that is the one fold.</param>
    public FoldAssignment(Scenario scenario, EvaluationOptions options, int given = 0)
    {
        if (options is { Folds: not FoldKind.Published, Repetition: not 1 })
        {
            throw new InputException("only the published folds have repetitions.", "Choose another seed instead.")
                .About("seed");
        }

        (_scenario, _kind, _twins) = (scenario, options.Folds, Twins.Of(scenario).Numbers());
        int training = scenario.Instances.Count - (options.Test?.Instances.Count ?? 0);
        _families = FamilyGroups.Of(scenario, _twins);
        FoldOf = _kind switch
        {
            FoldKind.Published => Folds.Published(scenario, options.Repetition, options.Training.Seed),
            FoldKind.Random => Folds.Random(scenario, options.Training.Seed),
            FoldKind.Test => [.. scenario.Instances.Select((_, instance) => instance < training ? NeverTested : 1)],
            FoldKind.Splits => [.. scenario.Instances.Select(FoldInGiven)],
            _ => Folds.OfFamilies(scenario, _families.Numbers, options.Training.Seed),
        };

        int FoldInGiven(string instance) => scenario.Splits![given].Test.Contains(instance) ? given + 1
            : scenario.Splits[given].Training.Contains(instance) ? NeverTested
            : Unused;
    }

    /// <summary>Each instance's fold.</summary>
    public int[] FoldOf { get; }

    /// <summary>The instances that some fold tests.</summary>
    public int[] Tested => [.. Enumerable.Range(0, FoldOf.Length).Where(instance => FoldOf[instance] > NeverTested)];

    /// <summary>Why it cannot be cross-validated; null if it can.</summary>
    public Problem? Obstacle =>
        FoldOf.Where((_, instance) => _scenario.IsSolvable(instance)).Distinct().Count() >= 2 ? null
        : _kind is FoldKind.Test or FoldKind.Splits ? null
        : _kind == FoldKind.Families ? new Problem(
            null,
            null,
            $"{_scenario.Name} cannot be cross-validated on families: fewer than two folds hold a solved instance.",
            "Add instances of other families, or name the families in a table.")
        { Setting = "families" }
        : new Problem(
            null,
            null,
            $"{_scenario.Name} cannot be cross-validated: fewer than two of its folds hold a solved instance.",
            "Add instances, raise the cutoff, or mend cv.arff.");

    /// <summary>The instances on which a fold's models are trained.</summary>
    public int[] TrainingFor(int fold) =>
        [.. Enumerable.Range(0, FoldOf.Length).Where(i => FoldOf[i] != fold && FoldOf[i] != Unused)];

    /// <summary>A number that the members of an instance's family share.</summary>
    public int FamilyOf(int instance) => _families.Numbers[instance];

    /// <summary>Some instances fold by fold and family by family, in an order that is drawn from a seed.</summary>
    public int[] FamilyByFamily(int[] instances, int seed)
    {
        const int OrderStream = -6;
        var random = new SplitMix(seed, OrderStream);
        int[] drawn = [.. instances.OrderBy(instance => _scenario.Instances[instance], StringComparer.Ordinal)];
        random.Draw(drawn, drawn.Length);

        // The families are shuffled separately: in order of first appearance, large ones would mostly come first.
        IGrouping<int, int>[] families = [.. drawn.GroupBy(FamilyOf)];
        int[] order = [.. Enumerable.Range(0, families.Length)];
        random.Draw(order, order.Length);
        return [.. order.SelectMany(family => families[family]).OrderBy(instance => FoldOf[instance])];
    }

    public FoldFacts FactsAbout(int[] instances)
    {
        // An instance that is only trained on counts as a twin of the tested ones, but not among them.
        int[] untested = [.. Enumerable.Range(0, FoldOf.Length).Where(instance => FoldOf[instance] == NeverTested)];
        ILookup<int, int> alike = instances.Concat(untested).ToLookup(instance => _twins[instance]);
        return new FoldFacts
        {
            Kind = _kind,
            AreDrawn = _kind == FoldKind.Published && _scenario.Folds is null,
            Source = _families.Source,
            FamilyNames = Array.ConvertAll(instances, instance => _families.Names[instance]),
            FamilyOf = Array.ConvertAll(instances, instance => _families.Numbers[instance]),
            Twins = instances.Count(i => alike[_twins[i]].Count() > 1),
            StraddlingTwins = instances.Count(i => alike[_twins[i]].Any(twin => FoldOf[twin] != FoldOf[i])),
        };
    }
}
