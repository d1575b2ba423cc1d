namespace Selector.Configuration.Search;

/// <summary>One process of a portfolio.</summary>
/// <param name="Setting">What it runs.</param>
/// <param name="Copy">How many earlier members have the same setting. Copies differ in their seeds.</param>
internal readonly record struct Member(Setting Setting, int Copy);

/// <summary>A portfolio under search: a setting for each core, and the processes that run them.</summary>
internal sealed class Candidate
{
    public Candidate(IEnumerable<Setting> choices)
    {
        Choices = [.. choices];
        Setting[] merged = [.. MergeParallelSolvers(Choices)];
        Members = [.. merged.Select((setting, place) => new Member(setting, merged.Take(place).Count(setting.Equals)))];
    }

    public Setting[] Choices { get; }

    public Member[] Members { get; }

    /// <summary>The members that take no seed and so only repeat another's work.</summary>
    public int RedundantMembers => Members.Count(member => member.Copy > 0 && !member.Setting.Solver.TakesSeed);

    /// <summary>A parallel solver that is chosen l times is one run with l threads, and its first setting.</summary>
    private static IEnumerable<Setting> MergeParallelSolvers(Setting[] choices)
    {
        HashSet<Tunable> merged = [];
        foreach (Setting choice in choices)
        {
            if (!choice.Solver.IsParallel)
            {
                yield return choice;
            }
            else if (merged.Add(choice.Solver))
            {
                yield return choice with { Threads = choices.Count(other => other.Solver == choice.Solver) };
            }
        }
    }
}
