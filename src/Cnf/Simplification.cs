using Selector.Cnf.Simplifying;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>An equisatisfiable, simpler formula, and the model reconstruction for the original.</summary>
public sealed class Simplification
{
    private readonly Reconstruction _reconstruction;

    internal Simplification(Formula formula, bool isComplete, Reconstruction reconstruction)
    {
        Formula = formula;
        IsComplete = isComplete;
        _reconstruction = reconstruction;
    }

    /// <summary>
    /// The simplified formula, with its variables numbered from 1 without gaps. No clause repeats a variable. It is the
    /// empty clause alone if a contradiction was found; otherwise, if it <see cref="IsComplete"/>, it has no units.
    /// </summary>
    public Formula Formula { get; }

    /// <summary>
    /// False if the time ran out. The formula is then still equisatisfiable, but only partly simplified.
    /// </summary>
    public bool IsComplete { get; }

    /// <summary>Whether a contradiction was found.</summary>
    public bool IsUnsatisfiable => Formula.ClauseCount == 1 && Formula.Literals.IsEmpty;

    /// <summary>Whether no clause is left, so that any assignment extends to one that satisfies the original.</summary>
    public bool IsSatisfiable => Formula.ClauseCount == 0;

    /// <summary>
    /// Simplifies as SatELite does by default (Eén and Biere, 2005), to the very same clauses: unit propagation,
    /// subsumption, self-subsuming resolution and bounded variable elimination.
    /// </summary>
    /// <param name="formula">The original formula, which is not changed.</param>
    /// <param name="seconds">The time after which it stops with what it has.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static Simplification Of(
        Formula formula, double seconds = double.PositiveInfinity, CancellationToken cancellation = default) =>
        Run(formula, SatElite.Run, removesSubsumed: true, new Deadline(seconds, cancellation));

    /// <summary>Only drops repeated literals and tautologies, and propagates units. Repeated clauses stay.</summary>
    /// <inheritdoc cref="Of" path="/param"/>
    public static Simplification CleanUp(
        Formula formula, double seconds = double.PositiveInfinity, CancellationToken cancellation = default) =>
        Run(formula, _ => { }, removesSubsumed: false, new Deadline(seconds, cancellation));

    /// <summary>
    /// Turns an assignment that satisfies <see cref="Formula"/> into one that satisfies the original formula and gives
    /// a value to each variable that occurs there.
    /// </summary>
    public Assignment Extend(Assignment assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        return _reconstruction.Extend(assignment);
    }

    /// <summary>
    /// Writes each clause that <see cref="Of"/> derives, as DRAT. The proof has no deletions, so every lemma follows by
    /// unit propagation. If the formula <see cref="IsUnsatisfiable"/>, they refute it.
    /// </summary>
    internal static void WriteProof(Formula formula, Stream proof, CancellationToken cancellation)
    {
        using var text = new StreamWriter(proof, leaveOpen: true) { NewLine = "\n" };
        Run(formula, SatElite.Run, removesSubsumed: true, new Deadline(double.PositiveInfinity, cancellation), text);
        text.WriteLine('0');
    }

    private static Simplification Run(
        Formula formula,
        Action<WorkingFormula> rules,
        bool removesSubsumed,
        Deadline deadline,
        TextWriter? proof = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var numbering = new DenseNumbering(formula);
        var reconstruction = new Reconstruction(numbering);
        var working = new WorkingFormula(reconstruction, removesSubsumed, deadline)
        {
            Derived = proof is null ? null : clause => WriteLemma(clause, numbering, proof),
        };
        working.Propagate();
        rules(working);
        return new Simplification(working.Finish(), working.IsRefuted || !deadline.HasPassed, reconstruction);
    }

    private static void WriteLemma(IntList clause, DenseNumbering numbering, TextWriter proof)
    {
        foreach (int literal in clause.Items)
        {
            proof.Write(Words.Number(Literal.WithSignOf(literal, numbering.Original(Literal.Variable(literal) + 1))));
            proof.Write(' ');
        }

        proof.WriteLine('0');
    }
}
