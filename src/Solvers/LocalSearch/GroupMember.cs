using Selector.Foundation;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.LocalSearch;

/// <summary>The best assignment of one thread, and what it did.</summary>
internal sealed record WalkResult(sbyte[] Values, int Unsatisfied, long Flips, long Restarts);

/// <summary>
/// One thread of the Sparrow engine: a walk that, if it cooperates, publishes to its group and restarts from it.
/// </summary>
internal sealed class GroupMember(WalkFormula formula, Group group, int member, ThreadSettings settings, Pool pool)
{
    private const long FlipsBetweenStopChecks = 256;

    private readonly Sparrow _walk = new(
        formula,
        ConstantsFor(formula, settings),
        new SplitMix((int)settings[SparrowOptions.Seed], settings.Thread),
        pool);

    private readonly sbyte[] _start = new sbyte[formula.Variables];
    private SplitMix _random = new((int)settings[SparrowOptions.Seed], ~settings.Thread);
    private long _restarts;

    public WalkResult Run(CancellationToken stop)
    {
        bool cooperates = (CooperationPolicy)settings[SparrowOptions.Cooperation] == CooperationPolicy.Cooperative;
        long limit = settings[SparrowOptions.Flips] is > 0 and long flips ? flips : long.MaxValue;
        long nextPublication = cooperates ? settings[SparrowOptions.PublishInterval] : long.MaxValue;
        long nextRestart = cooperates ? settings[SparrowOptions.RestartInterval] : long.MaxValue;
        StartAtRandom();
        while (_walk.Unsatisfied > 0 && _walk.Flips < limit && !stop.IsCancellationRequested)
        {
            if (_walk.Flips == nextPublication)
            {
                group.Publish(member, _walk.Best.Values, _walk.Best.Unsatisfied);
                nextPublication += settings[SparrowOptions.PublishInterval];
            }

            if (_walk.Flips == nextRestart)
            {
                RestartIfOthersImproved();
                nextRestart += settings[SparrowOptions.RestartInterval];
            }

            long nextEvent = Math.Min(limit, Math.Min(nextPublication, nextRestart));
            _walk.Run(Math.Min(FlipsBetweenStopChecks, nextEvent - _walk.Flips));
            settings.Checkpoint?.Invoke();
        }

        return new WalkResult(_walk.Best.Values.ToArray(), _walk.Best.Unsatisfied, _walk.Flips, _restarts);
    }

    private static SparrowConstants ConstantsFor(WalkFormula formula, ThreadSettings settings) =>
        (ConstantsPolicy)settings[SparrowOptions.Constants] == ConstantsPolicy.ByLength
            ? SparrowConstants.ForLength(formula.MeanLength)
            : new SparrowConstants(
                settings[SparrowOptions.C1],
                (int)settings[SparrowOptions.C2],
                settings[SparrowOptions.C3],
                settings[SparrowOptions.Ps]);

    private void StartAtRandom()
    {
        for (int variable = 0; variable < _start.Length; variable++)
        {
            _start[variable] = (sbyte)((2 * _random.Below(2)) - 1);
        }

        _walk.StartFrom(_start);
    }

    private void RestartIfOthersImproved()
    {
        if (group.TryDraw(member, ref _random, _start))
        {
            _walk.StartFrom(_start);
            _restarts++;
        }
    }
}
