namespace Selector.Runner.Batches;

/// <summary>A task on its way through the cluster. Equal tasks share one entry.</summary>
internal sealed class TrackedTask(PackedTask packed)
{
    public PackedTask Packed { get; } = packed;

    public Demand Demand => Packed.Task.Demand;

    public List<int> Indices { get; } = [];

    public bool IsOpen { get; set; } = true;

    public int Losses { get; set; }
}

/// <summary>Which tasks of one batch are still to be sent, which are done, and which are given up.</summary>
internal sealed class TaskLedger
{
    // A job costs the scheduler the same however short it is, so short tasks share an element.
    private const double SecondsAnElement = 600;
    private const int MostTasksAnElement = 100;

    // A task that is asked for later is chosen from more results, so only about a minute's work for each job is
    // requested ahead.
    private const double SecondsAskedAhead = 60;

    private readonly Dictionary<string, TrackedTask> _byId = [];
    private readonly List<TrackedTask> _unsent = [];
    private readonly int _jobs;
    private readonly int _attempts;
    private int _tasksAnElement = 1;
    private int _numbered;
    private int _tracked;
    private int _delivered;

    /// <param name="tasks">What is to be done.</param>
    /// <param name="jobs">How many elements there should be at least, where the tasks suffice.</param>
    /// <param name="attempts">How often a task may be lost before it is given up.</param>
    public TaskLedger(IReadOnlyList<BatchTask> tasks, int jobs, int attempts)
    {
        (_jobs, _attempts) = (jobs, attempts);
        tasks.ToList().ForEach(Add);
    }

    public int GivenUp { get; private set; }

    /// <summary>
    /// Whether a task is given up before any has arrived, which points to the cluster and not to the task.
    /// </summary>
    public bool AreHopeless => GivenUp > 0 && _delivered == 0;

    public bool AreOpen => _delivered + GivenUp < _tracked && !AreHopeless;

    public bool Includes(string id) => _byId.ContainsKey(id);

    /// <summary>Asks for more once half of what was asked for is done, so that the tasks go out in arrays.</summary>
    public void TopUp(Func<BatchTask?> ask)
    {
        int open = _tracked - _delivered - GivenUp;
        if (AreHopeless || open > _jobs * MostTasksAnElement / 2)
        {
            return;
        }

        double seconds = _byId.Values.Where(task => task.IsOpen).Sum(task => task.Demand.Seconds);
        bool IsShortOf(double part) =>
            open < _jobs || (seconds < part * _jobs * SecondsAskedAhead && open < _jobs * MostTasksAnElement);
        for (double part = 0.5; IsShortOf(part) && ask() is { } task; part = 1)
        {
            Add(task);
            (open, seconds) = (open + 1, seconds + task.Demand.Seconds);
        }
    }

    /// <summary>
    /// Notes that a result has arrived, and gives the indices of its tasks: none if it had arrived before.
    /// </summary>
    public int[] Close(string id)
    {
        TrackedTask task = _byId[id];
        if (!task.IsOpen)
        {
            return [];
        }

        task.IsOpen = false;
        _delivered++;
        return [.. task.Indices];
    }

    /// <summary>This batch's entries for some submitted tasks. Tasks that it does not know are left out.</summary>
    public TrackedTask[] Among(IEnumerable<PackedTask> packed) =>
        [.. packed.Select(task => _byId.GetValueOrDefault(task.Id)).OfType<TrackedTask>()];

    public void MarkSent(IEnumerable<TrackedTask> tasks)
    {
        HashSet<TrackedTask> sent = [.. tasks];
        _unsent.RemoveAll(task => sent.Contains(task) || !task.IsOpen);
    }

    /// <summary>
    /// Requeues the open tasks of a lost element, at the front. The first of them counts a loss, and is given up once
    /// it has used all its attempts.
    /// </summary>
    public void Lose(IEnumerable<TrackedTask> element)
    {
        // An element works in order, so only the first of them had begun.
        TrackedTask[] open = [.. element.Where(task => task.IsOpen)];
        if (++open[0].Losses == _attempts)
        {
            open[0].IsOpen = false;
            GivenUp++;
        }

        _unsent.InsertRange(0, open.Where(task => task.IsOpen));
    }

    /// <summary>
    /// The elements of the next array. All of them need the same cores, as an array asks once for all.
    /// </summary>
    public List<TrackedTask[]> NextArray(int mostElements)
    {
        List<List<TrackedTask>> elements = [];
        IEnumerable<TrackedTask> waiting = _unsent.Where(task => task.IsOpen);
        int? cores = waiting.FirstOrDefault()?.Demand.Cores;
        foreach (TrackedTask task in waiting.Where(task => task.Demand.Cores == cores))
        {
            if (elements is [.., var last] && HasRoom(last, task))
            {
                last.Add(task);
            }
            else if (elements.Count < mostElements)
            {
                elements.Add([task]);
            }
            else
            {
                break;
            }
        }

        return [.. elements.Select(element => element.ToArray())];
    }

    private void Add(BatchTask task)
    {
        var packed = PackedTask.Of(task);
        if (_byId.GetValueOrDefault(packed.Id) is not { IsOpen: true } tracked)
        {
            _unsent.Add(_byId[packed.Id] = tracked = new TrackedTask(packed));
            _tasksAnElement = Math.Clamp(_unsent.Count / _jobs, 1, MostTasksAnElement);
            _tracked++;
        }

        tracked.Indices.Add(_numbered++);
    }

    // A task that was lost may itself be the cause, so it is sent alone.
    private bool HasRoom(List<TrackedTask> element, TrackedTask next) =>
        element.Count < _tasksAnElement
        && element[0].Losses + next.Losses == 0
        && element.Sum(task => task.Demand.Seconds) + next.Demand.Seconds <= SecondsAnElement;
}
