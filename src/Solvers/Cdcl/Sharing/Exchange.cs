using System.Runtime.InteropServices;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Carries clauses between the threads, and ends the run when one of them has the answer. In the deterministic mode the
/// threads meet at a barrier after equal numbers of ticks, and communicate only there (Hamadi, Jabbour, Piette and
/// Saïs).
/// </summary>
internal sealed class Exchange : IDisposable
{
    /// <summary>A mailbox with this many words drops new clauses. It fills while its receiver is simplifying.</summary>
    private const int MailboxCapacity = 1 << 22;

    // By receiver and sender.
    private readonly List<int>[][] _mailboxes;
    private readonly Barrier? _meeting;
    private readonly CancellationTokenSource _stop;
    private volatile bool _answered;

    public Exchange(int threads, bool deterministic, CancellationTokenSource stop)
    {
        _stop = stop;
        _meeting = deterministic ? new Barrier(threads, _ => StopIfAnswered()) : null;
        _mailboxes = new List<int>[threads][];
        for (int receiver = 0; receiver < threads; receiver++)
        {
            _mailboxes[receiver] = new List<int>[threads];
            for (int sender = 0; sender < threads; sender++)
            {
                _mailboxes[receiver][sender] = [];
            }
        }
    }

    public int Threads => _mailboxes.Length;

    public bool IsDeterministic => _meeting is not null;

    /// <summary>Sends a thread's clauses to all others, and appends theirs to <paramref name="received"/>.</summary>
    public void Trade(int thread, ReadOnlySpan<int> sent, Buffer<int> received)
    {
        for (int receiver = 0; receiver < Threads && !sent.IsEmpty; receiver++)
        {
            if (receiver != thread)
            {
                Post(_mailboxes[receiver][thread], sent);
            }
        }

        _meeting?.SignalAndWait();
        foreach (List<int> mailbox in _mailboxes[thread])
        {
            lock (mailbox)
            {
                received.AddRange(CollectionsMarshal.AsSpan(mailbox));
                mailbox.Clear();
            }
        }

        // Nobody may post again before everybody has fetched.
        _meeting?.SignalAndWait();
    }

    /// <summary>Each thread calls it once, however it ends.</summary>
    public void Leave(bool answered)
    {
        if (answered)
        {
            _answered = true;
        }

        if (_meeting is null)
        {
            StopIfAnswered();
        }
        else
        {
            _meeting.RemoveParticipant();
        }
    }

    public void Dispose() => _meeting?.Dispose();

    private static void Post(List<int> mailbox, ReadOnlySpan<int> clauses)
    {
        lock (mailbox)
        {
            if (mailbox.Count < MailboxCapacity)
            {
                mailbox.AddRange(clauses);
            }
        }
    }

    private void StopIfAnswered()
    {
        if (_answered)
        {
            _stop.Cancel();
        }
    }
}
