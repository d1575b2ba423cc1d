using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;
using Selector.Planning;

namespace Selector.Solving;

/// <summary>
/// Connects the features that a model was trained on with those that Selector computes for a formula.
/// </summary>
internal sealed class FeatureBinding
{
    private const int MostNamesShown = 3;
    private const string PlanInstead = "The model still serves \"selector plan --features FILE.csv\".";

    private readonly IReadOnlyList<string> _names;

    private FeatureBinding(Model model)
    {
        _names = model.Features;
        Steps = StepsFor(_names);
        Obstacle = _names.Count == 0 ? null : OtherDefinition(model) ?? UnknownFeatures();
    }

    /// <summary>Why the model's features cannot be computed from a formula; null if they can.</summary>
    public Problem? Obstacle { get; }

    /// <summary>The steps that the model's features come from.</summary>
    public IReadOnlyList<BaseStep> Steps { get; }

    /// <summary>
    /// Matches a model's features to ours by name, in any of ASlib's spellings. A model that records no definition, as
    /// with ASlib's own scenarios, is taken to mean SATzilla's features by SATzilla's names.
    /// </summary>
    public static FeatureBinding Of(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new FeatureBinding(model);
    }

    /// <summary>Computes only the steps that the model uses, and nothing for a model without features.</summary>
    /// <param name="formula">The formula as it was read.</param>
    /// <param name="seconds">The budget. The features that are not done by then are missing.</param>
    /// <param name="cancellation">Abandons the work.</param>
    /// <returns>The values in the model's order, with NaN for missing ones, and how the steps went.</returns>
    /// <exception cref="InputException">There is an <see cref="Obstacle"/>.</exception>
    public (double[] Values, Extraction Extraction) Compute(
        Formula formula, double seconds = double.PositiveInfinity, CancellationToken cancellation = default)
    {
        if (Obstacle is not null)
        {
            throw new InputException(Obstacle);
        }

        Extraction extraction = Steps.Count == 0
            ? new Extraction([], answer: null)
            : FeatureExtractor.Extract(formula, new FeatureOptions { Steps = Steps, Seconds = seconds }, cancellation);
        return ([.. _names.Select(name => extraction[name])], extraction);
    }

    public static BaseStep[] StepsFor(IReadOnlyList<string> names)
    {
        HashSet<string?> known = [.. names.Select(BaseFeatures.Find)];
        return [.. BaseFeatures.Steps.Where(step => BaseFeatures.Of(step).Any(known.Contains))];
    }

    public static bool IsBase(string? definition) => definition is null || definition == BaseFeatures.Definition;

    private static Problem? OtherDefinition(Model model) => IsBase(model.FeatureDefinition)
        ? null
        : new Problem(
            null,
            null,
            $"the model's features follow \"{model.FeatureDefinition}\", "
                + $"but Selector computes \"{BaseFeatures.Definition}\".",
            $"{PlanInstead} To solve with it, collect the scenario's features anew and train again.");

    private Problem? UnknownFeatures()
    {
        string[] unknown = [.. _names.Where(name => BaseFeatures.Find(name) is null)];
        if (unknown.Length == 0)
        {
            return null;
        }

        string shown =
            string.Join(", ", unknown.Take(MostNamesShown)) + (unknown.Length > MostNamesShown ? ", ..." : "");
        string remedy = Steps.Count > 0
            ? $"To solve formulas, train with --steps {string.Join(',', Steps)}."
            : "To solve instances, give it a portfolio with a feature command.";
        return new Problem(
            null,
            null,
            $"Selector cannot compute {unknown.Length} of the model's {_names.Count} features ({shown}).",
            $"{PlanInstead} {remedy}");
    }
}
