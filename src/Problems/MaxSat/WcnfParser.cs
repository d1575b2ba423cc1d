using System.Globalization;
using Selector.Cnf;
using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Problems.MaxSat;

/// <summary>The ways to write a MaxSAT instance.</summary>
internal enum WcnfForm
{
    /// <summary>As since 2022: no header, and "h" in place of a hard clause's weight.</summary>
    Headless,

    /// <summary><c>p wcnf</c>. A clause is hard if it weighs as much as the header's top, where there is one.</summary>
    WithHeader,

    /// <summary><c>p cnf</c>. Every clause is soft, and weighs 1.</summary>
    Unweighted,
}

/// <summary>Parses WCNF in any of its forms.</summary>
/// <remarks>
/// A clause that is heavier than the top is hard by the Max-SAT Evaluation's rules, and to toulbar2 and sat4j. But
/// clasp takes it as soft. Here it is hard, unless that would leave no clause soft.
/// </remarks>
internal sealed class WcnfParser(InstanceSource source, bool areHeavierSoft = false)
{
    private readonly Clauses _hard = new();
    private readonly Clauses _soft = new();
    private readonly List<ulong> _weights = [];
    private WcnfForm _form;
    private decimal _top = decimal.MaxValue;
    private (int Variables, decimal Clauses, long Line) _header;
    private Clauses? _open;
    private long _line;
    private long? _lineOfHeavier;

    /// <exception cref="InputException">The text is no such instance, or is too large.</exception>
    public MaxSatInstance Parse(CancellationToken cancellation)
    {
        ReadOnlySpan<byte> text = source.ReadAll(cancellation).Span;
        MaxSatInstance instance = Parse(text, cancellation);
        return _lineOfHeavier is not null && _soft.Count == 0
            ? new WcnfParser(source, areHeavierSoft: true).Parse(text, cancellation)
            : instance;
    }

    private MaxSatInstance Parse(ReadOnlySpan<byte> text, CancellationToken cancellation)
    {
        bool hasComment = false;
        while (!text.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            _line++;
            ReadOnlySpan<byte> line = TextLines.Trimmed(TextLines.Next(ref text));
            hasComment |= line is [(byte)'c', ..];
            if (line is [(byte)'%', ..] && _form == WcnfForm.Unweighted)
            {
                break;
            }

            Take(line, cancellation);
        }

        return _header.Line > 0 || hasComment || _hard.Count + _soft.Count > 0 || _open is not null
            ? Finish()
            : throw new InputException(source.Name, null, "it is empty.", "Check how it was made.");
    }

    private void Take(ReadOnlySpan<byte> line, CancellationToken cancellation)
    {
        for (ReadOnlySpan<byte> word; !(word = TextLines.NextWord(ref line)).IsEmpty && word[0] != 'c';)
        {
            cancellation.ThrowIfCancellationRequested();
            if (word is [(byte)'p'])
            {
                TakeHeader(line);
                return;
            }

            bool isWeight = _open is null && _form != WcnfForm.Unweighted;
            _open ??= isWeight ? ClausesOfWeight(word) : Soft(1);
            if (!isWeight)
            {
                TakeLiteral(word, _open);
            }
        }

        // A clause without its 0 would swallow the next one's weight.
        if (_open is not null && _form != WcnfForm.Unweighted)
        {
            throw Refusal("this clause lacks its 0. The file may be cut short.", "End every clause with 0.");
        }
    }

    private void TakeHeader(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> format = TextLines.NextWord(ref line);
        decimal? variables = Whole(TextLines.NextWord(ref line));
        decimal? clauses = Whole(TextLines.NextWord(ref line));
        ReadOnlySpan<byte> top = TextLines.NextWord(ref line);
        bool isWeighted = format.SequenceEqual("wcnf"u8);
        if (_header.Line > 0 || _hard.Count + _soft.Count > 0 || _open is not null)
        {
            throw Refusal("this header comes too late.", "Keep one instance in a file, with its header first.");
        }

        if (variables > SizeLimits.Variables)
        {
            throw Refusal($"it declares more than {SizeLimits.Variables} variables.", "Number them densely.");
        }

        if (!(isWeighted || (format.SequenceEqual("cnf"u8) && top.IsEmpty))
            || variables is null || clauses is null || (!top.IsEmpty && Whole(top) is null)
            || !TextLines.NextWord(ref line).IsEmpty)
        {
            throw Refusal("this is not a header.", "Write \"p wcnf VARIABLES CLAUSES TOP\", or leave the line out.");
        }

        _form = isWeighted ? WcnfForm.WithHeader : WcnfForm.Unweighted;
        (_top, _header) = (Whole(top) ?? _top, ((int)variables.Value, clauses.Value, _line));
    }

    private Clauses ClausesOfWeight(ReadOnlySpan<byte> word)
    {
        if (word is [(byte)'h'])
        {
            return _hard;
        }

        decimal weight = Whole(word) ?? throw Refusal(
            $"\"{ForeignFormat.Printable(word)}\" is not a weight.",
            "Start a clause with h or a whole number from 0 up.");
        _lineOfHeavier ??= weight > _top ? _line : null;
        return weight == _top || (weight > _top && !areHeavierSoft) ? _hard
            : weight <= ulong.MaxValue ? Soft((ulong)weight)
            : throw Refusal("this weight is past the limit of 64 bits.", "Scale the weights down.");
    }

    private Clauses Soft(ulong weight)
    {
        _weights.Add(weight);
        return _soft;
    }

    private void TakeLiteral(ReadOnlySpan<byte> word, Clauses clauses)
    {
        if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int literal)
            || literal is > SizeLimits.Variables or < -SizeLimits.Variables)
        {
            throw Refusal(
                $"\"{ForeignFormat.Printable(word)}\" is not a literal.",
                $"Write whole numbers with variables from 1 to {SizeLimits.Variables}, and then 0.");
        }

        clauses.Add(literal);
        _open = literal == 0 ? null : clauses;
    }

    private MaxSatInstance Finish()
    {
        _open?.Add(0);
        (Formula hard, Formula soft) = (_hard.ToFormula(), _soft.ToFormula());
        int variables = Math.Max(hard.VariableCount, soft.VariableCount);
        List<Problem> warnings = [];
        if (_header.Line > 0 && (variables > _header.Variables || _header.Clauses != _hard.Count + _soft.Count))
        {
            string cause = $"the header declares {_header.Variables} variables and {_header.Clauses} clauses, "
                + $"but there are {variables} and {_hard.Count + _soft.Count}.";
            warnings.Add(new Problem(source.Name, _header.Line, cause, "The clauses are read as written."));
        }

        if (_lineOfHeavier is long line)
        {
            string reading = areHeavierSoft ? "soft, as no others are" : "hard";
            warnings.Add(new Problem(
                source.Name,
                line,
                $"this clause weighs more than the header's top. Such clauses are read as {reading}.",
                "Solvers disagree on them: give hard clauses just the top's weight, and soft ones less."));
        }

        bool isPassedOn = warnings.Count == 0 && _form != WcnfForm.Unweighted;
        return new MaxSatInstance(hard, soft, [.. _weights], Math.Max(variables, _header.Variables))
        {
            Form = _form,
            File = isPassedOn ? source.PathAs(".wcnf") : null,
            Remarks = warnings,
        };
    }

    private static decimal? Whole(ReadOnlySpan<byte> word) =>
        decimal.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    private InputException Refusal(string cause, string remedy) => new(source.Name, _line, cause, remedy);

    private sealed class Clauses
    {
        private readonly IntList _literals = new();
        private readonly IntList _ends = new();
        private int _variables;

        public int Count => _ends.Count;

        /// <summary>A 0 ends the clause.</summary>
        public void Add(int literal)
        {
            (literal == 0 ? _ends : _literals).Add(literal == 0 ? _literals.Count : literal);
            _variables = Math.Max(_variables, Math.Abs(literal));
        }

        public Formula ToFormula() => new(_literals.AsMemory(), (int[])[0, .. _ends.Items], _variables);
    }
}
