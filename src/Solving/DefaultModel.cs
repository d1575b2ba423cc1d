using Selector.Planning;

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

    internal static bool Is(Model? model) => Loaded.IsValueCreated && ReferenceEquals(model, Value);
}
