using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>How a model was trained, and on what. <see cref="Model"/> describes each part.</summary>
internal sealed record Provenance(
    Method Method,
    int Seed,
    string Scenario,
    Objective Objective,
    double Cutoff,
    string TimeUnit,
    IReadOnlyList<string> Steps,
    IReadOnlyList<string> Features,
    string? FeatureDefinition,
    string? Portfolio)
{
    /// <summary>The method that was fitted, which under <c>auto</c> is the one that it chose.</summary>
    public Method Fitted { get; init; } = Method;

    /// <summary>The solvers that the scenario records as wrong.</summary>
    public IReadOnlyList<string> Wrong { get; init; } = [];

    public IReadOnlyList<string> Champions { get; init; } = [];

    public string? Unbeaten { get; init; }

    public bool IsGeneral { get; init; }

    public static Provenance Of(Scenario scenario, Method method, FeatureUse use, TrainingOptions options) => new(
        method,
        options.Seed,
        scenario.Name,
        scenario.Objective,
        scenario.Cutoff,
        scenario.TimeUnit,
        use.Steps,
        use.Features,
        scenario.FeatureDefinition,
        options.Portfolio);

    /// <summary>Reads the record's positional parameters. The other properties have sections of their own.</summary>
    public static Provenance Read(DataReader reader, Func<string, Method> methodNamed)
    {
        var provenance = new Provenance(
            methodNamed(reader.Text()),
            reader.Whole(),
            reader.Text(),
            (Objective)reader.Whole(),
            reader.Value<double>(),
            reader.Text(),
            reader.List(reader.Text),
            reader.List(reader.Text),
            Optional(reader.Text()),
            Optional(reader.Text()));
        DataReader.Require(provenance.Objective is >= 0 and <= Objective.MaximiseQuality, "its objective is unknown");
        return provenance;

        static string? Optional(string text) => text.Length > 0 ? text : null;
    }

    public void Write(DataWriter writer)
    {
        writer.Text(Method.Name);
        writer.Value(Seed);
        writer.Text(Scenario);
        writer.Value(Objective);
        writer.Value(Cutoff);
        writer.Text(TimeUnit);
        writer.List(Steps, writer.Text);
        writer.List(Features, writer.Text);
        writer.Text(FeatureDefinition ?? "");
        writer.Text(Portfolio ?? "");
    }
}
