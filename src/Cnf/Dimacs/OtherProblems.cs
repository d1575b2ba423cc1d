using System.Text;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Cnf.Dimacs;

/// <summary>Names the problems that Selector has no reader for, whose files could pass for another kind's.</summary>
internal static partial class OtherProblems
{
    public const string Remedy =
        "Name solvers for it in a portfolio file, as \"Other problems\" in docs/portfolio.md shows.";

    private const int BytesSniffed = 16 << 10;

    /// <summary>Throws if the first line that is no comment shows the text to be such a problem.</summary>
    public static void Refuse(PlainText text, string name)
    {
        string start = Encoding.Latin1.GetString(text.Peek(BytesSniffed));
        string line = start.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .FirstOrDefault(line => line[0] is not ('*' or '%'), "");
        bool IsNamed(string extension) => Path.GetFileName(name).Split('.').Skip(1).Contains(extension);

        // A "min:" line may also begin an LP file, and a long one ends beyond the sampled bytes, so the file's name and
        // its "* #variable" comment count too.
        bool saysOpb = start.StartsWith("* #variable", StringComparison.Ordinal) || IsNamed("opb");
        bool isOpb = OpbConstraint().IsMatch(line)
            || (saysOpb ? line is "" or ['m', _, _, ':', ..] : !IsNamed("lp") && OpbObjective().IsMatch(line));
        string? what = isOpb ? "a pseudo-Boolean problem (OPB)"
            : ZincItem().IsMatch(line) ? "a FlatZinc or MiniZinc model"
            : line.StartsWith("asp 1 ", StringComparison.Ordinal) ? "a ground logic program (aspif)"
            : null;
        if (what is not null)
        {
            throw new InputException(name, null, $"this is {what}, which Selector does not read itself.", Remedy);
        }
    }

    // The second and third forms are those of weighted instances (WBO).
    [GeneratedRegex(@"^([+-]?\d+\s+~?x\d|\[\d+\]|soft:\s*\d*\s*;)")]
    private static partial Regex OpbConstraint();

    [GeneratedRegex(@"^(min|max):(?>\s*[+-]?\d+(\s+~?x\d+)+)+\s*;")]
    private static partial Regex OpbObjective();

    [GeneratedRegex(@"^((predicate|var|solve|set of|include)\s.*[;,(]|array\s*\[|(int|bool|float)\s*:)")]
    private static partial Regex ZincItem();
}
