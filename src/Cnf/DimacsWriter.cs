using System.Buffers.Text;

namespace Selector.Cnf;

/// <summary>Writes formulas and assignments as the SAT competitions prescribe.</summary>
public static class DimacsWriter
{
    private const int ValuesOnALine = 10;
    private const int MostUnused = 1 << 20;

    /// <summary>Writes a header with correct counts, and one clause a line. The stream is left open.</summary>
    public static void Write(Formula formula, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(stream);
        Write(formula, Math.Max(formula.DeclaredVariables, formula.VariableCount), stream);
    }

    /// <summary>
    /// Writes the <c>v</c> lines for every variable that the formula has or declares. One without a value is false.
    /// Where the variables far outnumber the literals, those that occur nowhere are left out.
    /// </summary>
    public static void WriteValues(Assignment assignment, Formula formula, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(stream);
        var output = new Output(stream);
        output.Text("v "u8);
        int count = Math.Max(formula.DeclaredVariables, formula.VariableCount);
        int[]? occurring = count - formula.LiteralCount > MostUnused ? VariablesIn(formula) : null;
        for (int place = 1; place <= (occurring?.Length ?? count); place++)
        {
            int variable = occurring?[place - 1] ?? place;
            output.Number(assignment.IsTrue(variable) ? variable : -variable);
            output.Text(place % ValuesOnALine == 0 ? "\nv "u8 : " "u8);
        }

        output.Text("0\n"u8);
        output.Flush();
    }

    internal static void Write(Formula formula, int variableCount, Stream stream)
    {
        var output = new Output(stream);
        output.Text("p cnf "u8);
        output.Number(variableCount);
        output.Text(" "u8);
        output.Number(formula.ClauseCount);
        output.Text("\n"u8);
        for (int clause = 0; clause < formula.ClauseCount; clause++)
        {
            foreach (int literal in formula[clause])
            {
                output.Number(literal);
                output.Text(" "u8);
            }

            output.Text("0\n"u8);
        }

        output.Flush();
    }

    private static int[] VariablesIn(Formula formula) =>
        [.. formula.Literals.ToArray().Select(Math.Abs).Distinct().Order()];

    private sealed class Output(Stream stream)
    {
        private const int Block = 1 << 16;
        private const int LongestPiece = 32;

        private readonly byte[] _buffer = new byte[Block + LongestPiece];
        private int _length;

        // Text follows every number, so only text needs to check for room.
        public void Number(int value)
        {
            Utf8Formatter.TryFormat(value, _buffer.AsSpan(_length), out int written);
            _length += written;
        }

        public void Text(ReadOnlySpan<byte> text)
        {
            foreach (byte letter in text)
            {
                _buffer[_length++] = letter;
            }

            if (_length >= Block)
            {
                Flush();
            }
        }

        public void Flush()
        {
            stream.Write(_buffer, 0, _length);
            _length = 0;
        }
    }
}
