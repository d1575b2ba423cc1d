using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>How a dialogue has ended.</summary>
[Experimental(Seam.Id)]
public enum DialogueEnding
{
    /// <summary>No command got an error.</summary>
    Done,

    /// <summary>Some command got an error.</summary>
    DoneWithErrors,

    /// <summary>Its <see cref="DialogueRequest.TotalSeconds"/> ran out.</summary>
    Timeout,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,
}

/// <summary>A dialogue in SMT-LIB, in which each command is answered as it comes.</summary>
/// <param name="Solve">The solvers, the cores and the limits of each check. Its path names the input.</param>
[Experimental(Seam.Id)]
public sealed record DialogueRequest(SolveRequest Solve)
{
    /// <summary>
    /// The program that the client believes it is talking to, such as z3. It leads at first, and its refusal of a
    /// command is final.
    /// </summary>
    public string? Host { get; init; }

    /// <summary>The client's arguments for that program.</summary>
    public IReadOnlyList<string> HostArguments { get; init; } = [];

    /// <summary>
    /// A host argument that no other solver can honour, so that only the host takes part; null if there is none.
    /// </summary>
    public string? HostOnlyBecauseOf { get; init; }

    /// <summary>Commands that set options before the client's first, with no reply.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>Commands that ask for something after the client's last. An error is not printed.</summary>
    public IReadOnlyList<string> LastQueries { get; init; } = [];

    /// <summary>The limit on the whole dialogue.</summary>
    public double TotalSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Is told of each check that was raced and took at least 0.1 s, as a solve of its own. The reply waits for this
    /// callback.
    /// </summary>
    public Action<SolveRequest, SolveResult>? Raced { get; init; }

    /// <summary>Answers the commands up to exit or the end of the input, and returns when no solver is left.</summary>
    /// <param name="input">The commands, which is left open. A file may be packed.</param>
    /// <param name="print">Takes the replies, each as soon as the client may be waiting for it.</param>
    /// <param name="progress">Is told of notes and warnings, before the first reply and after the last.</param>
    /// <param name="cancellation">Ends the dialogue, also while the client is silent.</param>
    /// <exception cref="InputException">The input cannot be read, or no solver can take part.</exception>
    public DialogueEnding Run(
        Stream input,
        Action<byte[]> print,
        IProgress<SolveEvent>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(print);
        using CancellationTokenSource limit = TimeLimit.CancelAfter(TotalSeconds, cancellation);
        CancellationToken stop = limit.Token;
        var lineup = new DialogueLineup(this, happened => progress?.Report(happened));
        using IDisposable? watchdog = Machine.CanPause ? Watchdog.Keep() : null;
        using var dialogue = new Dialogue(this, lineup, Print, stop);
        var turn = new Lock();
        try
        {
            // Nothing cancels a read from a pipe, so the thread may be left behind. It holds the lock except while it
            // reads.
            return OwnThread.Abandonably(() => Converse(dialogue, input, turn, stop), stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return cancellation.IsCancellationRequested ? DialogueEnding.Cancelled : DialogueEnding.Timeout;
        }
        finally
        {
            lock (turn)
            {
                dialogue.Failures.ToList().ForEach(failure => progress?.Report(new SolveEvent.Warned(failure)));
            }
        }

        void Print(byte[] replies)
        {
            if (!stop.IsCancellationRequested || cancellation.IsCancellationRequested)
            {
                print(replies);
            }
        }
    }

    private DialogueEnding Converse(Dialogue dialogue, Stream input, Lock turn, CancellationToken stop)
    {
        using Stream? file = input.CanSeek ? PlainText.Open(input, InputFile.NameOf(Solve.Path), stop) : null;
        (var reader, byte[] piece) = (new CommandReader(), new byte[1 << 16]);
        InTurn(() => Settings.ToList().ForEach(dialogue.AnswerUnasked));
        while (!dialogue.IsOver && (file ?? input).Read(piece) is > 0 and int count)
        {
            InTurn(() => dialogue.Answer(reader.Read(piece.AsSpan(0, count))));
        }

        InTurn(() =>
        {
            dialogue.Answer(reader.Read("\n"u8));
            if (!dialogue.IsOver && reader.OpenLine is { } line)
            {
                dialogue.Refuse($"line {line}: the input ends within this command");
            }

            LastQueries.ToList().ForEach(dialogue.AnswerUnasked);
        });
        return dialogue.HasError ? DialogueEnding.DoneWithErrors : DialogueEnding.Done;

        void InTurn(Action work)
        {
            lock (turn)
            {
                stop.ThrowIfCancellationRequested();
                work();
                stop.ThrowIfCancellationRequested();
            }
        }
    }
}
