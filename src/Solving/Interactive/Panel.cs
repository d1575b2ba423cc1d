using System.Diagnostics;
using Selector.Problems.Smt;
using Entry = Selector.Problems.Smt.AssertionStack.Entry;

namespace Selector.Solving.Interactive;

/// <summary>
/// The solvers of a dialogue, in the order in which they are asked. The lead is the first that accepts all commands in
/// force. The next is asked only if the lead refuses a command or does not reply in time.
/// </summary>
/// <param name="members">The solvers. The first leads when the dialogue begins.</param>
/// <param name="host">The one whose refusals are final, if any.</param>
/// <param name="cancellation">Ends every wait.</param>
internal sealed class Panel(List<Participant> members, Participant? host, CancellationToken cancellation) : IDisposable
{
    public const double SecondsBetweenLooks = 0.05;

    // The first timeout for a reply, which doubles in each round. No command but a check should take this long.
    private const double FirstPatience = 2;

    // The solvers that have failed or exited since the last check. Once another has refused a command, they are not
    // restarted just to refuse it too.
    private readonly HashSet<Participant> _departed = [];

    /// <summary>The initial lead. The client gets its name, and its error messages where several refuse.</summary>
    public Participant First { get; } = members[0];

    public IReadOnlyList<Participant> Members => members;

    /// <summary>The first solver that accepts all commands in force; null if none does.</summary>
    public Participant? Lead => members.Find(member => !member.StandsAside);

    /// <summary>Whether the host has refused a command and exited, as it would have by itself.</summary>
    public bool HasHostLeft { get; private set; }

    /// <summary>The solvers that can make a check now, with the lead first.</summary>
    public List<Participant> BeginCheck()
    {
        _departed.Clear();
        return members.FindAll(member => !member.StandsAside);
    }

    public void GiveLeadTo(Participant member)
    {
        members.Remove(member);
        members.Insert(0, member);
    }

    /// <summary>The reply to an entry of the first solver that accepts it; else a refusal.</summary>
    public SmtReply Confirm(Entry entry) => FirstToAccept(
        members.FindAll(member => member.ObjectionBefore(entry.Serial) is null),
        (member, seconds) => member.Poll(entry, seconds));

    /// <inheritdoc cref="Participant.Forget"/>
    public void Forget(Entry entry) => members.ForEach(member => member.Forget(entry));

    /// <summary>The first answer to a command that changes nothing, with one solver asked first.</summary>
    public SmtReply Ask(SmtCommand command, Participant? first)
    {
        List<Participant> asked = [.. members.Prepend(first ?? First).Distinct().Where(own => !own.StandsAside)];
        SmtReply reply = FirstToAccept(asked, (member, seconds) => member.Poll(command, seconds));
        Interrupt(asked, SecondsBetweenLooks);
        return reply;
    }

    /// <summary>A solver's reply; null if it has none in so many seconds.</summary>
    public SmtReply? Await(Participant member, SmtCommand command, double seconds) =>
        Await(member, (own, wait) => own.Poll(command, wait), seconds);

    /// <summary>A solver's reply; null if a condition stops holding first.</summary>
    public SmtReply? AwaitWhile(Participant member, SmtCommand command, Func<bool> holds)
    {
        SmtReply? reply = null;
        while (reply is null && holds())
        {
            cancellation.ThrowIfCancellationRequested();
            reply = member.Poll(command, SecondsBetweenLooks);
        }

        return reply;
    }

    /// <summary>Has solvers give up what they are working on. One that has not within so long is ended.</summary>
    public static void Interrupt(IEnumerable<Participant> solvers, double seconds)
    {
        long start = Stopwatch.GetTimestamp();
        foreach (Participant solver in solvers.Where(own => own.TryInterrupt()).ToList())
        {
            while (!solver.AwaitIdle(seconds - Stopwatch.GetElapsedTime(start).TotalSeconds))
            {
                if (Stopwatch.GetElapsedTime(start).TotalSeconds >= seconds)
                {
                    solver.Close();
                }
            }
        }
    }

    public void Dispose() => members.ForEach(member => member.Dispose());

    private SmtReply? Await(Participant member, Func<Participant, double, SmtReply?> poll, double seconds)
    {
        long start = Stopwatch.GetTimestamp();
        for (double left = seconds; left > 0; left = seconds - Stopwatch.GetElapsedTime(start).TotalSeconds)
        {
            cancellation.ThrowIfCancellationRequested();
            if (poll(member, Math.Min(left, SecondsBetweenLooks)) is { } reply)
            {
                return reply;
            }
        }

        return null;
    }

    private SmtReply FirstToAccept(List<Participant> candidates, Func<Participant, double, SmtReply?> poll)
    {
        (List<Participant> waiting, SmtReply? refusal, SmtReply? failure) = ([.. candidates], null, null);
        for (double patience = FirstPatience; waiting.Count > 0 && refusal is null; patience *= 2)
        {
            foreach (Participant member in waiting.ToList().Where(own => refusal is null || !_departed.Contains(own)))
            {
                SmtReply? reply = Await(member, poll, patience);
                if (reply is { IsRefusal: false } || (member == host && reply is { Failure: null }))
                {
                    HasHostLeft |= reply.IsLast;
                    return reply;
                }

                // A solver that has timed out, failed or exited moves to the end of the order.
                if (reply is not { Failure: null, IsLast: false } && members.Remove(member))
                {
                    members.Add(member);
                    _departed.UnionWith(reply is null ? [] : [member]);
                }

                refusal = reply is { Failure: null } && (refusal is null || member == First) ? reply : refusal;
                failure ??= reply;
                waiting.RemoveAll(own => own == member && reply is not null);
            }
        }

        return refusal ?? failure ?? SmtReply.Error("no solver takes all the commands in force");
    }
}
