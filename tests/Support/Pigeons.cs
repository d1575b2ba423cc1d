namespace Selector.Tests;

/// <summary>Formulas whose answer is known: pigeons fit into holes unless there are more of them.</summary>
internal static class Pigeons
{
    public static string Formula(int pigeons, int holes)
    {
        int Sits(int pigeon, int hole) => (pigeon * holes) + hole + 1;
        string[] clauses =
        [
            .. Enumerable.Range(0, pigeons)
                .Select(p => string.Join(' ', Enumerable.Range(0, holes).Select(h => Sits(p, h)))),
            .. from hole in Enumerable.Range(0, holes)
               from first in Enumerable.Range(0, pigeons)
               from second in Enumerable.Range(0, first)
               select $"-{Sits(first, hole)} -{Sits(second, hole)}",
        ];
        return $"p cnf {pigeons * holes} {clauses.Length}\n{string.Concat(clauses.Select(clause => $"{clause} 0\n"))}";
    }
}
