using System.Text;
using Selector.Foundation;
using Selector.Problems.Smt;
using Entry = Selector.Problems.Smt.AssertionStack.Entry;

namespace Selector.Solving.Interactive;

/// <summary>
/// Answers a client's commands, one by one and in their order. A command that changes the state goes on the
/// <see cref="AssertionStack"/>, and stays there once a solver of the <see cref="Panel"/> has accepted it. A check goes
/// to the <see cref="QueryRace"/>, and what is asked about it to the solver that won.
/// </summary>
internal sealed class Dialogue : IDisposable
{
    private readonly AssertionStack _stack = new();
    private readonly ClientOptions _options = new();
    private readonly StringBuilder _unprinted = new();

    // Commands that are sent to the lead in one go, without waiting for each reply.
    private readonly List<(Entry Entry, bool IsAnswered)> _unconfirmed = [];
    private readonly Dictionary<string, SmtReply> _identity = [];
    private readonly DialogueRequest _request;
    private readonly DialogueLineup _lineup;
    private readonly Panel _panel;
    private readonly QueryRace _race;
    private readonly Action<byte[]> _print;
    private CheckResult? _result;

    // Whether the innermost scope is not the client's, but holds a second model to the values of the first.
    private bool _hasCommitments;

    /// <exception cref="InputException">No solver can take part.</exception>
    public Dialogue(DialogueRequest request, DialogueLineup lineup, Action<byte[]> print, CancellationToken stop)
    {
        List<Participant> members = [.. lineup.Solvers.Select(solver => lineup.ParticipantFor(solver, _stack))];
        (_request, _lineup, _print) = (request, lineup, print);
        _panel = new Panel(members, members.Find(own => own.Name == lineup.Host?.Name), stop);
        _race = new QueryRace(request, lineup, _panel, _stack, stop);
    }

    /// <summary>Whether the client has said exit, or the host has left.</summary>
    public bool IsOver { get => field || _panel.HasHostLeft; private set; }

    /// <summary>Whether any reply has been an error.</summary>
    public bool HasError { get; private set; }

    /// <summary>The solvers that have failed to start or have crashed, with the reason.</summary>
    public IEnumerable<Problem> Failures => _panel.Members.Where(member => member.Failure is not null)
        .Select(member => new Problem(null, null, $"solver \"{member.Name}\" has failed ({member.Failure})."));

    private double Seconds => Math.Min(_options.Seconds, _lineup.Request.Timeout);

    /// <summary>Answers commands up to any exit. Their replies are printed when it returns.</summary>
    public void Answer(IEnumerable<SmtCommand> commands)
    {
        foreach (SmtCommand command in commands.TakeWhile(_ => !IsOver))
        {
            if (TryAdd(command) || !ConfirmAll())
            {
                continue;
            }

            if (command.Kind == CommandKind.Check)
            {
                Check(command);
            }
            else
            {
                Print(ReplyTo(command));
            }
        }

        ConfirmAll();
        Flush();
    }

    /// <summary>Takes a setting or a query that is not the client's own. Only a query's answer is printed.</summary>
    public void AnswerUnasked(string command)
    {
        SmtReply reply = ReplyTo(new SmtCommand(command));
        _unprinted.Append(reply.IsRefusal ? "" : reply.Text);
        Flush();
    }

    public void Refuse(string cause)
    {
        Print(SmtReply.Error(cause));
        Flush();
    }

    public void Dispose()
    {
        _race.Dispose();
        _panel.Dispose();
    }

    /// <summary>Puts an assertion, a declaration or a push on the stack. Returns false for other commands.</summary>
    private bool TryAdd(SmtCommand command)
    {
        int? pushes = command.Name == "push" ? command.Levels : null;
        bool isPlain = command.Kind == CommandKind.Change && command.Name is not ("push" or "pop")
            && !command.Name.StartsWith("reset", StringComparison.Ordinal);
        if (!(pushes > 0 || isPlain) || _stack.Redeclares(command))
        {
            return false;
        }

        // z3 and cvc5 still give values after a definition.
        LeaveResult(keepsIt: command.IsDeclaration);
        for (int left = pushes ?? 1; left > 0; left--)
        {
            _unconfirmed.Add((isPlain ? _stack.Add(command) : _stack.Push(), left == 1));
        }

        return true;
    }

    /// <summary>Prints the replies to what was added. Returns whether the dialogue goes on.</summary>
    private bool ConfirmAll()
    {
        foreach ((Entry entry, bool isAnswered) in _unconfirmed.TakeWhile(_ => !_panel.HasHostLeft))
        {
            if (Confirm(entry) is var reply && isAnswered)
            {
                Print(reply);
            }
        }

        _unconfirmed.Clear();
        return !_panel.HasHostLeft;
    }

    private SmtReply Confirm(Entry entry)
    {
        SmtReply reply = _panel.Confirm(entry);
        if (_panel.First is { HasRefusedToStart: true, Failure: { } why } && _request.HostArguments.Count > 0)
        {
            throw new InputException(
                $"{_request.Host} does not start with {string.Join(' ', _request.HostArguments)}: {why}.",
                "Mend those arguments.");
        }

        if (reply.IsRefusal)
        {
            _stack.Withdraw(entry);
            _panel.Forget(entry);
        }
        else
        {
            _stack.Keep(entry);
        }

        return reply;
    }

    private SmtReply ReplyTo(SmtCommand command)
    {
        switch (command.Name)
        {
            case var _ when _options.Take(command) is { } reply:
                return reply;
            case "exit":
                IsOver = true;
                return SmtReply.Success;
            case "set-info":
                return SmtReply.Success;
            case "echo" when command.Arguments is [['"', .. var inner, '"'] text]:
                bool isBare = _lineup.SpeaksAsZ3 && !_options.IsCompliant;
                return new SmtReply((isBare ? inner.Replace("\"\"", "\"") : text) + "\n");
            case "push" or "pop":
                return PushOrPop(command);
            case "reset" or "reset-assertions":
                return Reset(command);
            case var _ when command.Kind is CommandKind.Query or CommandKind.Evaluation or CommandKind.Echo:
                return Inquire(command);
            case var _ when _stack.Absorbs(command):
                return SmtReply.Success;
            default:
                LeaveResult(keepsIt: true);
                return Confirm(_stack.Add(command));
        }
    }

    private SmtReply PushOrPop(SmtCommand command)
    {
        LeaveResult(keepsIt: command.Levels == 0);
        if (!(command.Levels <= _stack.Depth))
        {
            string cause = command.Levels is null
                ? $"{command.Name} needs a number up to {ushort.MaxValue}"
                : $"pop is of more levels than the {_stack.Depth} that are pushed";
            return SmtReply.Error($"line {command.From.Line} column {command.From.Column}: {cause}");
        }

        _stack.Pop(command.Levels.Value);
        return SmtReply.Success;
    }

    private SmtReply Reset(SmtCommand command)
    {
        LeaveResult(keepsIt: false);
        if (command.Name == "reset-assertions")
        {
            _stack.ResetAssertions(_lineup.SpeaksAsZ3);
            return SmtReply.Success;
        }

        // z3 keeps its options, and its clients need not set them again.
        var reply = new SmtReply(_options.PrintsSuccess ? "success\n" : "");
        _stack.Reset(option => _lineup.SpeaksAsZ3 && !_panel.First.Refuses(option));
        if (!_lineup.SpeaksAsZ3)
        {
            _options.Reset();
            _request.Settings.ToList().ForEach(setting => ReplyTo(new SmtCommand(setting)));
        }

        return reply;
    }

    private void Check(SmtCommand check)
    {
        LeaveResult(keepsIt: false);
        Flush();
        _result = _race.Decide(check, Seconds, excluded: []);
        Print(_result.Reply);
        Flush();
        _race.StopLosers(_result);
    }

    private SmtReply Inquire(SmtCommand question)
    {
        if (question is { Name: "get-info", Arguments: [(":name" or ":version" or ":authors") and var keyword] })
        {
            SmtReply own = _identity.GetValueOrDefault(keyword) ?? _panel.Ask(question, _panel.First);
            return own.IsRefusal ? own : _identity[keyword] = own;
        }

        // A solver may have got fewer scopes than the client has pushed, or one more.
        if (question.Is("get-info", ":assertion-stack-levels"))
        {
            return new SmtReply($"(:assertion-stack-levels {_stack.Depth - (_hasCommitments ? 1 : 0)})\n");
        }

        if (question.Is("get-info", ":reason-unknown") && _result is { IsTimeout: true })
        {
            return new SmtReply(_lineup.SpeaksAsZ3 ? "(:reason-unknown \"timeout\")\n" : "(:reason-unknown timeout)\n");
        }

        return question.NeedsResult && _result is { Solver: not null }
            ? AskWinner(question)
            : _panel.Ask(question, _result is { IsHeld: true } ? _result.Solver : _panel.Lead);
    }

    /// <summary>
    /// Asks the winner about its result. If it has died, or does not know the command, the check is repeated and the
    /// new winner is asked.
    /// </summary>
    private SmtReply AskWinner(SmtCommand question)
    {
        List<string> ignorant = [];
        SmtReply reply = SmtReply.Error("the solver that had the result is gone");
        for (int tries = 0; tries < Participant.MostKills; tries++)
        {
            Participant solver = _result!.Solver!;
            if (_panel.AwaitWhile(solver, question, () => _result.IsHeld) is { } own)
            {
                reply = own;
                bool isUnknownToIt = reply.IsRefusal && !solver.IsOfFirstCodeBase
                    && question.NeedsModel == _result.Reply.IsSatisfiable;
                if (reply.Failure is null && !isUnknownToIt)
                {
                    _result.Told.AddRange(reply.IsRefusal ? [] : [(question, reply)]);
                    return reply;
                }

                ignorant.AddRange(isUnknownToIt && reply.Failure is null ? [solver.Name] : []);
            }

            if (!TryRepeatCheck(ignorant))
            {
                break;
            }
        }

        return reply;
    }

    private bool TryRepeatCheck(List<string> excluded)
    {
        CheckResult earlier = _result!;
        if (earlier.Reply.IsSatisfiable is null)
        {
            return false;
        }

        LeaveResult(keepsIt: true);
        if (earlier.Commitments().ToList() is [_, ..] commitments && !Confirm(_stack.Push()).IsRefusal)
        {
            _hasCommitments = true;
            commitments.ConvertAll(_stack.Add).ForEach(entry => Confirm(entry));
        }

        // The client's question may itself be wrong, so the other solvers get a limited time. With a host there is no
        // such limit, since the client expects to wait for the host's check.
        double seconds = excluded.Count > 0 && _lineup.Host is null ? QueryRace.MostPatience : double.PositiveInfinity;
        CheckResult again = _race.Decide(earlier.Check, Math.Min(seconds, Seconds), excluded);
        _race.StopLosers(again);
        bool agrees = again.Reply.IsSatisfiable == earlier.Reply.IsSatisfiable;
        _result = agrees ? again with { Told = earlier.Told } : _result;
        return agrees;
    }

    /// <summary>
    /// Pops the scope of any commitments before the state changes, and keeps or drops the latest result.
    /// </summary>
    private void LeaveResult(bool keepsIt)
    {
        if (_hasCommitments)
        {
            _stack.Pop(1);
            _result!.Release();
        }

        (_result, _hasCommitments) = (keepsIt ? _result : null, false);
    }

    private void Print(SmtReply reply)
    {
        HasError |= reply.IsError;
        _unprinted.Append(reply.Text.Length == 0 && _options.PrintsSuccess ? "success\n" : reply.Text);
    }

    private void Flush()
    {
        if (_unprinted.Length > 0)
        {
            _print(Encoding.Latin1.GetBytes(_unprinted.ToString()));
            _unprinted.Clear();
        }
    }
}
