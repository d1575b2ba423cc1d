using Selector.Problems;
using Selector.Problems.Smt;
using Selector.Runner;
using Entry = Selector.Problems.Smt.AssertionStack.Entry;

namespace Selector.Solving.Interactive;

/// <summary>
/// A solver in a dialogue. Its process starts when it is first needed, is brought up to date only when it is asked, and
/// starts again if it dies. One thread uses it at a time; only <see cref="Wake"/> is for others.
/// </summary>
/// <param name="run">Its command and seed.</param>
/// <param name="stack">The commands in force.</param>
internal sealed class Participant(RunRequest run, AssertionStack stack) : IDisposable
{
    // The restarts after a kill from outside, and after a crash. A crash would mostly repeat itself.
    public const int MostKills = 20;
    private const int MostCrashes = 1;

    private readonly Lock _lock = new();

    // What it has printed for entries of the stack. Its refusals hold for later processes too.
    private readonly Dictionary<Entry, SmtReply> _remarks = [];
    private readonly List<Entry> _scopes = [];
    private Conversation? _conversation;
    private long _toldUpTo;
    private long _heardUpTo;
    private int _resets;
    private int _deaths;
    private Question? _question;

    public string Name => run.Solver.Name;

    /// <summary>Whether it is a further run of a solver, which keeps its own seed and lives for one query.</summary>
    public bool IsFurther { get; init; }

    /// <summary>Whether it gets no scopes, so that it may simplify the query as it would a whole script.</summary>
    public bool IsOneShot { get; init; }

    /// <summary>
    /// Whether it shares the initial lead's code base. Other solvers count as refusing a command that solvers interpret
    /// differently.
    /// </summary>
    public bool IsOfFirstCodeBase { get; init; }

    /// <summary>Whether it has exited with an error before its first reply, as for an argument that it lacks.</summary>
    public bool HasRefusedToStart { get; private set; }

    /// <summary>Whether SIGINT makes it give a check up and go on.</summary>
    public bool CanBeInterrupted { get; init; }

    /// <inheritdoc cref="SolverProfile.DialogueErrorPrefix"/>
    public string? ErrorPrefix { get; init; }

    /// <summary>Its process; null while it has none.</summary>
    public ISolverProcess? Process => _conversation?.Process;

    /// <summary>Whether its process is paused.</summary>
    public bool IsPaused
    {
        get;
        set
        {
            if (field != value && Process is { } process)
            {
                (value ? process.Pause : (Action)(() => process.Resume([])))();
            }

            field = value;
        }
    }

    /// <summary>Why it last failed to reply, as a clause; null if it never has.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether it has refused a command in force, so that its answers would be to another question.</summary>
    public bool StandsAside => ObjectionBefore(long.MaxValue) is not null;

    /// <summary>An error if it has refused a command in force with a lower serial number; else null.</summary>
    public SmtReply? ObjectionBefore(long serial) =>
        _remarks.Keys.FirstOrDefault(own => own.Serial < serial && !own.Command.IsAdvice && Refuses(own)) is { } entry
            ? SmtReply.Failed(Name, $"it does not take the command on line {entry.Command.From.Line}")
            : null;

    public bool Refuses(Entry entry) => entry.IsInForce && _remarks.GetValueOrDefault(entry) is { IsRefusal: true };

    /// <summary>Its reply to an entry of the stack. Null if there is none after one wait of at most so long.</summary>
    public SmtReply? Poll(Entry entry, double seconds)
    {
        SmtReply? failure = Known() is null ? Step(seconds) : null;
        return Replied(Known() ?? failure);

        SmtReply? Known() => ObjectionBefore(entry.Serial)
            ?? _remarks.GetValueOrDefault(entry) ?? (_heardUpTo >= entry.Serial ? SmtReply.Success : null);
    }

    /// <summary>The same for a command that changes nothing. It is put once the solver is up to date.</summary>
    public SmtReply? Poll(SmtCommand command, double seconds)
    {
        _question = _question?.Command == command ? _question : new Question(command);
        SmtReply? failure = _question.Reply is null && !StandsAside ? Step(seconds) : null;
        return Replied(_question.Reply ??= ObjectionBefore(long.MaxValue) ?? failure);
    }

    /// <summary>
    /// Drops a withdrawn entry. A process that was sent it is ended, unless it refused it with an error, since its
    /// state would differ from the stack.
    /// </summary>
    public void Forget(Entry entry)
    {
        bool hasRefused = _remarks.Remove(entry, out SmtReply? remark) && remark.IsRefusal;
        if (_toldUpTo >= entry.Serial && (!hasRefused || ReferenceEquals(remark, SmtReply.Unsupported)))
        {
            Close();
        }
    }

    /// <summary>Has it give up the command that it is working on. Returns whether it may yet reply.</summary>
    public bool TryInterrupt()
    {
        bool isSearching = _question is { IsPut: true, Reply: null };
        (_question, IsPaused) = (null, false);
        if (isSearching && !(CanBeInterrupted && Process!.TryTerminate(StopSignal.Interrupt)))
        {
            Close();
        }

        return isSearching && _conversation is not null;
    }

    /// <summary>Waits once, at most so long, for an interrupted solver. Returns whether it is no longer busy.</summary>
    public bool AwaitIdle(double seconds)
    {
        _conversation?.Listen(seconds);
        if (_conversation?.ExitCode is not null)
        {
            Close();
        }

        return _conversation?.IsIdle != false;
    }

    /// <summary>Cuts a wait short.</summary>
    public void Wake()
    {
        lock (_lock)
        {
            Process?.Wake();
        }
    }

    /// <summary>Ends its process.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _conversation?.Dispose();
            (_conversation, _toldUpTo, _heardUpTo) = (null, 0, 0);
            IsPaused = false;
            _question?.IsPut = false;
            _scopes.Clear();
        }
    }

    public void Dispose() => Close();

    private SmtReply? Replied(SmtReply? reply)
    {
        _deaths = reply is null ? _deaths : 0;
        return reply;
    }

    /// <summary>
    /// Starts the process if need be, sends the pending commands, and waits once. Returns an error if the solver cannot
    /// be started or has died too often.
    /// </summary>
    private SmtReply? Step(double seconds)
    {
        // After a cancelled push, z3's parser and its core count their scopes differently.
        if (_remarks.Keys.Any(entry => entry is { IsPush: true, IsInForce: false } && _scopes.Contains(entry)))
        {
            Close();
        }

        try
        {
            Conversation conversation = _conversation ?? Open();
            CatchUp(conversation);
            if (_question is { IsPut: false, Reply: null } question && conversation.IsIdle)
            {
                question.IsPut = true;
                conversation.Tell(question.Command, reply => question.Reply = reply);
            }

            conversation.Listen(seconds);
            if (conversation.ExitCode is not { } code)
            {
                return null;
            }

            // Shells tell of a signal by 128 and its number.
            bool wasKilled = (code > 128 ? 128 - code : code) is -Libc.SIGKILL or -Libc.SIGTERM or -Libc.SIGINT;
            string why = conversation.WhyOver;
            HasRefusedToStart = code is > 0 and < RunEnd.CannotRun && !conversation.HasReplied;
            Close();
            return ++_deaths > (wasKilled ? MostKills : MostCrashes) ? SmtReply.Failed(Name, Failure = why) : null;
        }
        catch (IOException failure) when (failure is not NoTemporaryFolderException)
        {
            return SmtReply.Failed(Name, Failure = failure.Message.TrimEnd('.'));
        }
    }

    private Conversation Open()
    {
        lock (_lock)
        {
            _resets = stack.Resets;
            return _conversation = new Conversation(run, ErrorPrefix);
        }
    }

    private void CatchUp(Conversation conversation)
    {
        int gone = _scopes.Count - 1 - _scopes.FindLastIndex(scope => scope.IsInForce);
        if (_resets != stack.Resets)
        {
            (_resets, _toldUpTo) = (stack.Resets, 0);
            _scopes.Clear();
            conversation.Tell(new SmtCommand("(reset)"), _ => { });
        }
        else if (gone > 0)
        {
            _scopes.RemoveRange(_scopes.Count - gone, gone);
            conversation.Tell(new SmtCommand($"(pop {gone})"), _ => { });
        }

        foreach (Entry entry in stack.After(_toldUpTo))
        {
            _toldUpTo = entry.Serial;
            if (!(entry.IsPush && IsOneShot) && !(IsFurther && entry.Command.SetsSeed))
            {
                _scopes.AddRange(entry.IsPush ? [entry] : []);
                bool isMisread = !IsOfFirstCodeBase && entry.Command.HasDisputedMeaning;
                conversation.Tell(entry.Command, reply => Hear(entry, isMisread ? SmtReply.Unsupported : reply));
            }
        }
    }

    private void Hear(Entry entry, SmtReply reply)
    {
        _heardUpTo = entry.Serial;
        if (reply.Text.Length > 0)
        {
            _remarks.Keys.Where(old => !old.IsInForce).ToList().ForEach(old => _remarks.Remove(old));
            _remarks[entry] = reply;
        }
    }

    private sealed class Question(SmtCommand command)
    {
        public SmtCommand Command => command;

        public bool IsPut { get; set; }

        public SmtReply? Reply { get; set; }
    }
}
