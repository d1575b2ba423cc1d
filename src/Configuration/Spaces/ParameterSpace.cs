using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>The settings that a solver allows: its parameters, when each is active, and what is forbidden.</summary>
/// <remarks>A point of the space has one double for each parameter, and NaN for an inactive one.</remarks>
internal sealed class ParameterSpace
{
    private const int MostAttempts = 100;

    private readonly string _file;
    private readonly Parameter[] _parameters;
    private readonly (int Child, Condition If)[] _conditions;
    private readonly Condition[] _forbidden;
    private readonly int[] _free;

    /// <summary>Joins the parts of a space. A parameter's condition must follow those of its parents.</summary>
    public ParameterSpace(
        string file, Parameter[] parameters, (int Child, Condition If)[] conditions, Condition[] forbidden,
        int[]? free = null)
    {
        (_file, _parameters, _conditions, _forbidden) = (file, parameters, conditions, forbidden);
        _free = free ?? [.. Enumerable.Range(0, parameters.Length)];
        Columns = parameters.Sum(parameter => parameter.Columns);
        DefaultPoint = Settle([.. parameters.Select(parameter => parameter.Default)]);
        if (Array.Find(forbidden, combination => combination.Holds(DefaultPoint)) is Condition violated)
        {
            throw new InputException(
                file, violated.Line, "this line forbids the default setting.", "Change a default, or this line.");
        }
    }

    /// <summary>The names of all parameters, in the file's order.</summary>
    public IReadOnlyList<string> Names => [.. _parameters.Select(parameter => parameter.Name)];

    /// <summary>The default value of each parameter that is active by default.</summary>
    public IReadOnlyDictionary<string, string> Defaults => Describe(DefaultPoint);

    /// <summary>The space of a solver that has nothing to set.</summary>
    public static ParameterSpace Empty { get; } = new("", [], [], []);

    /// <summary>Its PCS text without blanks and comments. It is part of a search's digest in the journal.</summary>
    public string Statements { get; init; } = "";

    public double[] DefaultPoint { get; }

    /// <summary>The number of columns that <see cref="Encode"/> fills.</summary>
    public int Columns { get; }

    /// <summary>Reads a PCS file in the old syntax or the new one.</summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static ParameterSpace Read(string path) => Parse(TextFile.Read(path), path);

    /// <summary>Reads PCS text, which messages call by <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The text is faulty.</exception>
    public static ParameterSpace Parse(string text, string name) => new PcsReader(name).Read(text);

    public DescribedParameter[] Describe() =>
    [
        .. _parameters.Select((parameter, place) => new DescribedParameter(
            parameter.Name,
            parameter.Domain,
            parameter.Format(parameter.Default),
            Array.Exists(_conditions, condition => condition.Child == place))),
    ];

    /// <summary>Draws an allowed point.</summary>
    public double[] Sample(Random random)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double[] point = [.. DefaultPoint];
            foreach (int index in _free)
            {
                point[index] = _parameters[index].Sample(random);
            }

            if (IsAllowed(Settle(point)))
            {
                return point;
            }
        }

        // Rejection sampling has failed, so take a random walk from the default through allowed points.
        return Enumerable.Range(0, 4 * _free.Length).Aggregate(DefaultPoint, (point, _) => Neighbour(point, random));
    }

    /// <summary>An allowed point that differs in one active parameter; the same point where none is found.</summary>
    public double[] Neighbour(double[] point, Random random)
    {
        for (int attempt = 0; attempt < MostAttempts && _free.Length > 0; attempt++)
        {
            int index = _free[random.Next(_free.Length)];
            if (double.IsNaN(point[index]))
            {
                continue;
            }

            double[] neighbour = [.. point];
            neighbour[index] = _parameters[index].Near(point[index], random);
            if (neighbour[index] != point[index] && IsAllowed(Settle(neighbour)))
            {
                return neighbour;
            }
        }

        return point;
    }

    /// <summary>The space in which the named parameters keep the given values. Other names are passed over.</summary>
    public ParameterSpace Fix(IReadOnlyDictionary<string, string> values)
    {
        int[] free = [.. _free.Where(index => !values.ContainsKey(_parameters[index].Name))];
        return new(_file, WithDefaults(values), _conditions, _forbidden, free) { Statements = Statements };
    }

    /// <summary>
    /// The space with a built-in solver's presets as defaults. It has no <see cref="Statements"/>, so a release that
    /// changes an engine's options still knows a search in a journal.
    /// </summary>
    public ParameterSpace ForEngine(IReadOnlyDictionary<string, string> presets) =>
        new(_file, WithDefaults(presets), _conditions, _forbidden);

    public OrderedDictionary<string, string> Describe(double[] point) => new(
        _parameters.Zip(point)
            .Where(pair => !double.IsNaN(pair.Second))
            .Select(pair => KeyValuePair.Create(pair.First.Name, pair.First.Format(pair.Second))));

    /// <summary>The point that has these values; null where this space has none.</summary>
    public double[]? Find(IReadOnlyDictionary<string, string> values)
    {
        double[] given = Array.ConvertAll(
            _parameters, parameter => parameter.Parse(values.GetValueOrDefault(parameter.Name, "")) ?? double.NaN);
        double[] point = Settle([.. given]);
        bool usesAll = given.Count(double.IsFinite) == values.Count;
        return usesAll && point.SequenceEqual(given) && IsAllowed(point) ? point : null;
    }

    public void Encode(double[] point, Span<float> columns)
    {
        for (int index = 0; index < _parameters.Length; index++)
        {
            int width = _parameters[index].Columns;
            _parameters[index].Encode(point[index], columns[..width]);
            columns = columns[width..];
        }
    }

    private Parameter[] WithDefaults(IReadOnlyDictionary<string, string> values) => Array.ConvertAll(
        _parameters, each => values.TryGetValue(each.Name, out string? text) ? WithDefault(each, text) : each);

    private Parameter WithDefault(Parameter parameter, string text) => parameter with
    {
        Default = parameter.Parse(text) ?? throw new InputException(
            _file, null, $"the portfolio sets \"{parameter.Name}\" to \"{text}\", which this space does not allow.",
            parameter.Suggest(text)),
    };

    /// <summary>Clears the parameters that are inactive, and gives those that became active their defaults.</summary>
    private double[] Settle(double[] point)
    {
        for (int index = 0; index < point.Length; index++)
        {
            point[index] = double.IsNaN(point[index]) ? _parameters[index].Default : point[index];
        }

        foreach ((int child, Condition condition) in _conditions)
        {
            point[child] = condition.Holds(point) ? point[child] : double.NaN;
        }

        return point;
    }

    private bool IsAllowed(double[] point) => !Array.Exists(_forbidden, combination => combination.Holds(point));
}
