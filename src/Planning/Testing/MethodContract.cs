using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Selector.Foundation;
using Selector.Planning.Storage;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Testing;

/// <summary>
/// The checks that every method has to pass, Selector's own included. They train on small made-up scenarios and need no
/// test framework: assert that <see cref="Check"/> gives nothing.
/// </summary>
[Experimental(Seam.Id)]
public sealed class MethodContract
{
    private readonly TrainingOptions _options;

    private MethodContract(Method method) => _options = new TrainingOptions
    {
        Method = method.Name,
        OwnMethods = method.Name.Contains(':') ? [] : [method],
    };

    /// <summary>A sentence for each way in which a method breaks the contract.</summary>
    public static IReadOnlyList<string> Check(Method method)
    {
        ArgumentNullException.ThrowIfNull(method);
        var contract = new MethodContract(method);
        (string Case, Func<IEnumerable<string>> Faults)[] checks =
        [
            ("With any cores, timeout and pins", contract.SoundSchedules),
            ("After a dropout", contract.Dropouts),
            ("Trained again, saved and loaded", contract.Repetition),
            ("With one solver, three instances or no features", contract.SmallScenarios),
            ("For solution quality", contract.Quality),
        ];
        return [.. checks.SelectMany(check => Caught(check.Faults).Distinct().Select(f => $"{check.Case}: {f}."))];
    }

    private static string[] Caught(Func<IEnumerable<string>> faults)
    {
        try
        {
            return [.. faults()];
        }
        catch (Exception failure)
        {
            return [$"it throws {failure.GetType().Name} ({failure.Message})"];
        }
    }

    private static string[] Unless(bool holds, string fault) => holds ? [] : [fault];

    private static byte[] BytesOf(Model model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream);
        return stream.ToArray();
    }

    private Model Train(Scenario scenario) => Model.Train(scenario, _options);

    private IEnumerable<string> SoundSchedules()
    {
        var random = new Random(1);
        foreach (int[] threads in new int[][] { [1, 1, 1, 1, 1, 1], [1, 2, 1, 3, 1] })
        {
            Scenario scenario = Synthetic.Scenario(50, threads);
            Model model = Train(scenario);
            for (int trial = 0; trial < 12; trial++)
            {
                var budget = new Budget(random.Next(1, 10), Math.Pow(10, 4 * random.NextDouble()));
                var options = new PlanOptions
                {
                    Pinned = trial % 3 == 0 ? ["s2"] : [],
                    Unavailable = trial % 4 == 0 ? ["s4"] : [],
                };
                Planner planner = model.PlannerFor(budget, options);
                double seconds = trial % 5 == 0 ? 0 : 0.1 * budget.Timeout * random.NextDouble();
                Schedule schedule = planner.Forecast(model.FeaturesFor(scenario, random.Next(50)), seconds);
                FeatureSlot? slot = planner.Presolving.Features is { } own ? own with { Seconds = seconds } : null;
                Solver[] available = [.. scenario.Solvers.Where(solver => !options.Unavailable.Contains(solver.Name))];
                bool keepsPins = options.Pinned.All(name => schedule.Slices.Any(
                    slice => slice.Solver == name && Math.Abs(slice.Seconds - budget.Timeout) < 1e-9));
                foreach (string fault in Soundness.FaultsIn(schedule, slot, budget, available)
                    .Concat(Unless(keepsPins, "a pinned solver does not run from start to end")))
                {
                    yield return fault;
                }
            }
        }
    }

    private string[] Dropouts()
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 1, 1]);
        Model model = Train(scenario);
        Planner planner = model.PlannerFor(new Budget(2, 100), new PlanOptions { Pinned = ["s0"] });
        double[] features = model.FeaturesFor(scenario, 0);
        var situation = new Situation(planner.Forecast(features, 1).Until(20), 20, ["s0", "s1"]);
        double[] seconds = planner.Plan(features, situation).SecondsOf(scenario.Solvers);
        return Unless(
            seconds is [0, 0, double third, double fourth] && Math.Abs(third + fourth - (2 * 80)) < 1e-6,
            "the cores do not go to the solvers that are left");
    }

    private string[] Repetition()
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 2, 1]);
        Model model = Train(scenario);
        byte[] bytes = BytesOf(model);
        string[] plans = PlansOf(model, inParallel: false);
        Model loaded = Model.Load(new MemoryStream(bytes), "the model", _options.OwnMethods);

        // What a method has seen before must leave no trace, or a test fold could leak into the next model.
        Train(Synthetic.Scenario(30, [1, 1, 2, 1], seed: 2));
        byte[] again = OwnThread.Start(() =>
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
            return BytesOf(Train(scenario));
        }).GetAwaiter().GetResult();
        return
        [
            .. Unless(bytes.SequenceEqual(again), "the same data and seed give other bytes"),
            .. Unless(plans.SequenceEqual(PlansOf(loaded, inParallel: false)), "the loaded model plans otherwise"),
            .. Unless(
                plans.SequenceEqual(PlansOf(model, inParallel: true)),
                "its plans change after another training, or on several threads"),
        ];

        string[] PlansOf(Model own, bool inParallel)
        {
            Planner planner = own.PlannerFor(new Budget(2, 60));
            return
            [
                .. Enumerable.Range(0, 14).AsParallel().AsOrdered().WithDegreeOfParallelism(inParallel ? 4 : 1)
                    .Select(instance => planner.Forecast(own.FeaturesFor(scenario, instance), 1).Describe()),
            ];
        }
    }

    private IEnumerable<string> SmallScenarios()
    {
        Scenario blind = Synthetic.Scenario(20, [1, 1, 1]) with { FeatureValues = new(20, 3, (_, _) => double.NaN) };
        return new[] { Synthetic.Scenario(20, [1]), Synthetic.Scenario(3, [1, 1, 1]), blind }.SelectMany(scenario =>
        {
            Model model = Train(scenario);
            Planner planner = model.PlannerFor(new Budget(2, 100));
            double[] features = model.FeaturesFor(scenario, 0);
            return Soundness.FaultsIn(planner.Forecast(features, 0), null, planner.Budget, scenario.Solvers)
                .Concat(Unless(planner.Preview("new", features).Chance is >= 0.5 and <= 1, "an answer is unlikely"));
        });
    }

    private string[] Quality()
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 1, 1]) with { Objective = Objective.MaximiseQuality };
        Model model = Train(scenario);
        Schedule schedule = model.PlannerFor(new Budget(2, 100)).Forecast(model.FeaturesFor(scenario, 0), 5);
        return Unless(
            schedule.Slices is [{ Start: 0, Seconds: 100 }, { Start: 0, Seconds: 100 }],
            "each core has to run one solver to its end, so give no turns where the data has no cutoff");
    }
}
