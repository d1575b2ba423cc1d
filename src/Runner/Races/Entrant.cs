using System.Runtime.ExceptionServices;
using Selector.Problems;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>One solver in a race, supervised on a thread of its own.</summary>
internal sealed class Entrant
{
    private readonly Thread _thread;
    private volatile RunResult? _result;
    private ExceptionDispatchInfo? _fault;
    private bool _isDoubted;

    /// <param name="request">The run to make.</param>
    /// <param name="settles">Told on the entrant's thread of its answer, and says whether that is believed.</param>
    /// <param name="ended">Called on the entrant's thread once it has a result.</param>
    public Entrant(RunRequest request, Func<Entrant, Finding, bool> settles, Action ended)
    {
        Name = request.Solver.Name;
        Run = (request with { Found = finding => _isDoubted = !settles(this, finding) }).Prepare();
        _thread = new Thread(() =>
        {
            _result = Supervise();
            ended();
        })
        { IsBackground = true };
        _thread.Start();
    }

    public string Name { get; }

    public IRun Run { get; }

    /// <summary>Whether it has a result, and none of its processes is left.</summary>
    public bool HasEnded => _result is not null;

    /// <summary>Its slice so far, while it has cores.</summary>
    public Slice? Slice { get; set; }

    /// <summary>Why the race has ended it, to start it afresh later; null if it has not.</summary>
    public string? WhyRestarted { get; set; }

    /// <summary>Whether the race has taken note of its end, or has ended it to start it afresh later.</summary>
    public bool IsOut { get; set; }

    /// <summary>Waits for its thread. That thread calls the race, so the race's lock must be free.</summary>
    public void Join() => _thread.Join();

    /// <summary>Its run, once it <see cref="HasEnded"/>.</summary>
    public SolverRun EndedRun()
    {
        _fault?.Throw();
        return new SolverRun(Name, _result! with { Detail = _result.Detail ?? WhyRestarted });
    }

    private RunResult Supervise()
    {
        try
        {
            RunResult result = Run.Run();
            const string Why = "it has been wrong before, so an answer that cannot be checked is not believed";
            return _isDoubted ? result with { Ending = Ending.GaveUp, Answer = Answer.Unknown, Detail = Why } : result;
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
}
