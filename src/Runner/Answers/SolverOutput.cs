namespace Selector.Runner;

/// <summary>All that a solver prints and writes in one run. Only the answer and the last errors are kept.</summary>
/// <param name="reader">Finds the answer.</param>
/// <param name="resultFile">The path behind <c>{result}</c>; null if the command has none.</param>
/// <param name="mostBytes">The limit on standard output and error, if any.</param>
internal sealed class SolverOutput(IAnswerReader reader, string? resultFile, long? mostBytes)
{
    private const int MostErrorBytesKept = 400;

    private readonly Tail _errors = new(MostErrorBytesKept);
    private long _printedBytes;
    private long _printedBytesAtLook;
    private long _resultBytes;
    private long _resultBytesRead;

    public bool HasAnswer => reader.IsComplete;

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
            reader.Printed.Read(bytes);
        }
    }

    /// <summary>Reads what has come to rest since the last look, for a solver that answers and then hangs.</summary>
    public void Look()
    {
        if (_printedBytes == _printedBytesAtLook)
        {
            reader.Printed.Rest();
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
        Verdict verdict = reader.Judge(exitCode);
        bool hasFailed = verdict.Ending is Ending.Crashed or Ending.Missing or Ending.GaveUp;
        return hasFailed && _errors.Summary() is { Length: > 0 } errors
            ? verdict with { Detail = $"{verdict.Detail}; it said: {errors}" }
            : verdict;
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
            ITranscript written = reader.StartResult();
            byte[] buffer = new byte[1 << 16];
            while (file.Position < _resultBytes && file.Read(buffer) is > 0 and int count)
            {
                written.Read(buffer.AsSpan(0, count));
            }

            written.Rest();
            _resultBytesRead = _resultBytes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The solver has locked or removed the file, so it holds no answer, or none yet.
        }
    }
}
