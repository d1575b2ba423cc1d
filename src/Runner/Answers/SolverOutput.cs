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
    private long _printedBytes;
    private long _printedBytesAtLook;
    private long _resultBytes;
    private long _resultBytesRead;

    public bool HasAnswer => reader.IsComplete;

    public bool KeepsOutput => reader.KeepsOutput;

    /// <summary>A count that grows whenever more has been printed or written.</summary>
    public long Bytes => _printedBytes + _resultBytes;

    public bool HasResultFile => resultFile is not null;

    public bool IsOverLimit => _printedBytes > mostBytes || _resultBytes > reader.MostResultBytes;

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

    /// <summary>Reads what has come to rest since the last look, for a solver that answers and then hangs.</summary>
    public void Look()
    {
        if (_printedBytes == _printedBytesAtLook)
        {
            reader.Rest();
        }

        _printedBytesAtLook = _printedBytes;
        long before = _resultBytes;
        MeasureResult();
        if (_resultBytes == before && _resultBytes != _resultBytesRead)
        {
            ReadResult();
        }
    }

    /// <summary>Gives the verdict, once there is an answer or the solver has exited.</summary>
    public Verdict Judge(int? exitCode)
    {
        MeasureResult();
        if (IsOverLimit && !HasAnswer)
        {
            return new Verdict(Ending.OutputLimit);
        }

        ReadResult();
        Claim? claim = reader.Conclude(exitCode);
        if (reader.Contradiction is { } contradiction)
        {
            return new Verdict(Ending.Wrong, contradiction);
        }

        Finding? finding = claim is null ? null : verify(claim);
        return finding is not null && Verdict.On(finding) is { } verdict
            ? verdict with { Detail = verdict.Detail ?? reader.Remark }
            : Unanswered(exitCode ?? 0) with { Finding = finding };
    }

    private Verdict Unanswered(int exitCode)
    {
        var verdict = Verdict.Unanswered(reader.IsOrderly(exitCode) ? 0 : exitCode);
        string detail = reader.Remark ?? verdict.Detail!;
        string errors = _errors.Summary();
        bool ranOut = verdict.Ending == Ending.Crashed
            && Array.Exists(OutOfMemory, words => errors.Contains(words, StringComparison.OrdinalIgnoreCase));
        return new Verdict(
            ranOut ? Ending.Memout : verdict.Ending, errors.Length == 0 ? detail : $"{detail}; it said: {errors}");
    }

    private void MeasureResult() =>
        _resultBytes = resultFile is not null && new FileInfo(resultFile) is { Exists: true } file ? file.Length : 0;

    private void ReadResult()
    {
        if (_resultBytes == 0 || _resultBytes > reader.MostResultBytes)
        {
            return;
        }

        try
        {
            using var file = new FileStream(resultFile!, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            reader.ReadResult(ClaimReader.PiecesOf(file, _resultBytes));
            _resultBytesRead = _resultBytes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The solver has locked or removed the file, so it holds no answer, or none yet.
        }
    }
}
