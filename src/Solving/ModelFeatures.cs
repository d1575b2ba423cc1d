using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>
/// Computes the features that a model needs: by the portfolio's feature command if it has one, and otherwise by the
/// built-in steps for SAT, of which only the model's own are run.
/// </summary>
public sealed class ModelFeatures
{
    private readonly Model _model;
    private readonly Portfolio _portfolio;
    private readonly FeatureBinding? _binding;

    /// <summary>Prepares for a model, with another portfolio in place of its own if one is given.</summary>
    public ModelFeatures(Model model, Portfolio? portfolio = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        (_model, _portfolio) = (model, portfolio ?? model.OwnPortfolio());
        _binding = _portfolio is { FeatureCommand: null, IsSat: true } ? FeatureBinding.Of(model) : null;
        Obstacle = _portfolio is { FeatureCommand: null, IsSat: false } && model.Features.Count > 0
            ? new Problem(null, null, "the portfolio has no feature_command.", "Add one under [problem].")
            : _binding?.Obstacle;
    }

    /// <summary>Why the features cannot be computed; null if they can.</summary>
    public Problem? Obstacle { get; }

    /// <summary>
    /// Reads values that were computed earlier: each row of a CSV table, or of standard input for <c>-</c>. Columns are
    /// found by name, in any of ASlib's spellings.
    /// </summary>
    /// <exception cref="InputException">The table cannot be read, or lacks a feature that the model needs.</exception>
    public static IReadOnlyList<InstanceFeatures> Read(string path, Model model, Action<Problem>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return StoredFeatures.Read(path, model, warn);
    }

    /// <summary>Reads an instance, or standard input for <c>-</c>, and computes its features within a time.</summary>
    /// <exception cref="InputException">The instance cannot be read, or there is an <see cref="Obstacle"/>.</exception>
    public InstanceFeatures Compute(string path, double seconds, CancellationToken cancellation = default)
    {
        if (Obstacle is not null)
        {
            throw new InputException(Obstacle);
        }

        if (_binding is not null)
        {
            // No other program reads the file, so it needs no clean copy.
            var file = DimacsFile.Read(path, cancellation);
            InstanceFeatures own = Extract(_binding, path, file.Formula, seconds, cancellation);
            return own with { Warnings = [.. file.Warnings, .. own.Warnings] };
        }

        using var instance = Instance.Open(path, _portfolio, cancellation);
        InstanceFeatures features = Compute(instance, new Limits(seconds), [], cancellation);
        return features with { Instance = path, Warnings = [.. instance.Warnings, .. features.Warnings] };
    }

    internal InstanceFeatures Compute(
        Instance instance, Limits limits, IReadOnlyList<int> processors, CancellationToken cancellation)
    {
        if (_binding is not null)
        {
            return Extract(_binding, instance.Path, instance.Formula!, limits.WallSeconds, cancellation);
        }

        PrintedFeatures? run = _portfolio.FeatureCommand?.Run(instance, limits, processors, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return run is null ? new InstanceFeatures(instance.Path, []) : Arrange(instance.Path, run);
    }

    private static InstanceFeatures Extract(
        FeatureBinding binding, string path, Formula formula, double seconds, CancellationToken cancellation)
    {
        (double[] values, Extraction extraction) = binding.Compute(formula, seconds, cancellation);
        return new InstanceFeatures(path, values)
        {
            Answer = extraction.Answer switch
            {
                null => Answer.Unknown,
                { Assignment: null } => new Answer(AnswerKind.Unsatisfiable),
                { Assignment: var assignment } => new Answer(AnswerKind.Satisfiable) { Assignment = assignment },
            },
        };
    }

    private InstanceFeatures Arrange(string path, PrintedFeatures printed)
    {
        RunResult run = printed.Run;
        if (run.Ending != Ending.Solved)
        {
            string cause = $"the feature command failed: {run.Detail ?? run.Ending.Word()}.";
            return new InstanceFeatures(path, null) { Warnings = [new Problem(null, null, cause)] };
        }

        Dictionary<string, double> values = printed.Names.Zip(printed.Values).ToDictionary();
        string[] absent = [.. _model.Features.Where(name => !values.ContainsKey(name))];
        double[] ordered = [.. _model.Features.Select(name => values.GetValueOrDefault(name, double.NaN))];
        return new InstanceFeatures(path, ordered)
        {
            Warnings = absent.Length == 0 ? [] :
            [
                new Problem(
                    null,
                    null,
                    $"the feature command left out {absent.Length} of the features, such as \"{absent[0]}\".",
                    "Use the command with which the scenario was collected."),
            ],
        };
    }
}
