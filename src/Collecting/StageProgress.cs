using Selector.Foundation;

namespace Selector.Solving.Collecting;

/// <summary>
/// Reports a stage's progress. Work that the journal already held is not counted, as it would distort the estimate of
/// the time left.
/// </summary>
internal sealed class StageProgress
{
    private readonly IProgress<WorkProgress>? _progress;
    private WorkProgress _advance;

    public StageProgress(int total, string activity, IProgress<WorkProgress>? progress)
    {
        _advance = new WorkProgress(0, total, activity);
        _progress = total > 0 ? progress : null;
        _progress?.Report(_advance);
    }

    public void Count()
    {
        _advance = _advance with { Done = _advance.Done + 1 };
        _progress?.Report(_advance);
    }
}
