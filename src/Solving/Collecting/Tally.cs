using Selector.Files;

namespace Selector.Solving.Collecting;

/// <summary>
/// Reports how far a stage has come. What the journal held is not counted, as it would falsify the pace.
/// </summary>
internal sealed class Tally
{
    private readonly IProgress<Advance>? _progress;
    private Advance _advance;

    public Tally(int total, string activity, IProgress<Advance>? progress)
    {
        _advance = new Advance(0, total, activity);
        _progress = total > 0 ? progress : null;
        _progress?.Report(_advance);
    }

    public void Count()
    {
        _advance = _advance with { Done = _advance.Done + 1 };
        _progress?.Report(_advance);
    }
}
