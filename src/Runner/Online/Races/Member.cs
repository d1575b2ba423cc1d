using System.Runtime.ExceptionServices;
using Selector.Problems;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>One run in a race, supervised on a thread of its own.</summary>
internal sealed class Member
{
    private volatile RunResult? _result;
    private ExceptionDispatchInfo? _fault;
    private Finding? _reported;

    /// <param name="request">The run to make.</param>
    /// <param name="prepare">Gives the run for a request.</param>
    /// <param name="post">Told of each finding once, and then of the run's end, on the run's own threads.</param>
    public Member(RunRequest request, Func<RunRequest, IRun> prepare, Action<RaceEvent> post)
    {
        Request = request;
        Run = prepare(request with { Found = Report });
        new Thread(() =>
        {
            _result = Supervise();
            if (_result.Finding is { } last && last != _reported)
            {
                Report(last);
            }

            post(new Exited(this));
        })
        { IsBackground = true }.Start();

        void Report(Finding finding) => post(new RaceEvent.Found(Name, _reported = finding));
    }

    public RunRequest Request { get; }

    public string Name => Request.Solver.Name;

    public IRun Run { get; }

    /// <summary>Whether the race has heard of its end. None of its processes is left then.</summary>
    public bool HasExited { get; set; }

    /// <summary>Its slice so far, while it has cores.</summary>
    public Slice? Slice { get; set; }

    /// <summary>Why its solver starts afresh in a later slice; null unless it does.</summary>
    public string? WhyRestarted { get; set; }

    /// <summary>Whether a slice of its solver resumes this run.</summary>
    public bool IsCurrent => !HasExited && WhyRestarted is null;

    /// <summary>Its run, once it has exited.</summary>
    public SolverRun EndedRun()
    {
        _fault?.Throw();
        return new SolverRun(Name, _result! with { Detail = _result.Detail ?? WhyRestarted })
        {
            Node = Request.Node?.Name,
        };
    }

    private RunResult Supervise()
    {
        try
        {
            return Run.Run();
        }
        catch (IOException failure) when (failure is not NoTemporaryFolderException)
        {
            return new RunResult(Ending.Missing, 0, 0, 0) { Detail = failure.Message.TrimEnd('.') };
        }
        catch (Exception failure)
        {
            // Thrown on this thread, it would end the whole process.
            _fault = ExceptionDispatchInfo.Capture(failure);
            return new RunResult(Ending.Crashed, 0, 0, 0);
        }
    }

    /// <summary>A member's last event: its run has ended.</summary>
    internal sealed record Exited(Member Member) : RaceEvent;
}
