using System.Runtime.InteropServices;
using static Selector.Problems.Mip.MipTranscript;

namespace Selector.Problems.Mip;

/// <summary>
/// The program <c>cbc</c>. Its text solutions have only eight digits, so its binary solution file is read.
/// </summary>
internal static class Cbc
{
    public static SolverProfile Profile { get; } = new(
        "cbc",
        ["cbc", "{instance}", "-randomCbcSeed", "{seed}", "{parameters}", "-solve", "-saveSolution", "{result}"])
    {
        ParameterPattern = ["-{name}", "{value}"],
        Arguments = call => MipSolvers.CanStart(call) ? ["-mipStart", WriteStart(call)] : [],
        StopsOn = StopSignal.Interrupt,
        Reader = instance => new MipReader((MipInstance)instance, isCopy: true) { ReadBinary = ReadSaved },
    };

    public static bool Hear(ReadOnlySpan<byte> line, MipTranscript said)
    {
        if (After(line, "Result - "u8, out ReadOnlySpan<byte> rest) || After(line, "Problem is "u8, out rest))
        {
            said.Verdict = rest.StartsWith("Optimal solution found"u8) ? ClaimKind.Optimal
                : rest.IndexOf("infeasible"u8) >= 0 && rest.IndexOf("unbounded"u8) < 0 ? ClaimKind.Infeasible
                : null;
        }
        else if (line.StartsWith("Continuous objective value is "u8))
        {
            said.IsBounded = true;
        }
        else if (line.StartsWith("Pre-processing says infeasible"u8))
        {
            // The message ends with "or unbounded", which only a bounded relaxation rules out.
            said.Verdict = said.IsBounded ? ClaimKind.Infeasible : null;
        }
        else if (After(line, "Objective value:"u8, out rest))
        {
            said.Announce(rest);
        }
        else if (line.IndexOf(" - objective value "u8) is > 0 and int dash && (said.IsFile || !said.HasIntegers))
        {
            HearHead(line[..dash], line[(dash + " - objective value ".Length)..], said);
        }
        else if (After(line, "Lower bound:"u8, out rest))
        {
            // It is rounded to three places.
            said.HearBound(rest, slack: 0.0005m);
        }
        else
        {
            return said.LastIndex is not null && HearValue(line, said);
        }

        return true;
    }

    /// <summary>
    /// A line of its solution as text: stars if it is out of bounds, its number, a name, a value and a cost. The rows
    /// may come first, and then the numbers begin again.
    /// </summary>
    private static bool HearValue(ReadOnlySpan<byte> line, MipTranscript said)
    {
        line = line.TrimStart((byte)'*');
        if (MipNumber.In(TextLines.NextWord(ref line)) is not { } index || line.IsEmpty)
        {
            return false;
        }

        if (index <= said.LastIndex)
        {
            said.BeginValues();
        }

        said.LastIndex = index;
        if (!said.TryValue(TextLines.Trimmed(line[..Math.Max(0, line.LastIndexOf((byte)' '))])))
        {
            said.Refuse("this line names no variable.", "CBC renames all variables if it dislikes one. Give it MPS.");
        }

        return true;
    }

    /// <summary>The first line of a solution as text, or the end of a program without integers.</summary>
    private static void HearHead(ReadOnlySpan<byte> status, ReadOnlySpan<byte> objective, MipTranscript said)
    {
        said.Verdict = status.SequenceEqual("Optimal"u8) ? ClaimKind.Optimal
            : status.EndsWith("nfeasible"u8) ? ClaimKind.Infeasible
            : null;
        said.IgnoresValues = said.Verdict == ClaimKind.Infeasible || status.IndexOf("no integer"u8) >= 0;
        if (said.IsFile && !said.IgnoresValues)
        {
            said.BeginSolutionOfOwnReading(objective);
            said.LastIndex = -1;
        }
        else if (said.Verdict == ClaimKind.Optimal)
        {
            said.Announce(objective);
        }
    }

    /// <summary>
    /// The file has the counts of rows and columns, the objective, two numbers for each row, and then the columns'
    /// values. Without a solution it holds the relaxation.
    /// </summary>
    private static void ReadSaved(byte[] file, MipTranscript printed, MipTranscript written)
    {
        const int Head = (2 * sizeof(int)) + sizeof(double);
        if (printed.Announced is null || file.Length < Head)
        {
            return;
        }

        (long rows, long columns) = (BitConverter.ToInt32(file, 0), BitConverter.ToInt32(file, sizeof(int)));
        ReadOnlySpan<double> numbers = MemoryMarshal.Cast<byte, double>(file.AsSpan(Head));
        for (int column = 0; rows >= 0 && numbers.Length == 2 * (rows + columns) && column < columns; column++)
        {
            written.Set(column, numbers[(int)(2 * rows) + column]);
        }
    }

    private static string WriteStart(SolverCall call) =>
        call.Write("start.sol", file => MpsCopy.WriteStart(call, (column, line) => $"{column} {line}", "", file));
}
