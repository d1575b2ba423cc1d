namespace Selector.Problems.Mip;

/// <summary>
/// A sum of products in twice the precision of a double (Ogita, Rump and Oishi, 2005). Whole numbers stay exact up to
/// about 10³⁰.
/// </summary>
internal readonly record struct ExactSum(double High, double Low, double Size)
{
    public ExactSum Plus(double coefficient, double value)
    {
        double term = coefficient * value;
        double sum = High + term;
        double taken = sum - High;
        double lost = High - (sum - taken) + (term - taken);
        return new ExactSum(sum, Low + lost + Math.FusedMultiplyAdd(coefficient, value, -term), Size + Math.Abs(term));
    }

    /// <summary>side − sum, without rounding noise. An infinite side stays infinite.</summary>
    public double Below(double side) => double.IsFinite(side) ? Rounding.Cleaned(side - High - Low, Size) : side;
}
