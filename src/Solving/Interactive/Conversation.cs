using System.Buffers;
using System.Text;
using Selector.Foundation;
using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>
/// One process of an SMT solver, which gets commands over a pipe. Most commands print nothing and some print anything,
/// so each is followed by an echo of a marker, and its reply is all that comes before the marker.
/// </summary>
internal sealed class Conversation : IDisposable
{
    private const int MostErrorBytesKept = 2048;

    private static readonly byte[] Marker = Encoding.ASCII.GetBytes($"end-of-reply-{Random.Shared.NextInt64():x}");
    private static readonly byte[] Echo = [.. "\n(echo \""u8, .. Marker, .. "\")\n"u8];

    private readonly TemporaryFolder _folder = new("result", isGuarded: false);
    private readonly Queue<(Place From, long Line, Action<SmtReply> Hear)> _due = [];
    private readonly ArrayBufferWriter<byte> _unsent = new();
    private readonly MemoryStream _printed = new();
    private readonly Tail _errors = new(MostErrorBytesKept);
    private readonly string? _errorPrefix;
    private long _line = 2;

    /// <exception cref="IOException">It cannot be started.</exception>
    public Conversation(RunRequest run, string? errorPrefix)
    {
        _errorPrefix = errorPrefix;
        try
        {
            Process = run.Solver.IsInstalled
                ? new CommandLine(run.InRace(), _folder.File) { HasInputPipe = true }.Start()
                : throw new IOException(run.Solver.WhyNotInstalled);

            // z3 counts the columns of its first line in another way.
            _unsent.Write("\n"u8);
        }
        catch (IOException)
        {
            _folder.Dispose();
            throw;
        }
    }

    public ISolverProcess Process { get; }

    /// <summary>Whether it has replied to every command.</summary>
    public bool IsIdle => _due.Count == 0;

    public bool HasReplied { get; private set; }

    /// <summary>The exit code, once the solver has exited and all that it printed has been heard.</summary>
    public int? ExitCode { get; private set; }

    /// <summary>Why it has exited, as a clause.</summary>
    public string WhyOver => RunEnd.Unanswered(ExitCode!.Value).Detail
        + (_errors.Summary() is [_, ..] said ? $"; it said: {said}" : "");

    private Span<byte> Printed => _printed.GetBuffer().AsSpan(0, (int)_printed.Length);

    /// <summary>Sends a command at the next <see cref="Listen"/>, which also passes its reply on.</summary>
    public void Tell(SmtCommand command, Action<SmtReply> hear)
    {
        _due.Enqueue((command.From, _line, hear));
        _unsent.Write(command.Text);
        _unsent.Write(Echo);
        _line += command.Text.AsSpan().Count((byte)'\n') + 2;
    }

    /// <summary>Waits at most so long for anything to happen.</summary>
    public void Listen(double seconds)
    {
        if (_unsent.WrittenCount > 0)
        {
            Process.Send(_unsent.WrittenSpan.ToArray());
            _unsent.ResetWrittenCount();
        }

        bool hadExited = Process.ExitCode is not null;
        if (!Process.Wait(hadExited ? 0 : seconds, Take) && hadExited)
        {
            ExitCode = Process.ExitCode;
            if (ExitCode >= 0 && _due.TryPeek(out var first) && ErrorBeforeExit(first.Line, first.From) is { } error)
            {
                _due.Dequeue().Hear(error with { IsLast = true });
            }
        }
    }

    public void Dispose()
    {
        Process.Dispose();
        _folder.Dispose();
        _printed.Dispose();
    }

    // cvc5, Yices and Bitwuzla exit at most errors.
    private SmtReply? ErrorBeforeExit(long line, Place from) =>
        Printed.StartsWith("(error"u8) ? SmtReply.Of(Printed, line, from)
        : _errorPrefix is not null && _errors.Summary() is var said
            && said.StartsWith(_errorPrefix, StringComparison.Ordinal)
            ? SmtReply.Error(said)
        : null;

    private void Take(ReadOnlySpan<byte> bytes, bool isError)
    {
        if (isError)
        {
            _errors.Add(bytes);
            return;
        }

        // A marker may have begun in the last piece, with its quote and line end still to come.
        int searched = Math.Max(0, Printed.Length - Marker.Length - "\"\r".Length);
        _printed.Write(bytes);
        ReadOnlySpan<byte> rest = Printed;
        while (rest[searched..].IndexOf(Marker) is >= 0 and int found
            && rest[(searched + found)..].IndexOf((byte)'\n') is >= 0 and int lineEnd
            && _due.TryDequeue(out var due))
        {
            due.Hear(SmtReply.Of(rest[..(searched + found)].TrimEnd((byte)'"'), due.Line, due.From));
            rest = rest[(searched + found + lineEnd + 1)..];
            (searched, HasReplied) = (0, true);
        }

        if (rest.Length < Printed.Length)
        {
            rest.CopyTo(Printed);
            _printed.SetLength(rest.Length);
        }
    }
}
