using Selector.Problems;

namespace Selector.Runner;

/// <summary>Keeps the best solution in a run's <see cref="SolverProfile.IncumbentFile"/>, if it has one.</summary>
internal sealed class IncumbentFile(RunRequest request)
{
    private Claim? _unwritten = request.Best;
    private string? _path;

    /// <summary>Any thread may call it. The solution is written at the next <see cref="Update"/>.</summary>
    public void Offer(Claim incumbent) => Volatile.Write(ref _unwritten, incumbent);

    public void OpenIn(string folder)
    {
        _path = request is { Solver.IsPreprocessed: false, Profile.IncumbentFile: { } name }
            ? Path.Combine(folder, name)
            : null;
        Update();
    }

    /// <summary>Replaces the file in one step, so that the solver never reads half of a solution.</summary>
    public void Update()
    {
        if (_path is null || Interlocked.Exchange(ref _unwritten, null) is not { } incumbent)
        {
            return;
        }

        try
        {
            using (FileStream draft = File.Create(_path + ".part"))
            {
                request.Instance.Instance.WriteSolution(incumbent, draft);
            }

            File.Move(_path + ".part", _path, overwrite: true);
        }
        catch (IOException)
        {
            // With a full disk the solver searches on by itself.
        }
    }
}
