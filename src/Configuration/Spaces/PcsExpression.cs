using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>
/// Reads the statement of a condition or of a forbidden combination. <c>&amp;&amp;</c>, and the comma that the old
/// syntax has for it, bind more tightly than <c>||</c>.
/// </summary>
internal sealed class PcsExpression(PcsLine line, OrderedDictionary<string, Parameter> parameters)
{
    private const int DeepestNesting = 100;

    // Longest match first: "<=" must be tried before "<".
    private static readonly (string Symbol, Func<double, double, bool> Test)[] Operators =
    [
        ("==", (a, b) => a == b),
        ("=", (a, b) => a == b),
        ("!=", (a, b) => a < b || a > b),
        ("<=", (a, b) => a <= b),
        (">=", (a, b) => a >= b),
        ("<", (a, b) => a < b),
        (">", (a, b) => a > b),
    ];

    public Condition Read(int depth = 0)
    {
        Condition any = ReadAll(depth);
        while (line.Takes("||"))
        {
            any = any.Or(ReadAll(depth));
        }

        return any;
    }

    public int IndexOf(string name) => parameters.ContainsKey(name)
        ? parameters.IndexOf(name)
        : throw line.Refuse($"no parameter is named \"{name}\".", Spelling.Suggest(name, parameters.Keys));

    private Condition ReadAll(int depth)
    {
        Condition all = ReadOne(depth);
        while (line.Takes("&&") || line.Takes(","))
        {
            all = all.And(ReadOne(depth));
        }

        return all;
    }

    private Condition ReadOne(int depth)
    {
        if (depth < DeepestNesting && line.Takes("("))
        {
            Condition inner = Read(depth + 1);
            line.Expect(")");
            return inner;
        }

        int index = IndexOf(line.Word("a parameter's name"));
        if (line.Takes("in"))
        {
            double[] listed = [.. line.List("{", "}").Select(text => ValueOf(At(index), text))];
            return new Condition(values => listed.Contains(values[index]), [index], line.Number);
        }

        (string symbol, Func<double, double, bool> test) = Array.Find(Operators, entry => line.IsAt(entry.Symbol));
        if (symbol is null)
        {
            throw line.Unexpected("\"in\" or one of == != < > <= >=");
        }

        line.Expect(symbol);
        string operand = line.Value(At(index) is ChoiceParameter choice ? choice.Values : []);
        bool isByOrder = symbol[0] is '<' or '>';
        return At(index).Parse(operand) is null && parameters.ContainsKey(operand)
            ? CompareParameters(index, test, isByOrder, IndexOf(operand))
            : CompareWithValue(index, test, isByOrder, operand);
    }

    private Condition CompareParameters(int index, Func<double, double, bool> test, bool isByOrder, int other)
    {
        // Two choices are compared by their text, not by their indices.
        if (!isByOrder && (At(index), At(other)) is (ChoiceParameter first, ChoiceParameter second))
        {
            double Place(double value) => double.IsNaN(value) ? value : first.Parse(second.Format(value)) ?? -1;
            return new Condition(values => test(values[index], Place(values[other])), [index, other], line.Number);
        }

        (Func<double, double> left, Func<double, double> right) = (AsNumber(At(index)), AsNumber(At(other)));
        return new Condition(values => test(left(values[index]), right(values[other])), [index, other], line.Number);
    }

    private Condition CompareWithValue(int index, Func<double, double, bool> test, bool isByOrder, string operand)
    {
        Parameter parameter = At(index);
        bool isOrdinalValue = parameter is ChoiceParameter { IsOrdered: true } && parameter.Parse(operand) is not null;
        if (isByOrder && !isOrdinalValue && Parameter.ParseNumber(operand) is double bound)
        {
            Func<double, double> number = AsNumber(parameter);
            return new Condition(values => test(number(values[index]), bound), [index], line.Number);
        }

        double value = ValueOf(parameter, operand);
        return isByOrder && !isOrdinalValue
            ? throw HasNoOrder(parameter)
            : new Condition(values => test(values[index], value), [index], line.Number);
    }

    private Func<double, double> AsNumber(Parameter parameter)
    {
        if (parameter is not ChoiceParameter choice)
        {
            return value => value;
        }

        double[] numbers = [.. choice.Values.Select(text => Parameter.ParseNumber(text) ?? throw HasNoOrder(choice))];
        return value => double.IsNaN(value) ? value : numbers[(int)value];
    }

    private InputException HasNoOrder(Parameter parameter) => line.Refuse(
        $"the values of \"{parameter.Name}\" are not numbers, so it cannot be compared in this way.",
        "List the values that are meant: name in {a, b}.");

    private double ValueOf(Parameter parameter, string text) => parameter.Parse(text)
        ?? throw line.Refuse($"\"{text}\" is not a value of \"{parameter.Name}\".", parameter.Suggest(text));

    private Parameter At(int index) => parameters.GetAt(index).Value;
}
