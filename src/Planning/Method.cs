using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Planning.Policy;
using Selector.Selection;
using Selector.Selection.Online;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>A way of learning which solvers to run, with its settings.</summary>
public sealed class Method
{
    /// <summary>The name of the method to use unless there is a reason for another.</summary>
    public const string Default = "forest";

    private readonly Func<TrainingData, Settings, int, CancellationToken, IStrategy> _fit;
    private readonly Func<DataReader, TrainingData, Settings, IStrategy> _read;

    internal Method(
        string name,
        string summary,
        Func<TrainingData, Settings, int, CancellationToken, IStrategy> fit,
        Func<DataReader, TrainingData, Settings, IStrategy> read) =>
        (Name, Summary, _fit, _read) = (name, summary, fit, read);

    /// <summary>Every method that is built in, with its default settings.</summary>
    public static IReadOnlyList<Method> All { get; } = BuiltInMethods.List();

    /// <summary>Its name, and after that each setting that was given: <c>knn</c>, or <c>knn:k=5</c>.</summary>
    public string Name { get; }

    /// <summary>What it runs, in a few words.</summary>
    public string Summary { get; }

    /// <summary>Whether its plans depend on the instance.</summary>
    public bool UsesFeatures { get; internal init; } = true;

    /// <summary>Whether its plans have short slices in case its first choice is wrong.</summary>
    internal bool IsForest { get; init; }

    /// <summary>The settings of its own that it takes.</summary>
    internal IReadOnlyList<Setting> Known { get; init; } = [];

    internal Settings Settings { get; private init; } = new();

    /// <summary>The method with this name, which settings may follow: <c>forest:trees=100:copies=off</c>.</summary>
    /// <exception cref="InputException">There is none, or it does not take a setting.</exception>
    public static Method Named(string name) => Named(name, own: []);

    /// <summary>A method of your own, which trains, saves, loads and is evaluated like the others.</summary>
    /// <param name="name">Letters, digits and dashes, and not the name of a method that is built in.</param>
    /// <param name="summary">What it runs, in a few words.</param>
    /// <param name="train">Learns from the data. The same data and seed must give the same selector.</param>
    /// <param name="load">Reads what that selector's <see cref="ISelector.Save"/> wrote.</param>
    [Experimental(Seam.Id)]
    public static Method Define(
        string name,
        string summary,
        Func<TrainingData, int, CancellationToken, ISelector> train,
        Func<Stream, TrainingData, ISelector> load)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        string[] taken =
            [.. All.Select(known => known.Name), .. OnlineMethod.All.Select(known => known.Name), TurnsPlanner.Name];
        if (!name.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')
            || taken.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"\"{name}\" is taken, or is not letters, digits and dashes.", nameof(name));
        }

        return new Method(
            name,
            summary,
            (data, _, seed, cancellation) => new OwnStrategy(train(data, seed, cancellation)),
            (reader, data, _) => new OwnStrategy(load(new MemoryStream(reader.Bytes().ToArray()), data)));
    }

    /// <summary>As <see cref="Named(string)"/>, among the user's own methods too.</summary>
    internal static Method Named(string name, IReadOnlyList<Method> own)
    {
        ArgumentNullException.ThrowIfNull(name);
        string[] parts = name.Split(':', StringSplitOptions.TrimEntries);
        if (Find(parts[0], own) is { } method)
        {
            return parts.Length == 1 ? method : method.With(parts[1..]);
        }

        throw OnlineMethod.Find(parts[0]) is not null
            ? new InputException(
                $"{parts[0]} learns while it solves, and has no model.",
                "Solve with a learning database.").About("learn")
            : new InputException(
                $"there is no method {Words.Quote(parts[0])}.",
                Spelling.Suggest(parts[0], [.. All.Concat(own).Select(known => known.Name)]));
    }

    internal IStrategy Fit(TrainingData data, int seed, CancellationToken cancellation) =>
        _fit(data, Settings, seed, cancellation);

    internal IStrategy Read(DataReader reader, TrainingData data) => _read(reader, data, Settings);

    private static Method? Find(string name, IReadOnlyList<Method> own) =>
        own.Concat(All).FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private Method With(string[] pairs)
    {
        Setting[] known = UsesFeatures && Name != Tuner.Name ? [.. Known, Presolver.Setting] : [.. Known];
        Dictionary<string, double> given = [];
        string[][] split = [.. pairs.Select(p => p.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries))];
        foreach (string[] pair in split)
        {
            Setting setting = Array.Find(known, setting => setting.Key == pair[0]) ?? throw new InputException(
                $"{Name} has no setting {Words.Quote(pair[0])}.",
                known.Length == 0 ? "It takes none." : Spelling.Suggest(pair[0], [.. known.Select(s => s.Key)]));
            if (pair.Length != 2 || setting.Parse(pair[1]) is not double value || !given.TryAdd(setting.Key, value))
            {
                throw new InputException(
                    $"{Name} cannot take {Words.Quote(string.Join('=', pair))}.",
                    $"Give {setting.Key}=VALUE once, with {setting.Values}.");
            }
        }

        string name = string.Join(':', [Name, .. split.Select(pair => string.Join('=', pair))]);
        return new Method(name, Summary, _fit, _read)
        {
            UsesFeatures = UsesFeatures,
            IsForest = IsForest,
            Settings = new Settings(given),
        };
    }
}
