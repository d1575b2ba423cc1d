using Selector.Foundation;

namespace Selector.Scenarios;

/// <summary>Collects what is wrong while reading goes on, so that a user learns of all faults at once.</summary>
internal sealed class Diagnostics(CancellationToken cancellation = default)
{
    private const int MostErrorsInAFile = 25;

    private readonly List<Problem> _errors = [];
    private readonly List<Problem> _warnings = [];
    private readonly HashSet<string> _rewritten = [];

    public IReadOnlyList<Problem> Errors => _errors;

    public IReadOnlyList<Problem> Warnings => _warnings;

    /// <summary>What each column of the runs was taken for.</summary>
    public IReadOnlyList<ColumnUse> Columns { get; set; } = [];

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>True for an inspection, which also warns of what changes no result.</summary>
    public bool IsInspection { get; init; }

    public void Warn(string file, long? line, string cause, string? remedy = null, string? setting = null) =>
        _warnings.Add(new Problem(file, line, cause, remedy) { Setting = setting });

    /// <summary>Says once for each file that its names were matched as R rewrites them.</summary>
    public void WarnOfRewriting(string file, string written, string known)
    {
        if (_rewritten.Add(file))
        {
            string cause = $"{Words.Quote(written)} is taken to be {Words.Quote(known)}, as R rewrites names; "
                + "so are others like it.";
            Warn(file, null, cause);
        }
    }

    /// <summary>Records a fault after which the rest of the file is still worth reading.</summary>
    public void Error(string file, long? line, string cause, string remedy, string? setting = null)
    {
        if (_errors.Count(error => error.File == file) >= MostErrorsInAFile)
        {
            throw new InputException(file, line, "more faults follow from here on.", "Mend those above first.");
        }

        _errors.Add(new Problem(file, line, cause, remedy) { Setting = setting });
    }

    /// <summary>Throws the first fault, or else passes on the warnings.</summary>
    public void Conclude(Action<Problem>? warn, string ifMoreFaults = "")
    {
        if (_errors is [Problem first, .. var others])
        {
            throw new InputException(others.Count == 0 ? first : first with { Remedy = first.Remedy + ifMoreFaults });
        }

        _warnings.ForEach(warning => warn?.Invoke(warning));
    }

    /// <summary>Runs one part of the reading. A fault that ends it is recorded, and the result is then null.</summary>
    public T? Attempt<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            _errors.Add(fault.Problem);
            return null;
        }
    }
}
