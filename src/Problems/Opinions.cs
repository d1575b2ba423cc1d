namespace Selector.Problems;

/// <summary>
/// Applies the rule of second opinions. A finding that would end the search suffices if it is in no doubt, or if a
/// solver of another code base agrees and the two are not both in grave doubt.
/// </summary>
/// <param name="believed">The findings that nothing refutes.</param>
/// <param name="codeBaseOf">A solver's code base.</param>
/// <param name="doubtOf">Why a finding needs a second opinion, or else null.</param>
internal sealed class Opinions(
    List<Testimony> believed, Func<string, string> codeBaseOf, Func<Testimony, Doubt?> doubtOf)
{
    private readonly decimal? _bestCost = believed.Min(own => own.Finding.Claim.Cost);

    public Testimony? Unconfirmed => believed.Exists(own => Ends(own) && Suffices(own)) ? null : believed.Find(Ends);

    /// <summary>
    /// The believed findings. An unconfirmed verdict is reduced to its solution, or dropped if it has none.
    /// </summary>
    public List<Testimony> Standing =>
    [
        .. believed.Select(own => !Ends(own) || Suffices(own) ? own
            : own.Finding is { Claim: { Cost: not null } claim } finding
                ? own with { Finding = finding with { Claim = claim with { Kind = ClaimKind.Feasible, Bound = null } } }
            : null).OfType<Testimony>(),
    ];

    /// <summary>The solvers of other code bases that say what the ruling does; none unless two code bases do.</summary>
    public string[] Confirming(Testimony ruling)
    {
        string[] agreeing = [.. Agreeing(ruling).Select(own => own.Solver).Distinct()];
        return agreeing.DistinctBy(codeBaseOf).Count() < 2
            ? []
            : Array.FindAll(agreeing, solver => codeBaseOf(solver) != codeBaseOf(ruling.Solver));
    }

    // Two bounds that both meet the best solution say the same.
    private static bool Agree(Testimony own, Testimony other) => (own.Finding.Claim, other.Finding.Claim) switch
    {
        var (a, b) when Verdicts.Of(a) is { } said && Verdicts.Of(b) is { } others => said.AreAmong(others),
        var (a, b) => a.Kind == b.Kind || !(a.IsBareVerdict || b.IsBareVerdict),
    };

    private IEnumerable<Testimony> Agreeing(Testimony own) => believed.Where(other => Ends(other) && Agree(own, other));

    private bool Ends(Testimony own) => own.Finding.Claim is var claim
        && (claim.IsBareVerdict || Verdicts.Of(claim)?.Decided > 0 || MeetsBest(claim));

    private bool MeetsBest(Claim claim) => claim.LeastCost is { } least && _bestCost is not null
        && !claim.IsBelow(least, _bestCost, Referee.OptimalityTolerance)
        && !claim.IsBelow(_bestCost, least, Disputes.Tolerance);

    private bool Suffices(Testimony own) => doubtOf(own) is not { } doubt
        || Agreeing(own).Any(other => codeBaseOf(other.Solver) != codeBaseOf(own.Solver)
            && !(doubt.IsGrave && doubtOf(other) is { IsGrave: true }));
}
