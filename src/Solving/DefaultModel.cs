using System.Reflection;
using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>
/// The model that ships with Selector. It chooses among the built-in engines and the well-known solvers.
/// </summary>
public static class DefaultModel
{
    private const string Resource = "default.model";

    private static readonly Lazy<Model> Loaded = new(() =>
    {
        using Stream stream = typeof(DefaultModel).Assembly.GetManifestResourceStream(Resource)!;
        return Model.Load(stream, "the default model");
    });

    /// <summary>The model, which is read on first use.</summary>
    public static Model Value => Loaded.Value;

    /// <summary>The runs that it was trained on, so that a new model can start from them.</summary>
    public static Scenario ReadScenario()
    {
        const string Prefix = "default-scenario/";
        using var folder = new TemporaryFolder("", isGuarded: false);
        Assembly assembly = typeof(DefaultModel).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Where(name => name.Contains(Prefix)))
        {
            using Stream resource = assembly.GetManifestResourceStream(name)!;
            using FileStream file = File.Create(Path.Combine(folder.Path, name[Prefix.Length..]));
            resource.CopyTo(file);
        }

        return ScenarioFolder.Read(folder.Path);
    }

    internal static bool Is(Model? model) => Loaded.IsValueCreated && ReferenceEquals(model, Value);
}
