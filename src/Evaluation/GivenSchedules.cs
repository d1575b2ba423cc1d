using System.Text;
using Selector.Evaluation.Foreign;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation;

/// <summary>What another selector would run on each instance. docs/comparing.md describes the three forms.</summary>
public sealed class GivenSchedules
{
    private GivenSchedules(string name, string file, List<Proposal> proposals) =>
        (Name, File, Proposals) = (name, file, proposals);

    /// <summary>The name under which it stands among the methods.</summary>
    public string Name { get; }

    /// <summary>The file that it was read from.</summary>
    public string File { get; }

    internal List<Proposal> Proposals { get; }

    /// <summary>Reads the lines of a trace, OASC's JSON, or a table of instances and solvers.</summary>
    /// <exception cref="InputException">The file is none of these.</exception>
    public static GivenSchedules Read(string name, string path, Action<Problem>? warn = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(path);
        string text = TextFile.Read(path);
        List<Proposal> proposals = text.AsSpan().TrimStart() is ['{' or '[', ..]
            ? ProposalJson.Read(Encoding.UTF8.GetBytes(text), path)
            : Proposal.From(ChoiceTable.Read(path, warn), path);
        return proposals.Count > 0
            ? new GivenSchedules(name, path, proposals)
            : throw new InputException(path, null, "it holds no schedules.", "Give one for each instance.");
    }

    /// <summary>Those for one of so many splits, or all without a split.</summary>
    internal GivenSchedules For(GivenSplit? split, int? splits) =>
        split is null || (splits == 1 && Proposals[0].Split is null) ? this
        : Proposals.FindAll(proposal => proposal.Split == split.Name) is [_, ..] own ? new(Name, File, own)
        : throw new InputException(
            File,
            null,
            $"it has no schedules for the split {Words.Quote(split.Name)}.",
            "Name each one's split, in a column or field \"split\".");
}
