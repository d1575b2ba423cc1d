namespace Selector.Configuration.Search;

/// <summary>The incumbents of each search, oldest first. With the runs, it is all that a restart needs.</summary>
internal sealed class Trajectory
{
    private readonly List<(int Step, Setting[] Settings)> _incumbents = [];

    /// <summary>A search has a new incumbent.</summary>
    public event Action<int, Setting[]>? Added;

    /// <summary>A search has measured its incumbent, which comes with the settings that were fixed before.</summary>
    public event Action<Candidate>? Measured;

    /// <summary>Every setting that was ever part of an incumbent, newest first.</summary>
    public IEnumerable<Setting> Settings => _incumbents.SelectMany(entry => entry.Settings).Reverse().Distinct();

    public IEnumerable<Setting[]> Of(int step) =>
        _incumbents.Where(entry => entry.Step == step).Select(entry => entry.Settings);

    /// <summary>Takes over an incumbent from before a restart.</summary>
    public void Recall(int step, Setting[] settings) => _incumbents.Add((step, settings));

    public void Add(int step, Setting[] settings)
    {
        Recall(step, settings);
        Added?.Invoke(step, settings);
    }

    public void Show(Candidate candidate) => Measured?.Invoke(candidate);
}
