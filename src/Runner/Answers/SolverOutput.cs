using System.Diagnostics;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>All that a solver prints and writes in one run. Only the claim and the last errors are kept.</summary>
/// <param name="reader">Finds the claim.</param>
/// <param name="verify">Verifies it.</param>
/// <param name="resultFile">The path behind <c>{result}</c>; null if the command has none.</param>
/// <param name="mostBytes">The limit on standard output and error, if any.</param>
internal sealed class SolverOutput(ClaimReader reader, Func<Claim, Finding> verify, string? resultFile, long? mostBytes)
{
    private const int MostErrorBytesKept = 400;

    // What programs say when the system refuses them memory, as it does under a limit on their address space.
    private static readonly string[] OutOfMemory = ["out of memory", "not enough memory", "bad_alloc"];

    private readonly Tail _errors = new(MostErrorBytesKept);
    private readonly Referee _heard = new();
    private Finding? _decided;
    private long _newsDueAt;
    private long _printedBytes;
    private long _printedBytesAtLook;
    private FileState _result;
    private FileState _resultRead;

    /// <summary>The file to which the solver adds each better solution, if it has one.</summary>
    public SolutionLog? Log { get; init; }

    public bool HasAnswer => reader.IsComplete || IsDecided;

    /// <summary>
    /// Whether an intermediate solution or bound has been refuted, or has proved optimality, before the solver's own
    /// final answer.
    /// </summary>
    public bool IsDecided => _decided is not null;

    /// <summary>The best solution and bound so far.</summary>
    public Finding? Best => _heard.Ruling?.Finding;

    public bool KeepsOutput => reader.KeepsOutput;

    /// <summary>A count that grows whenever more has been printed or written.</summary>
    public long Bytes => _printedBytes + _result.Bytes;

    public bool HasResultFile => resultFile is not null;

    public bool IsOverLimit =>
        _printedBytes + (Log?.BytesRead ?? 0) > mostBytes || _result.Bytes > reader.MostResultBytes;

    /// <summary>For a run: by its solver's rule if it has one, and else as its kind of problem is read.</summary>
    public static SolverOutput Of(RunRequest request, string resultFile)
    {
        Instance instance = request.Instance.Instance;
        string? file = Placeholders.Occurs(Placeholders.Result, request.Solver.Command) ? resultFile : null;
        return request.Solver.SolvedRule is { } rule
            ? new(
                rule.ToOutputRule().NewReader(awaitsExit: rule.CheckCommand is not null),
                claim => SolutionCheck.Verify(claim, rule, request.Instance),
                file,
                request.OutputBytes)
            : new(
                request.Profile?.Reader?.Invoke(instance) ?? instance.NewReader(),
                instance.Verify,
                file,
                request.OutputBytes)
            {
                Log = request.Profile?.SolutionLog is { } name
                    ? new SolutionLog(Path.Combine(Path.GetDirectoryName(resultFile)!, name))
                    : null,
            };
    }

    public void Take(ReadOnlySpan<byte> bytes, bool isError)
    {
        _printedBytes += bytes.Length;
        if (isError)
        {
            _errors.Add(bytes);
        }
        else
        {
            reader.Read(bytes);
        }
    }

    /// <summary>
    /// Parses an unfinished last line, or the result file, once it is unchanged since the last call. This catches a
    /// solver that answers and then hangs.
    /// </summary>
    public void Look()
    {
        if (_printedBytes == _printedBytesAtLook)
        {
            reader.Rest();
        }

        _printedBytesAtLook = _printedBytes;
        Log?.ReadOn(reader);
        FileState before = _result;
        MeasureResult();
        if (_result == before && _result != _resultRead)
        {
            ReadResult();
        }
    }

    /// <summary>Verifies any better solution or bound, and gives the best so far if there was one.</summary>
    public Finding? TakeNews()
    {
        // The next check is due 20 check durations after this one began, so checking takes at most 5% of the time.
        const int PauseFactor = 20;
        long start = Stopwatch.GetTimestamp();
        if (start < _newsDueAt || reader.IsComplete || reader.TakeNews() is not { } claim)
        {
            return null;
        }

        Finding finding = verify(claim);
        _newsDueAt = start + (PauseFactor * (Stopwatch.GetTimestamp() - start));

        // Where the raw output is the solution, it may still be incomplete, so a failed check does not count yet.
        if (finding.Reason is not null && claim.Output is not null)
        {
            return null;
        }

        finding = WithBest(finding)!;
        _decided = RunEnd.On(finding)?.Finding;
        return IsDecided ? null : finding;
    }

    /// <summary>Tells how the run ended, once there is an answer or the solver has exited.</summary>
    public RunEnd Judge(int? exitCode)
    {
        MeasureResult();
        if (IsOverLimit && !HasAnswer)
        {
            return new RunEnd(Ending.OutputLimit);
        }

        Log?.ReadOn(reader);
        ReadResult();
        Claim? claim = reader.Conclude(exitCode);
        if (reader.Contradiction is { } contradiction)
        {
            return new RunEnd(Ending.Wrong, contradiction);
        }

        Finding? last = _decided is null && claim is not null ? verify(claim) : null;
        Finding? finding = _decided ?? WithBest(last);
        return finding is not null && RunEnd.On(finding) is { } verdict
            ? verdict with { Detail = verdict.Detail ?? reader.Remark }
            : Unanswered(exitCode ?? 0, last?.Flaw) with { Finding = finding, BlamesInstance = reader.BlamesInstance };
    }

    private Finding? WithBest(Finding? finding)
    {
        if (finding is { Reason: not null } or { Claim.IsFinal: true })
        {
            return finding;
        }

        if (finding is not null)
        {
            _heard.Hear("", finding);
        }

        return Best;
    }

    private RunEnd Unanswered(int exitCode, string? flaw)
    {
        var verdict = RunEnd.Unanswered(reader.IsOrderly(exitCode) ? 0 : exitCode);
        string detail = flaw ?? reader.Remark ?? verdict.Detail!;
        string errors = _errors.Summary();
        bool ranOut = verdict.Ending == Ending.Crashed
            && Array.Exists(OutOfMemory, words => errors.Contains(words, StringComparison.OrdinalIgnoreCase));
        return new RunEnd(
            ranOut ? Ending.Memout : verdict.Ending, errors.Length == 0 ? detail : $"{detail}; it said: {errors}");
    }

    private void MeasureResult() => _result =
        resultFile is not null && new FileInfo(resultFile) is { Exists: true } file
            ? new FileState(file.Length, file.LastWriteTimeUtc)
            : default;

    private void ReadResult()
    {
        if (_result.Bytes == 0 || _result.Bytes > reader.MostResultBytes)
        {
            return;
        }

        try
        {
            using var file = new FileStream(resultFile!, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            reader.ReadResult(ClaimReader.PiecesOf(file, _result.Bytes));
            _resultRead = _result;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The solver has locked or removed the file, so it holds no answer, or none yet.
        }
    }

    /// <summary>A better solution is often as long as the last, so the length alone misses a rewriting.</summary>
    private readonly record struct FileState(long Bytes, DateTime Written);
}
