using Selector.Problems;
using Selector.Runner;

namespace Selector.Configuration.Search;

/// <summary>An instance-seed pair, on which portfolios are compared.</summary>
internal readonly record struct Trial(int Instance, int Repeat = 0);

/// <summary>The interval in which the runs so far place a PAR10 score.</summary>
internal readonly record struct ScoreBounds(double Lower, double Upper)
{
    public bool IsExact => Lower >= Upper;
}

/// <summary>
/// Every run so far, and what follows from them. Members run apart, so a portfolio's time is the least of its members'
/// times, and a run serves every portfolio that holds its setting.
/// </summary>
internal sealed class RunHistory(double cutoff, int seed)
{
    /// <summary>Below this, the start of a process outweighs the solver.</summary>
    private const double ShortestLimit = 0.01;

    /// <summary>
    /// An instance is to blame once this many settings have crashed on it, if every other run on it was capped.
    /// </summary>
    private const int CrashesOfBadInstance = 3;

    private readonly OrderedDictionary<RunKey, Observation> _runs = [];
    private readonly OrderedDictionary<Setting, List<RunKey>> _faults = [];
    private readonly Dictionary<int, HashSet<Setting>> _crashedOn = [];
    private readonly HashSet<int> _survived = [];
    private readonly Dictionary<int, Referee> _referees = [];

    /// <summary>What PAR10 charges where there is no answer.</summary>
    public double Penalty => 10 * cutoff;

    /// <summary>The number of runs that were recorded.</summary>
    public int Count { get; private set; }

    /// <summary>The runs, oldest first.</summary>
    public IReadOnlyDictionary<RunKey, Observation> Runs => _runs;

    /// <summary>For each setting that crashed or answered wrongly, the first run that showed it.</summary>
    public IEnumerable<RunKey> Faults => _faults.Values.SelectMany(runs => runs.Where(IsToBlame).Take(1));

    /// <summary>The instances on which every setting crashes. They count as unsolved, and against no setting.</summary>
    public IEnumerable<int> BadInstances => _crashedOn.Keys.Where(IsBad).Order();

    public void Record(RunKey key, Observation observation)
    {
        Count++;
        if (observation.Outcome == Outcome.Capped && Cost(key).Lower > observation.Seconds)
        {
            // A search with another cutoff may have left a weaker bound in the journal.
            return;
        }

        _runs[key] = observation;
        NoteEffectOfInstance(key, observation);
        if (observation.IsFault)
        {
            AddFault(key);
        }
        else if (observation.IsAnswer)
        {
            HoldAgainstOthers(key, observation);
        }
    }

    public bool IsFaultFree(Setting setting) =>
        !_faults.TryGetValue(setting, out List<RunKey>? faults) || !faults.Exists(IsToBlame);

    public bool IsFaultFree(Candidate candidate) => candidate.Members.All(member => IsFaultFree(member.Setting));

    public ScoreBounds Cost(RunKey key) => _runs.TryGetValue(key, out Observation run) switch
    {
        false => new ScoreBounds(0, Penalty),
        true when run.IsAnswer && run.Seconds <= cutoff => new ScoreBounds(run.Seconds, run.Seconds),
        true when run.Outcome == Outcome.Capped && run.Seconds < cutoff => new ScoreBounds(run.Seconds, Penalty),
        true => new ScoreBounds(Penalty, Penalty),
    };

    public ScoreBounds Cost(Candidate candidate, Trial trial)
    {
        var least = new ScoreBounds(Penalty, Penalty);
        foreach (Member member in candidate.Members)
        {
            ScoreBounds cost = Cost(KeyOf(member, trial));
            least = new ScoreBounds(Math.Min(least.Lower, cost.Lower), Math.Min(least.Upper, cost.Upper));
        }

        return least;
    }

    /// <summary>An upper bound on the PAR10 over some trials: missing and capped runs count as unsolved.</summary>
    public double Par10(Candidate candidate, IEnumerable<Trial> trials) =>
        trials.Select(trial => Cost(candidate, trial).Upper).DefaultIfEmpty(Penalty).Average();

    /// <summary>
    /// Up to <paramref name="most"/> of the runs needed to make a portfolio's cost on each trial exact, or to prove
    /// that it exceeds its present lower bound by more than <paramref name="room"/>.
    /// </summary>
    /// <remarks>Each trial's first run comes before any second, which the first one's time may then cap.</remarks>
    public IEnumerable<Request> Needed(Candidate candidate, IEnumerable<Trial> trials, double room, int most) => trials
        .Where(trial => !Cost(candidate, trial).IsExact)
        .Take(most)
        .SelectMany(trial => Needed(candidate, trial, room).Index())
        .OrderBy(entry => entry.Index)
        .Select(entry => entry.Item)
        .Take(most);

    private IEnumerable<Request> Needed(Candidate candidate, Trial trial, double room)
    {
        ScoreBounds cost = Cost(candidate, trial);
        double decisive = Math.Min(cost.Upper, Math.BitIncrement(cost.Lower + room));
        foreach (RunKey key in candidate.Members.Select(member => KeyOf(member, trial)).Distinct())
        {
            double known = Cost(key).Lower;
            if (known < decisive)
            {
                // A capped run is repeated with at least twice the limit, so that the repeats form a geometric series.
                double limit = Math.Max(Math.Max(decisive, 2 * known), ShortestLimit);
                yield return new Request(key, Math.Min(cutoff, Math.Floor((limit * 1000) + 1) / 1000));
            }
        }
    }

    // Journals store these seeds. Changing the formula would make a resumed search repeat all its runs.
    private RunKey KeyOf(Member member, Trial trial)
    {
        const int SeedsAllSolversTake = 1 << 30;
        const int SeedsPerRepeat = 1000;
        int own = (seed + (trial.Repeat * SeedsPerRepeat) + member.Copy) & (SeedsAllSolversTake - 1);
        return new RunKey(member.Setting, trial.Instance, member.Setting.Solver.TakesSeed ? own : 0);
    }

    private static Finding? FindingOf(Observation run) => (run.Outcome switch
    {
        Outcome.Satisfiable => new Answer(AnswerKind.Satisfiable),
        Outcome.Unsatisfiable => new Answer(AnswerKind.Unsatisfiable),
        Outcome.Solved => run.Answer ?? new Answer(AnswerKind.Solved),
        _ => Answer.Unknown,
    }).ToFinding();

    private void HoldAgainstOthers(RunKey key, Observation observation)
    {
        // Where neither answer can be checked, that of a solver's defaults stands.
        const string Defaults = "a run of the defaults";
        Referee referee = _referees.GetValueOrDefault(key.Instance)
            ?? (_referees[key.Instance] = new Referee { IsReputable = name => name == Defaults });
        Finding own = FindingOf(observation)!;
        bool isReputable = own.Verification == Verification.Trusted
            && key.Setting.Point.SequenceEqual(key.Setting.Solver.Space.DefaultPoint);
        referee.Hear(isReputable ? Defaults : "another run", own);
        if (referee.Overruled.Count == 0)
        {
            return;
        }

        foreach (RunKey other in _runs.Keys.Where(other => other.Instance == key.Instance).ToList())
        {
            if (FindingOf(_runs[other]) is { } finding && referee.Review(finding).Reason is { } reason)
            {
                _runs[other] = _runs[other] with { Outcome = Outcome.Wrong, Detail = reason };
                AddFault(other);
            }
        }
    }

    private void AddFault(RunKey key)
    {
        _faults.TryAdd(key.Setting, []);
        _faults[key.Setting].Add(key);
    }

    private void NoteEffectOfInstance(RunKey key, Observation observation)
    {
        if (observation.Outcome == Outcome.Crashed)
        {
            _crashedOn.TryAdd(key.Instance, []);
            _crashedOn[key.Instance].Add(key.Setting);
        }
        else if (Cost(key).IsExact)
        {
            _survived.Add(key.Instance);
        }
    }

    private bool IsBad(int instance) =>
        !_survived.Contains(instance) && _crashedOn[instance].Count >= CrashesOfBadInstance;

    private bool IsToBlame(RunKey fault) => !IsBad(fault.Instance);
}
