using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>Reads a PCS file in either syntax, or a mixture. Its lines may come in any order.</summary>
internal sealed class PcsReader(string file)
{
    private readonly OrderedDictionary<string, Parameter> _parameters = [];
    private readonly List<(string Child, PcsLine Line)> _conditionLines = [];
    private readonly List<PcsLine> _forbiddenLines = [];

    public ParameterSpace Read(string text)
    {
        PcsLine[] lines =
            [.. text.ReplaceLineEndings("\n").Split('\n').Select((line, index) => new PcsLine(file, index + 1, line))];
        Array.ForEach(lines, Sort);
        if (_parameters.Count == 0)
        {
            throw new InputException(file, null, "it declares no parameter.", "Add a line such as: x {a, b} [a]");
        }

        ILookup<int, Condition> conditions = _conditionLines.Select(ReadCondition).ToLookup(c => c.Child, c => c.If);
        Condition[] forbidden = [.. _forbiddenLines.Select(ReadForbidden)];
        return new ParameterSpace(file, [.. _parameters.Values], ParentsFirst(conditions), forbidden)
        {
            Statements = string.Join('\n', lines.Select(line => line.Statement).Where(line => line.Length > 0)),
        };
    }

    /// <summary>Reads a declaration at once, and keeps the other lines until all names are known.</summary>
    private void Sort(PcsLine line)
    {
        if (line.IsAtEnd)
        {
            return;
        }

        if (line.Takes("{"))
        {
            _forbiddenLines.Add(line);
            return;
        }

        string name = line.Word("a parameter's name");
        bool isHeading = line.IsAtEnd && name.ToUpperInvariant() is "CONDITIONALS:" or "FORBIDDEN:";
        if (line.Takes("|"))
        {
            _conditionLines.Add((name, line));
        }
        else if (!isHeading && !_parameters.TryAdd(name, PcsDeclaration.Read(name, line)))
        {
            throw line.Refuse($"\"{name}\" is declared twice.", "Remove one declaration.");
        }
    }

    private (int Child, Condition If) ReadCondition((string Child, PcsLine Line) entry)
    {
        var expression = new PcsExpression(entry.Line, _parameters);
        (int, Condition) condition = (expression.IndexOf(entry.Child), expression.Read());
        entry.Line.ExpectEnd();
        return condition;
    }

    private Condition ReadForbidden(PcsLine line)
    {
        Condition combination = new PcsExpression(line, _parameters).Read();
        line.Expect("}");
        line.ExpectEnd();
        return combination;
    }

    /// <summary>Joins each parameter's conditions, and puts it after those on which it depends.</summary>
    private (int Child, Condition If)[] ParentsFirst(ILookup<int, Condition> conditions)
    {
        OrderedDictionary<int, Condition> ordered = [];
        List<int> path = [];
        foreach (IGrouping<int, Condition> child in conditions)
        {
            Visit(child.Key);
        }

        return [.. ordered.Select(entry => (entry.Key, entry.Value))];

        void Visit(int child)
        {
            if (ordered.ContainsKey(child) || !conditions.Contains(child))
            {
                return;
            }

            path.Add(child);
            foreach (Condition condition in conditions[child])
            {
                foreach (int parent in condition.Reads)
                {
                    RefuseCycle(path, parent, condition);
                    Visit(parent);
                }
            }

            path.Remove(child);
            ordered.Add(child, conditions[child].Aggregate((all, next) => all.And(next)));
        }
    }

    private void RefuseCycle(List<int> path, int parent, Condition condition)
    {
        if (path.Contains(parent))
        {
            IEnumerable<int> cycle = path.SkipWhile(index => index != parent).Append(parent);
            string names = string.Join(" needs ", cycle.Select(index => $"\"{_parameters.GetAt(index).Key}\""));
            throw new InputException(file, condition.Line, $"the conditions form a cycle: {names}.", "Remove one.");
        }
    }
}
