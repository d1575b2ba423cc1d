using System.CommandLine;
using Selector.Foundation;
using Selector.Selection.Online;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>The flags with which <c>solve</c> learns online.</summary>
internal sealed class LearningFlags
{
    private readonly Option<string?> _learn = Flags.File(
        "--learn", "Share the cores by who won before, and record who wins now. It needs no model.", "DATABASE");

    private readonly Option<string?> _family =
        Flags.Text("--family", "With --learn: a name for instances that are alike.");

    private readonly Option<string?> _method =
        Flags.Text("--method", "With --learn: exp3 (the default), lri or equal.");

    public void AddTo(Command command)
    {
        command.Options.Add(_learn);
        command.Options.Add(_family);
        command.Options.Add(_method);
    }

    public bool AreGiven(ParseResult parsed) =>
        (parsed.GetValue(_learn) ?? parsed.GetValue(_family) ?? parsed.GetValue(_method)) is not null;

    public LearningRequest RequestFor(SolveRequest solve, ParseResult parsed)
    {
        if (parsed.GetValue(_learn) is not { } database)
        {
            throw new InputException(
                "--family and --method are for learning online.", "Add --learn DATABASE.");
        }

        if (parsed.GetValue(_family)?.Trim() is not [_, ..] family)
        {
            throw new InputException(
                "--learn needs the instance's family.", "Add --family NAME, such as planning.");
        }

        var request = new LearningRequest(solve, new LearningDatabase(database), family);
        return parsed.GetValue(_method) is { } method ? request with { Method = OnlineMethod.Named(method) } : request;
    }
}
