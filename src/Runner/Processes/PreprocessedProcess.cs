using Selector.Problems;

namespace Selector.Runner;

/// <summary>
/// A preprocessor and then a solver, as one process: they have one clock, one sum of CPU time, and one peak of memory.
/// Where the preprocessor fails, its end is that of the whole.
/// </summary>
/// <param name="preprocessor">The preprocessor, which is running.</param>
/// <param name="output">The file that it is to write.</param>
/// <param name="startSolver">Starts the solver on some processors.</param>
/// <param name="processors">Those on which the preprocessor has started.</param>
internal sealed class PreprocessedProcess(
    ISolverProcess preprocessor,
    string output,
    Func<IReadOnlyList<int>, ISolverProcess> startSolver,
    IReadOnlyList<int> processors) : ISolverProcess
{
    private volatile ISolverProcess? _solver;
    private IReadOnlyList<int>? _processors = processors;
    private Usage? _preprocessing;
    private bool _isEnding;

    public int? ExitCode => _solver is null && IsHandingOver ? null : Current.ExitCode;

    /// <summary>Whether the preprocessor has ended, and left the solver nothing to start on.</summary>
    public bool HasFailed => _solver is null && ExitCode is not null;

    public bool OutputIsOpen => _solver?.OutputIsOpen ?? false;

    public string? MemoryGuard => Current.MemoryGuard;

    private ISolverProcess Current => _solver ?? preprocessor;

    // A SAT solver that serves as a preprocessor exits with 10 or 20 where it has decided the formula.
    private bool IsHandingOver =>
        !_isEnding && preprocessor.ExitCode is 0 or 10 or 20 && FileStamp.Of(output) is { Bytes: > 0 };

    public bool HasSurvivors() => _solver?.HasSurvivors() ?? false;

    public bool Wait(double seconds, OutputSink sink)
    {
        if (_solver is not null)
        {
            return _solver.Wait(seconds, sink);
        }

        // Nothing that a preprocessor prints is an answer.
        bool printed = preprocessor.Wait(seconds, (bytes, isError) => sink(isError ? bytes : [], isError: true));
        if (IsHandingOver && _processors is not null)
        {
            _preprocessing = preprocessor.Kill();
            _solver = startSolver(_processors);
        }

        return printed;
    }

    public void Wake() => Current.Wake();

    public void Send(ReadOnlyMemory<byte> bytes) => throw new NotSupportedException("It takes only whole instances.");

    public Usage Measure()
    {
        Usage usage = Current.Measure();
        return usage with { CpuSeconds = usage.CpuSeconds + (_preprocessing?.CpuSeconds ?? 0) };
    }

    public void Pause()
    {
        _processors = null;
        Current.Pause();
    }

    public void Resume(IReadOnlyList<int> processors) => Current.Resume(_processors = processors);

    public bool TryTerminate(StopSignal signal)
    {
        _isEnding = true;
        return _solver?.TryTerminate(signal) ?? false;
    }

    public Usage Kill()
    {
        _isEnding = true;
        (Usage last, Usage first) = (Current.Kill(), _preprocessing.GetValueOrDefault());
        return last with { CpuSeconds = last.CpuSeconds + first.CpuSeconds, Bytes = Math.Max(last.Bytes, first.Bytes) };
    }

    public void Dispose()
    {
        _solver?.Dispose();
        preprocessor.Dispose();
    }
}
