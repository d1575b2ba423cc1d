namespace Selector.Runner.Batches;

/// <summary>A task on its way through the cluster. Equal tasks share one errand.</summary>
internal sealed class Errand(Parcel parcel, Demand demand, int[] indices)
{
    public Parcel Parcel { get; } = parcel;

    public Demand Demand { get; } = demand;

    public int[] Indices { get; } = indices;

    public bool IsOpen { get; set; } = true;

    public int Losses { get; set; }
}

/// <summary>The books of one batch: which tasks are still to be sent, which are done, and which are given up.</summary>
internal sealed class Errands
{
    // A job costs the scheduler the same however short it is, so short tasks travel together.
    private const double SecondsAnElement = 600;
    private const int MostTasksAnElement = 100;

    private readonly Dictionary<string, Errand> _byId;
    private readonly List<Errand> _unsent;
    private readonly int _tasksAnElement;
    private readonly int _attempts;
    private int _delivered;

    /// <param name="tasks">What is to be done.</param>
    /// <param name="jobs">How many elements there should be at least, where the tasks suffice.</param>
    /// <param name="attempts">How often a task may be lost before it is given up.</param>
    public Errands(IReadOnlyList<BatchTask> tasks, int jobs, int attempts)
    {
        _unsent =
        [
            .. tasks.Select((task, index) => (Parcel: Parcel.Of(task), task.Demand, Index: index))
                .GroupBy(task => task.Parcel.Id, (_, same) => same.ToArray())
                .Select(same => new Errand(same[0].Parcel, same[0].Demand, [.. same.Select(task => task.Index)])),
        ];
        _byId = _unsent.ToDictionary(errand => errand.Parcel.Id);
        _tasksAnElement = Math.Clamp(_unsent.Count / jobs, 1, MostTasksAnElement);
        _attempts = attempts;
    }

    public int GivenUp { get; private set; }

    /// <summary>
    /// Whether a task is given up before any has arrived, which points to the cluster and not to the task.
    /// </summary>
    public bool AreHopeless => GivenUp > 0 && _delivered == 0;

    public bool AreOpen => _delivered + GivenUp < _byId.Count && !AreHopeless;

    public bool Includes(string id) => _byId.ContainsKey(id);

    /// <summary>
    /// Notes that a result has arrived, and gives the indices of its tasks: none if it had arrived before.
    /// </summary>
    public int[] Close(string id)
    {
        Errand errand = _byId[id];
        if (!errand.IsOpen)
        {
            return [];
        }

        errand.IsOpen = false;
        _delivered++;
        return errand.Indices;
    }

    /// <summary>The errands among some parcels.</summary>
    public Errand[] Among(IEnumerable<Parcel> parcels) =>
        [.. parcels.Select(parcel => _byId.GetValueOrDefault(parcel.Id)).OfType<Errand>()];

    public void MarkSent(IEnumerable<Errand> errands)
    {
        HashSet<Errand> sent = [.. errands];
        _unsent.RemoveAll(errand => sent.Contains(errand) || !errand.IsOpen);
    }

    /// <summary>Puts the open tasks of an element that has ended first in line again, or gives one up.</summary>
    public void Lose(IEnumerable<Errand> element)
    {
        // An element works in order, so only the first of them had begun.
        Errand[] open = [.. element.Where(errand => errand.IsOpen)];
        if (++open[0].Losses == _attempts)
        {
            open[0].IsOpen = false;
            GivenUp++;
        }

        _unsent.InsertRange(0, open.Where(errand => errand.IsOpen));
    }

    /// <summary>
    /// The elements of the next array. All of them need the same cores, as an array asks once for all.
    /// </summary>
    public List<Errand[]> NextArray(int mostElements)
    {
        List<List<Errand>> elements = [];
        IEnumerable<Errand> waiting = _unsent.Where(errand => errand.IsOpen);
        int? cores = waiting.FirstOrDefault()?.Demand.Cores;
        foreach (Errand errand in waiting.Where(errand => errand.Demand.Cores == cores))
        {
            if (elements is [.., var last] && HasRoom(last, errand))
            {
                last.Add(errand);
            }
            else if (elements.Count < mostElements)
            {
                elements.Add([errand]);
            }
            else
            {
                break;
            }
        }

        return [.. elements.Select(element => element.ToArray())];
    }

    // A task that was lost may itself be the cause, so it travels alone.
    private bool HasRoom(List<Errand> element, Errand next) =>
        element.Count < _tasksAnElement
        && element[0].Losses + next.Losses == 0
        && element.Sum(errand => errand.Demand.Seconds) + next.Demand.Seconds <= SecondsAnElement;
}
