namespace Selector.Cnf.Simplifying;

/// <summary>
/// SatELite's schedule (Eén and Biere, 2005). It does not run to a fixed point, so its result depends on the order of
/// every step. ASlib's feature values were taken from that result: a change of order here is a change of the feature
/// definition.
/// </summary>
internal static class SatElite
{
    private const int MostNewClausesToStop = 100;

    public static void Run(WorkingFormula formula)
    {
        var reduction = new Subsumption(formula);
        var elimination = new Elimination(formula);
        do
        {
            reduction.Run();
            elimination.Run();
        }
        while (formula.New.Extent > MostNewClausesToStop && !formula.IsOver);
    }
}
