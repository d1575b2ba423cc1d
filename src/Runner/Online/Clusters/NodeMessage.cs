using System.Text.Json.Serialization;
using Selector.Problems;
using Selector.Runner.Batches;

namespace Selector.Runner.Clusters;

/// <summary>
/// A line of JSON between a solve and its worker on a node, over the standard streams of that worker's <c>srun</c>.
/// Both are the same version of Selector, and nothing of this is stored.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "is")]
[JsonDerivedType(typeof(Piece), "piece")]
[JsonDerivedType(typeof(Load), "load")]
[JsonDerivedType(typeof(Start), "start")]
[JsonDerivedType(typeof(Move), "move")]
[JsonDerivedType(typeof(Stop), "stop")]
[JsonDerivedType(typeof(Pulse), "pulse")]
[JsonDerivedType(typeof(Found), "found")]
[JsonDerivedType(typeof(Ended), "ended")]
internal abstract record NodeMessage
{
    private const int PieceBytes = 48 << 10;

    /// <summary>A file as pieces.</summary>
    public static IEnumerable<NodeMessage> PiecesOf(string path, int run)
    {
        using FileStream file = File.OpenRead(path);
        byte[] buffer = new byte[PieceBytes];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            yield return new Piece(run, buffer[..count]);
        }
    }

    /// <summary>
    /// The messages of a stream, until it ends. Other lines, such as a site's greeting, are passed over.
    /// </summary>
    public static IEnumerable<NodeMessage> ReadAll(Stream stream)
    {
        using var lines = new StreamReader(stream, bufferSize: 1 << 16);
        while (lines.ReadLine() is { } line)
        {
            if (BatchJson.TryRead<NodeMessage>(System.Text.Encoding.UTF8.GetBytes(line)) is { } message)
            {
                yield return message;
            }
        }
    }

    public void WriteTo(Stream stream)
    {
        stream.Write([.. BatchJson.Write(this), (byte)'\n']);
        stream.Flush();
    }

    /// <summary>To a node, a part of the instance. From it, a part of a run's proof.</summary>
    public sealed record Piece(int Run, byte[] Bytes) : NodeMessage;

    /// <summary>The pieces since the previous Load form an instance, on which the next runs work.</summary>
    public sealed record Load(ProblemKind Kind, string Name, int Cores) : NodeMessage;

    /// <summary>Start a run, on cores that are counted within the node.</summary>
    public sealed record Start(
        int Run,
        PortfolioSolver Solver,
        Limits Limits,
        int Seed,
        IReadOnlyList<int> Cores,
        double SecondsToStop,
        bool Proves,
        SentFinding? Best) : NodeMessage;

    /// <summary>Resume a run on these cores, or pause it if they are null.</summary>
    public sealed record Move(int Run, IReadOnlyList<int>? Cores) : NodeMessage;

    public sealed record Stop(int Run, Ending Ending, bool IsSoft) : NodeMessage;

    /// <summary>A heartbeat, with the bytes that the node's solvers may use, and each run's resident bytes.</summary>
    public sealed record Pulse(long MemoryBytes, Dictionary<int, long> Held) : NodeMessage;

    public sealed record Found(int Run, SentFinding Finding, bool IsDelivering) : NodeMessage;

    public sealed record Ended(int Run, RunResult Result, SentFinding? Finding) : NodeMessage;
}

/// <summary>An unrefuted finding as it is sent to or from a node. The receiver checks its solution again.</summary>
/// <param name="Answer">All but the solution.</param>
/// <param name="Solution">The solution, in its kind's file format.</param>
/// <param name="HasProof">Whether the pieces of a proof have gone before.</param>
internal sealed record SentFinding(Answer Answer, byte[]? Solution, bool HasProof)
{
    public static SentFinding? Of(Finding? finding, Instance instance)
    {
        if (finding is not { Reason: null, Claim: var claim })
        {
            return null;
        }

        using MemoryStream? solution = claim.Solution is null ? null : new();
        if (solution is not null)
        {
            instance.WriteSolution(claim, solution);
        }

        return new(Answer.Of(finding).WithoutSolution(), solution?.ToArray(), claim.Proof is not null);
    }

    public Finding? ToFinding(Instance instance, string? proofFile)
    {
        Finding? said = Answer.ToFinding();
        if (said is null || Solution is null)
        {
            return said is null ? null : said with { Claim = said.Claim with { Proof = HasProof ? proofFile : null } };
        }

        Finding own = instance.VerifySolution(new MemoryStream(Solution));
        return own with { Claim = said.Claim with { Solution = own.Claim.Solution, Objective = own.Claim.Objective } };
    }
}
