namespace Selector.Problems.Smt;

/// <summary>A script. No answer to it can be checked, but one that contradicts its <c>:status</c> is refuted.</summary>
/// <param name="script">What is known of it.</param>
/// <param name="path">Where a solver can read it; null if nowhere.</param>
/// <param name="text">Its text, where a copy is needed.</param>
internal sealed class SmtInstance(Script script, string? path, ReadOnlyMemory<byte> text) : Instance
{
    public Script Script => script;

    public override string? Path => path;

    public override string CopyName => "instance.smt2";

    public override long Bytes => text.Length;

    public override long Size => script.Words;

    public override void WriteCopy(Stream stream) => stream.Write(text.Span);

    /// <summary>The script with <c>(set-logic ALL)</c>, on the same lines; null if it names a logic itself.</summary>
    public InstanceCopy? WithLogic() => script.PlaceForLogic is not int place ? null : new("logic.smt2", stream =>
    {
        ReadOnlySpan<byte> whole = path is null ? text.Span : File.ReadAllBytes(path);
        stream.Write(whole[..place]);
        stream.Write("(set-logic ALL)"u8);
        stream.Write(whole[place..]);
    });

    public override ClaimReader NewReader() => new SmtReader(script);

    public override Finding Verify(Claim claim)
    {
        Verdicts? said = Verdicts.Of(claim) ?? claim.Kind switch
        {
            ClaimKind.Feasible => Verdicts.Of([true]),
            ClaimKind.Infeasible => Verdicts.Of([false]),
            _ => null,
        };
        return said?.FirstConflict(Verdicts.Of(script.Statuses)) is { } check
            ? Finding.Refuted(claim, $"it says {said.Said(check)}, against the script's :status")
            : new Finding(claim, Verification.Trusted);
    }
}
