using System.Buffers.Text;
using Selector.Cnf;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>The one DRAT proof to which all threads write. It ends with the first empty clause.</summary>
internal sealed class ProofStream(Stream stream)
{
    private readonly Lock _turn = new();
    private bool _concluded;

    public void Write(ReadOnlySpan<byte> steps, bool concludes)
    {
        lock (_turn)
        {
            if (!_concluded)
            {
                stream.Write(steps);
                _concluded = concludes;
            }
        }
    }
}

/// <summary>
/// One thread's steps of the proof. The proof's clauses are a multiset, in which each thread derives from, and deletes,
/// only copies of its own. So the threads' steps may interleave in any way, if a clause is copied and flushed before
/// another thread gets it.
/// </summary>
internal sealed class ProofWriter(ProofStream stream, Numbering numbering, ThreadSettings settings)
{
    private const int LongestLiteral = 12;

    private readonly bool _binary = settings[CdclOptions.BinaryProof];
    private readonly int _threads = (int)settings[CdclOptions.Threads];
    private byte[] _steps = new byte[1 << 16];
    private int _length;

    public void Add(ReadOnlySpan<int> clause) => Write(_binary ? "a"u8 : ""u8, clause);

    /// <summary>Deletes a clause, unless it is a unit: checkers complain of that.</summary>
    public void Delete(ReadOnlySpan<int> clause)
    {
        if (clause.Length > 1)
        {
            Write(_binary ? "d"u8 : "d "u8, clause);
        }
    }

    /// <summary>Adds copies of a clause, one for each thread that will import it.</summary>
    public void Copy(ReadOnlySpan<int> clause, int copies)
    {
        for (int copy = 0; copy < copies; copy++)
        {
            Add(clause);
        }
    }

    /// <summary>Adds the empty clause.</summary>
    public void Conclude()
    {
        Add([]);
        Flush(concludes: true);
    }

    public void Flush(bool concludes = false)
    {
        stream.Write(_steps.AsSpan(0, _length), concludes);
        _length = 0;
    }

    private void Write(ReadOnlySpan<byte> prefix, ReadOnlySpan<int> clause)
    {
        MakeRoom(checked((clause.Length + 1) * LongestLiteral));
        Append(prefix);
        foreach (int literal in clause)
        {
            if (_binary)
            {
                AppendBinary(ToDimacs(literal));
            }
            else
            {
                AppendText(ToDimacs(literal));
            }
        }

        Append(_binary ? "\0"u8 : "0\n"u8);
    }

    // Threads add variables independently, so the nth of thread t gets the fresh number n · threads + t.
    private int ToDimacs(int literal)
    {
        int added = Literal.Variable(literal) - numbering.Variables;
        return added < 0
            ? numbering.ToDimacs(literal)
            : Literal.Sign(literal) * numbering.Fresh((added * _threads) + settings.Thread);
    }

    private void MakeRoom(int bytes)
    {
        if (bytes > _steps.Length - _length)
        {
            Flush();
            _steps = bytes > _steps.Length ? new byte[bytes] : _steps;
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_steps.AsSpan(_length));
        _length += bytes.Length;
    }

    private void AppendText(int literal)
    {
        Utf8Formatter.TryFormat(literal, _steps.AsSpan(_length), out int written);
        _length += written;
        _steps[_length++] = (byte)' ';
    }

    private void AppendBinary(int literal)
    {
        uint rest = (2 * (uint)Math.Abs(literal)) + (literal < 0 ? 1u : 0u);
        for (; rest > 0x7F; rest >>= 7)
        {
            _steps[_length++] = (byte)(rest | 0x80);
        }

        _steps[_length++] = (byte)rest;
    }
}
