using System.Text;
using Selector.Foundation;

namespace Selector.Problems.Smt;

/// <summary>
/// Matches a solver's replies to a script's commands. A solver may go on after a command that it has refused, and if
/// that changes the assertions, its later answers are about another formula. Most commands print nothing when they
/// succeed, so a refusal is harmless only if it can be shown to be a query's or a setting's: by the place that it
/// names, or since it is the only reply that a query has got. Its wording is never used.
/// </summary>
internal sealed class ReplyMatcher
{
    private readonly Script _script;
    private readonly List<bool?> _answers = [];

    // Indexes of commands: the first that still owes a reply, the check-sat before it and the one from it on, and the
    // first that does not end before the place of the latest error.
    private int _due = -1;
    private int _lastCheck = -1;
    private int _nextCheck = -1;
    private int _placed;

    // Between those two check-sat: the settings that may yet be unsupported, the first foreign command, and the latest
    // error and refusal of any kind that named no place.
    private int _settings;
    private ScriptCommand? _foreign;
    private string? _unplacedError;
    private string? _unplacedRefusal;
    private bool _printsSuccess;

    public ReplyMatcher(Script script)
    {
        _script = script;
        PassCheck();
    }

    /// <summary>For each check-sat so far, whether it is satisfiable; null for unknown.</summary>
    public IReadOnlyList<bool?> Answers => _answers;

    /// <summary>Why no further answer counts, as a clause; null if they do.</summary>
    public string? Fault { get; private set; }

    /// <summary>The first setting that the solver has done without, as a clause.</summary>
    public string? SkippedSetting { get; private set; }

    /// <summary>Whether the script has a check-sat, and each has been answered.</summary>
    public bool HasAllAnswers => _answers.Count > 0 && _nextCheck == Commands.Count;

    public bool HasUnknown { get; private set; }

    public bool HasError { get; private set; }

    /// <summary>Whether the latest reply is one that would only mislead whoever reads the output.</summary>
    public bool IsUnwanted { get; private set; }

    /// <summary>The string of the echo whose reply comes next, as the script has it; null if another's does.</summary>
    public byte[]? DueEcho => Due == CommandKind.Echo ? Commands[_due].Text : null;

    private List<ScriptCommand> Commands => _script.Commands;

    private CommandKind? Due => _due < Commands.Count ? Commands[_due].Kind : null;

    private bool IsQueryDue => Due is CommandKind.Query or CommandKind.Evaluation;

    /// <summary>Takes the reply to the <see cref="DueEcho"/>.</summary>
    public void HearEcho() => MovePast(_due);

    /// <summary>Takes any other reply.</summary>
    /// <param name="reply">Its start.</param>
    /// <param name="isError">Whether it is a list that begins with <c>error</c>.</param>
    public void Hear(ReadOnlySpan<byte> reply, bool isError)
    {
        IsUnwanted = false;
        bool? answer = reply.SequenceEqual("sat"u8) ? true : reply.SequenceEqual("unsat"u8) ? false : null;
        if (isError)
        {
            HasError = true;
            HearError(reply);
        }
        else if (reply.SequenceEqual("unsupported"u8))
        {
            HearUnsupported();
        }
        else if (reply.SequenceEqual("success"u8))
        {
            // These are not counted, since solvers differ in which commands get one.
            _printsSuccess = true;
        }
        else if ((answer is not null || reply.SequenceEqual("unknown"u8)) && Due != CommandKind.Evaluation)
        {
            HearVerdict(answer);
        }
        else if (IsQueryDue)
        {
            MovePast(_due);
        }
        else if (_unplacedError is not null)
        {
            // There are more replies than queries, so that error was not a query's.
            Void(_unplacedError);
        }
    }

    /// <summary>
    /// Notes that the solver has exited by itself. Missing answers are blamed on any refusal since the last answer.
    /// </summary>
    public void HearExit()
    {
        if (_nextCheck < Commands.Count)
        {
            Fault ??= _unplacedRefusal;
        }
    }

    /// <summary>The place in z3's <c>(error "line 2 column 17: ...</c>; null for any other form.</summary>
    private static Place? PlaceIn(ReadOnlySpan<byte> error)
    {
        // Its columns start at 0 on some lines and at 1 on others. One less is within the command on both.
        string start = Encoding.Latin1.GetString(error[..Math.Max(0, error.IndexOf((byte)':'))]);
        return start.Split(' ') is ["(error", "\"line", var line, "column", var column]
            && int.TryParse(line, out int row) && int.TryParse(column, out int offset)
            ? new Place(row, offset - 1)
            : null;
    }

    private static string Named(ScriptCommand command) =>
        $"{Words.Quote(NameTable.TextOf(command.Text))} on line {command.From.Line}";

    private void HearVerdict(bool? answer)
    {
        for (int i = _due; i < _nextCheck; i++)
        {
            if (Commands[i] is { Kind: CommandKind.Echo, Text: var echo } && echo.AsSpan().IndexOf("sat"u8) >= 0)
            {
                Void($"its answer cannot be told from the echo on line {Commands[i].From.Line}");
            }
        }

        if (_nextCheck < Commands.Count && Fault is null)
        {
            _answers.Add(answer);
            HasUnknown |= answer is null;
            PassCheck();
        }
    }

    private void HearError(ReadOnlySpan<byte> error)
    {
        ReadOnlySpan<byte> lines = error;
        string firstLine = Encoding.UTF8.GetString(TextLines.Next(ref lines));
        string reported = $"it reported {Words.Quote(firstLine.Replace('"', '\''))}";
        if (PlaceIn(error) is { } place)
        {
            HearErrorAt(place, reported);
        }
        else if (IsQueryDue)
        {
            (_unplacedError, _unplacedRefusal) = (reported, reported);
            MovePast(_due);
        }
        else
        {
            Void(reported);
        }
    }

    private void HearErrorAt(Place place, string reported)
    {
        while (_placed < Commands.Count && Commands[_placed].To.IsBefore(place))
        {
            _placed++;
        }

        bool isWithin = _placed < Commands.Count && Commands[_placed].From.IsBefore(place);
        switch (isWithin ? Commands[_placed].Kind : CommandKind.Change)
        {
            case CommandKind.Setting:
                Skip($"it refused {Named(Commands[_placed])}");
                break;
            case CommandKind.Query or CommandKind.Evaluation or CommandKind.Echo when _placed < _nextCheck:
                MovePast(Math.Max(_placed, _due - 1));
                break;
            case CommandKind.Check when _placed == _lastCheck && _answers[^1] is { } said
                && Commands[_placed].LatestStatus == !said:
                // z3 holds every later answer against a :status, though that is only about the next.
                IsUnwanted = true;
                break;
            default:
                Void(reported);
                break;
        }
    }

    private void HearUnsupported()
    {
        _unplacedRefusal = _unplacedError ?? "it said unsupported to a command";
        if (_foreign is { } foreign && !HasAllAnswers)
        {
            Void($"it said unsupported, so it may have skipped {Named(foreign)}");
        }
        else if (IsQueryDue)
        {
            MovePast(_due);
        }
        else if (_foreign is null && _settings-- > 0)
        {
            Skip("it does not support the script's logic or one of its options");
        }
        else
        {
            Void(_unplacedRefusal);
        }
    }

    // Under :print-success, whoever reads the output counts on a reply to each command.
    private void Skip(string clause) => (SkippedSetting, IsUnwanted) = (SkippedSetting ?? clause, !_printsSuccess);

    // A fault after the last check-sat's answer does not invalidate the answers.
    private void Void(string clause) => Fault ??= HasAllAnswers ? null : clause;

    private void MovePast(int command)
    {
        _due = command + 1;
        while (Due is CommandKind.Setting or CommandKind.Foreign)
        {
            _due++;
        }
    }

    private void PassCheck()
    {
        (_lastCheck, _settings, _foreign, _unplacedError, _unplacedRefusal) = (_nextCheck, 0, null, null, null);
        while (++_nextCheck < Commands.Count && Commands[_nextCheck] is { Kind: not CommandKind.Check } command)
        {
            _settings += command.Kind == CommandKind.Setting ? 1 : 0;
            _foreign ??= command.Kind == CommandKind.Foreign ? command : null;
        }

        MovePast(_lastCheck);
    }
}
