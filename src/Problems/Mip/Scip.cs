using static Selector.Problems.Mip.MipTranscript;

namespace Selector.Problems.Mip;

/// <summary>The program <c>scip</c>. After SIGINT it goes on to its next command, which prints its solution.</summary>
internal static class Scip
{
    public static SolverProfile Profile { get; } = new(
        "scip",
        [
            "scip", "-r", "{seed}", "-c", "read \"{instance}\"", "{parameters}",
            "-c", "optimize", "-c", "display solution", "-c", "quit",
        ])
    {
        ParameterPattern = [],
        DefaultSeed = 0,
        Arguments = ArgumentsFor,
        StopsOn = StopSignal.Interrupt,
        Variants = [new("separating/maxroundsroot", "5")],
    };

    /// <summary>
    /// Set to find good solutions early, at the cost of its bound. It takes Selector's seed unchanged, since there is
    /// no default run of SCIP's to reproduce.
    /// </summary>
    public static SolverProfile Heuristic { get; } = Profile.With(
        "scip-heuristic",
        "-c", "set heuristics emphasis aggressive",
        "-c", "set presolving emphasis fast",
        "-c", "set separating emphasis fast") with
    { DefaultSeed = 1 };

    public static bool Hear(ReadOnlySpan<byte> line, MipTranscript said)
    {
        if (After(line, "objective value:"u8, out ReadOnlySpan<byte> rest))
        {
            said.BeginSolution(rest);
        }
        else if (After(line, "SCIP Status "u8, out rest) || After(line, "solution status:"u8, out rest))
        {
            rest = rest[(rest.IndexOf((byte)'[') + 1)..].TrimEnd((byte)']');
            said.Verdict = rest.StartsWith("optimal solution found"u8) ? ClaimKind.Optimal
                : rest.SequenceEqual("infeasible"u8) ? ClaimKind.Infeasible
                : rest.SequenceEqual("unbounded"u8) ? ClaimKind.Unbounded
                : null;
        }
        else if (After(line, "Dual Bound         :"u8, out rest))
        {
            said.HearBound(rest);
        }
        else
        {
            return line.Count((byte)'|') > 4 && HearTable(line, said);
        }

        return true;
    }

    private static bool HearTable(ReadOnlySpan<byte> line, MipTranscript said)
    {
        int place = 0;
        foreach (Range cell in line.Split((byte)'|'))
        {
            if (TextLines.Trimmed(line[cell]).SequenceEqual("dualbound"u8))
            {
                said.BoundCell = place;
            }
            else if (place == said.BoundCell)
            {
                said.HearBound(line[cell]);
            }

            place++;
        }

        return true;
    }

    private static string[] ArgumentsFor(SolverCall call)
    {
        string[] settings = call.Values.Count == 0 ? [] : ["-s", call.WriteOptions()];
        if (!MipSolvers.CanStart(call))
        {
            return settings;
        }

        string start = call.Write("start.sol", file => MpsCopy.WriteStart(call, (_, line) => line, "", file));
        return [.. settings, "-c", $"read \"{start}\""];
    }
}
