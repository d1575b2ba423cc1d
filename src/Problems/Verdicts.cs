namespace Selector.Problems;

/// <summary>A solver's answers to an SMT script.</summary>
/// <param name="Letters">As in <see cref="Claim.VerdictLetters"/>.</param>
internal sealed record Verdicts(string Letters)
{
    /// <summary>How many are sat or unsat.</summary>
    public int Decided => Letters.Length - Letters.AsSpan().Count('?');

    /// <summary>Null for a claim about another kind of problem.</summary>
    public static Verdicts? Of(Claim claim) => claim.VerdictLetters is { } letters ? new(letters) : null;

    /// <param name="areSatisfiable">Null for unknown.</param>
    public static Verdicts Of(IEnumerable<bool?> areSatisfiable) =>
        new(string.Concat(areSatisfiable.Select(own => own is null ? '?' : own.Value ? 's' : 'u')));

    /// <summary>The first check-sat, from 0, to which one says sat and the other unsat; else null.</summary>
    public int? FirstConflict(Verdicts other)
    {
        for (int i = 0; i < Math.Min(Letters.Length, other.Letters.Length); i++)
        {
            if ((Letters[i], other.Letters[i]) is ('s', 'u') or ('u', 's'))
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>Whether the other has as many answers, and agrees with each sat or unsat among these.</summary>
    public bool AreAmong(Verdicts other) => Letters.Length == other.Letters.Length
        && Letters.Zip(other.Letters).All(own => own.First == '?' || own.First == own.Second);

    /// <summary>A sat or unsat answer in words, such as "unsat to check-sat 2".</summary>
    public string Said(int index) =>
        (Letters[index] == 's' ? "sat" : "unsat") + (Letters.Length > 1 ? $" to check-sat {index + 1}" : "");
}
