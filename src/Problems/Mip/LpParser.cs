using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>Parses CPLEX's LP format, with what Gurobi adds to it.</summary>
internal sealed class LpParser
{
    private static readonly Row Free = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly MipDraft _draft;
    private readonly LinearModelBuilder _model;
    private readonly LpTokens _tokens;
    private readonly LpSum _sum;
    private readonly List<(int Column, long Line)> _binaries = [];
    private readonly List<(int Column, long Line)> _negativeBounds = [];
    private SetMembers? _set;

    public LpParser(ReadOnlyMemory<byte> text, MipDraft draft, CancellationToken cancellation)
    {
        (_draft, _model, _tokens) = (draft, draft.Model, new LpTokens(text, draft, cancellation));
        _sum = new LpSum(_tokens, draft);
    }

    /// <summary>Whether a text is meant to be in this format, and not MPS.</summary>
    public static bool Recognises(ReadOnlyMemory<byte> text, string extension, CancellationToken cancellation)
    {
        var tokens = new LpTokens(text, draft: null, cancellation);
        return tokens is { Kind: LpToken.Section, Section: <= LpSection.Maximise }
            || (tokens.IsLabel && tokens.Text is [(byte)'m' or (byte)'M', ..])
            || (extension == ".lp" && !tokens.Text.SequenceEqual("NAME"u8));
    }

    /// <exception cref="InputException">The text is no such program.</exception>
    public MipDraft Parse()
    {
        TakeObjective();
        while (_tokens is { Kind: LpToken.Section, Section: > LpSection.Maximise and < LpSection.End and var section })
        {
            _tokens.Advance();
            while (_tokens.Kind is not (LpToken.Section or LpToken.End))
            {
                TakeItem(section);
            }
        }

        TakeEnd();
        _binaries.ForEach(binary => MakeBinary(binary.Column, binary.Line));
        foreach ((int column, long line) in _negativeBounds.Where(bound => _model.Columns[bound.Column].Lower == 0))
        {
            string cause = $"{_draft.Shown(column)} has a negative upper bound, and its lower one is 0.";
            _draft.Warn(cause, "Give it a lower bound, such as -inf.", line);
        }

        _sum.Finish();
        _draft.Finish();
        return _draft;
    }

    private void TakeObjective()
    {
        if (_tokens is not { Kind: LpToken.Section, Section: <= LpSection.Maximise })
        {
            throw _sum.Refusal("Minimize or Maximize", "Selector reads CPLEX's LP format, and not lp_solve's.");
        }

        _model.Sense = _tokens.Section == LpSection.Maximise ? Sense.Maximise : Sense.Minimise;
        if (_tokens.Peek().Is("multi-objectives"u8))
        {
            throw _draft.SeveralObjectives();
        }

        _tokens.Advance();
        Label();
        _model.Constant = _sum.Read(LpPlace.Objective);
        _sum.Terms.ForEach(term => _model.Columns[term.Column].Cost += term.Value);
        AddProducts(Product.Objective);
        if (_tokens.IsLabel)
        {
            throw _sum.Refusal("Subject To", "Rows come after that heading, and several objectives are not read.");
        }
    }

    private void TakeEnd()
    {
        if (_tokens.Kind == LpToken.End)
        {
            _draft.Warn("it ends without End.", "The file may be cut short.");
        }
        else if (_tokens.Kind != LpToken.Section)
        {
            throw _sum.Refusal("a term, or a section such as Subject To,");
        }
        else if (_tokens.Section != LpSection.End)
        {
            throw _draft.SeveralObjectives();
        }
        else if (_tokens.Peek() is { Kind: not LpToken.End } next)
        {
            _draft.Warn("what follows End is not read.", "Move End to the last line.", next.Line);
        }
    }

    private void TakeItem(LpSection section)
    {
        long line = _tokens.Line;
        switch (section)
        {
            case LpSection.Constraints or LpSection.Cuts:
                TakeConstraint(binds: section == LpSection.Constraints);
                break;
            case LpSection.Bounds:
                TakeBound();
                break;
            case LpSection.Binaries:
                _binaries.Add((_sum.Variable(isDeclared: true), line));
                break;
            case LpSection.Generals or LpSection.SemiContinuous or LpSection.SemiIntegers:
                Column column = _model.Columns[_sum.Variable(isDeclared: true)];
                column.IsInteger |= section != LpSection.SemiContinuous;
                column.IsSemiContinuous |= section != LpSection.Generals;
                break;
            case LpSection.Sos:
                TakeSetItem();
                break;
            default:
                _model.Extensions |= Extensions.Others;
                _tokens.Advance();
                break;
        }
    }

    private void TakeConstraint(bool binds)
    {
        long line = _tokens.Line;
        string? label = Label();
        Row range = Comparison();
        (int Column, double Value)? condition = null;
        if (_tokens.IsBackArrow)
        {
            // CPLEX's "only if" and "if and only if", which SCIP lacks. Before a side, "<-5" is a relation.
            _model.Extensions |= Extensions.Others;
            _tokens.Advance();
            _tokens.Advance();
            range = Comparison();
        }
        else if (_tokens.Accept(LpToken.Arrow))
        {
            condition = _sum is { Terms: [(int column, 1)], Products: [] } && range.Lower == range.Upper
                ? (column, range.Lower)
                : throw _draft.Refusal("this is not an indicator.", "Write one such as b = 1 -> x <= 0.", line);
            range = Comparison();
        }

        if (_tokens is { IsRelation: true, StartsLine: false })
        {
            throw _sum.Refusal("the row's end", "Begin each row on a new line, and write a range as 1 <= x <= 2.");
        }

        if (binds)
        {
            int row = _draft.AddRow(label, range);
            _sum.Terms.ForEach(term => _model.Add(row, term.Column, term.Value));
            AddProducts(row);
            if (condition is var (indicator, value))
            {
                _draft.AddIndicator(row, indicator, value, line);
            }
        }
    }

    /// <summary>Takes <c>sum ≤ sum</c> or <c>a ≤ sum ≤ b</c>, with any relation. It gives the terms' range.</summary>
    private Row Comparison()
    {
        _sum.Clear();
        double left = _sum.Read(LpPlace.Left);
        bool startsWithNumber = _sum.IsNumber;
        long line = _tokens.Line;
        LpToken relation = Relation();
        if (!startsWithNumber)
        {
            double right = _sum.Read(LpPlace.Right);
            if (left != 0 || !_sum.IsNumber)
            {
                WarnOfMixedSides(line);
            }

            return Limited(Free, relation, right - left);
        }

        double middle = _sum.Read(LpPlace.Middle);
        if (middle != 0 && _sum.HasVariables)
        {
            WarnOfMixedSides(line);
        }

        Row range = Limited(Free, Mirrored(relation), left - middle);
        bool hasSecondSide = _sum.HasVariables && relation != LpToken.Equal && _tokens.Accept(relation);
        return hasSecondSide ? Limited(range, relation, _sum.Constant() - middle) : range;
    }

    // SCIP and GLPK refuse such a row. HiGHS drops a constant on the left, and gives the right's rest to the next row.
    private void WarnOfMixedSides(long line) => _draft.Warn(
        "this row is read as it is written, which solvers do not do.",
        "For them, put the variables on the left and one number on the right.",
        line);

    private void AddProducts(int row) =>
        _sum.Products.ForEach(term => _model.Products.Add(new Product(row, term.First, term.Second, term.Value)));

    private void TakeBound()
    {
        (double Value, LpToken Relation)? before =
            _tokens.Kind == LpToken.Name && !_sum.IsAtInfinity ? null : (_sum.Constant(), Mirrored(Relation()));
        long line = _tokens.Line;
        int number = _sum.Variable(isDeclared: true);
        Column column = _model.Columns[number];
        var range = new Row(column.Lower, column.Upper);
        range = before is var (value, relation) ? Limited(range, relation, value) : range;
        if (before is null && _tokens.Is("free"u8))
        {
            range = Free;
            _tokens.Advance();
        }
        else if (before is null || _tokens.IsRelation)
        {
            range = Limited(range, Relation(), _sum.Constant());
        }

        (column.Lower, column.Upper) = range;
        if (range is { Lower: 0, Upper: < 0 })
        {
            _negativeBounds.Add((number, line));
        }
    }

    /// <summary>Takes a set's <c>name:</c>, its <c>S1::</c>, or a member's <c>x:1</c>.</summary>
    private void TakeSetItem()
    {
        LpTokens next = _tokens.IsLabel ? _tokens.Peek().Peek() : throw _sum.Refusal("S1::, S2:: or variable:weight");
        if (next.Kind == LpToken.Colon)
        {
            _set = _draft.AddSet(_tokens.Text);
            Label();
            _tokens.Advance();
        }
        else if (next.IsLabel && next.Peek().Peek().Kind == LpToken.Colon)
        {
            Label();
        }
        else
        {
            SetMembers set = _set ?? throw _sum.Refusal("S1:: or S2::", "Begin a set with its type.");
            int column = _sum.Variable(isDeclared: true);
            _tokens.Advance();
            set.Add((column, _sum.Constant()));
        }
    }

    // Infinite bounds become 0 and 1 without a warning, since some writers declare every binary variable free.
    private void MakeBinary(int number, long line)
    {
        Column column = _model.Columns[number];
        column.IsInteger = true;
        column.Lower = double.IsNegativeInfinity(column.Lower) ? 0 : column.Lower;
        column.Upper = double.IsPositiveInfinity(column.Upper) ? 1 : column.Upper;
        if (!column.IsBinary || column.Lower > 1)
        {
            _draft.Warn(
                $"{_draft.Shown(number)} is binary, but has a bound outside 0 and 1.",
                "As in CPLEX the bound counts, and in SCIP it does not. Remove it, or list the variable as general.",
                line);
        }
    }

    private LpToken Relation()
    {
        LpToken relation = _tokens.IsRelation ? _tokens.Kind : throw _sum.Refusal("+, -, <=, >= or =");
        _tokens.Advance();
        return relation;
    }

    private string? Label()
    {
        if (!_tokens.IsLabel)
        {
            return null;
        }

        string label = NameTable.TextOf(_tokens.Text);
        (LpSection section, int length) = LpKeywords.At(_tokens.Text);
        long line = _tokens.Line;
        _tokens.Advance();
        _tokens.Advance();
        if (length > 0 && section == LpSection.Bounds && _tokens.StartsLine)
        {
            string cause = $"{Words.Quote(label)} is read as a row's name.";
            _draft.Warn(cause, "For the heading, leave out the colon.", line);
        }

        return label;
    }

    private static LpToken Mirrored(LpToken relation) =>
        relation switch { LpToken.AtMost => LpToken.AtLeast, LpToken.AtLeast => LpToken.AtMost, _ => relation };

    private static Row Limited(Row range, LpToken relation, double side) =>
        new(relation == LpToken.AtMost ? range.Lower : side, relation == LpToken.AtLeast ? range.Upper : side);
}
