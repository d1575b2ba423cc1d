using System.Numerics;
using Selector.Problems.Mip;

namespace Selector.Problems.Tests;

public class ScaledProgramTests
{
    private const int Columns = 3;

    [Fact]
    public void The_copy_of_a_row_of_large_integers_has_the_same_solutions()
    {
        int changed = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            long large = (long)Math.Pow(10, random.Next(5, 13)) * random.Next(1, 6);
            int most = random.Next(1, 4);
            long[] row = [.. Enumerable.Range(0, Columns).Select(_ => Coefficient(random, large))];
            long side = row.Sum(value => value * random.Next(most + 1)) + random.Next(-2, 3);
            string sense = ((string[])["<=", ">=", "="])[random.Next(3)];
            string text = $"min\n a + b + c\nst\n {row[0]:+0;-0} a {row[1]:+0;-0} b {row[2]:+0;-0} c {sense} {side}\n"
                + $"bounds\n a <= {most}\n b <= {most}\n c <= {most}\ngeneral\n a b c\nend";

            LinearModel copy = CopyOf(text).Model;

            changed += copy.Matrix.Values.All(value => Math.Abs(value) < 1e4) ? 1 : 0;
            foreach (int[] point in Points(most))
            {
                long sum = row.Zip(point, (value, times) => value * times).Sum();
                bool holds = sense == "=" ? sum == side : sense == "<=" ? sum <= side : sum >= side;
                Assert.True(holds == Holds(copy, point), $"{text}\nat {string.Join(' ', point)}");
            }
        }

        Assert.InRange(changed, 300, 1500);
    }

    [Fact]
    public void Integers_without_bounds_get_those_of_their_row_and_so_a_smaller_base()
    {
        LinearModel copy = CopyOf(
            "min\n a + b + c\nst\n 17995943 a + 17995946 b + 53987872 c = 215951334\ngeneral\n a b c\nend").Model;

        Assert.Equal([12, 12, 4], copy.Columns.Select(column => column.Upper));
        Assert.All(copy.Matrix.Values, value => Assert.InRange(value, 1, 1000));
        Assert.Equal([[6, 6, 0]], Points(12).Where(point => point[2] <= 4 && Holds(copy, point)));
    }

    [Fact]
    public void A_row_of_near_multiples_whose_side_is_too_large_to_count_in_their_digits_stays_as_it_is()
    {
        LinearModel copy = CopyOf(
            "min\n a + b\nst\n 1.00000000001 a + 2.00000000003 b >= 1e19\nbounds\n a <= 1e6\n b <= 1e6\n"
            + "general\n a b\nend").Model;

        Assert.Equal(2.00000000003 / 1.00000000001, copy.Matrix.Values[1] / copy.Matrix.Values[0]);
    }

    [Fact]
    public void A_large_m_shrinks_to_what_the_other_rows_allow()
    {
        ScaledProgram copy = CopyOf("min\n 500 open + x\nst\n x - 1e9 open <= 0\n x + y = 60\nbinary\n open\nend");

        Assert.Equal(1e9, copy.OriginalScale.Spread);
        Assert.InRange(-copy.Model.Matrix.Values[0] / (copy.Model.Matrix.Values[1] / copy.UnitOf(1)), 60, 128);
    }

    [Fact]
    public void Extreme_units_are_scaled_by_powers_of_two_and_come_back_exactly()
    {
        ScaledProgram copy = CopyOf("min\n 3e-8 x + 1e-12 y\nst\n 1e-9 x + 7e-13 y >= 2\nend");
        double[] solution = [0.1, 2e12 / 0.7];

        Assert.All(copy.Model.Matrix.Values, value => Assert.InRange(value, 0.25, 4));
        Assert.All([copy.UnitOf(0), copy.UnitOf(1), copy.ObjectiveUnit], unit => Assert.True(double.IsPow2(unit)));
        Assert.Equal(solution, copy.Restore(new(ClaimKind.Feasible) { Solution = copy.ValuesOf(solution) }).Solution);
    }

    [Fact]
    public void A_program_with_moderate_numbers_stays_as_it_is()
    {
        var instance = (MipInstance)Opened.As(ProblemKind.Mip, "max\n x + y\nst\n 30 x + 2000 y <= 7000.5\nend");

        Assert.Same(instance.Model, instance.Copy.Model);
        Assert.Null(instance.Doubt);
    }

    [Fact]
    public void A_wide_semi_continuous_variable_gets_no_large_m()
    {
        ScaledProgram copy = CopyOf("min\n x\nst\n x + y >= 1\nbounds\n 10 <= x <= 1e9\nsemi\n x\nend");

        Assert.Equal([1, 1], copy.Model.Matrix.Values);
        Assert.True(copy.Model.Columns[0].IsSemiContinuous);
    }

    private static long Coefficient(Random random, long large) =>
        ((large * random.Next(4)) + random.Next(1, random.Next(4) == 0 ? 100_000 : 9)) * (random.Next(3) == 0 ? -1 : 1);

    private static ScaledProgram CopyOf(string text) => ((MipInstance)Opened.As(ProblemKind.Mip, text)).Copy;

    private static IEnumerable<int[]> Points(int most) =>
        from a in Enumerable.Range(0, most + 1)
        from b in Enumerable.Range(0, most + 1)
        from c in Enumerable.Range(0, most + 1)
        select new[] { a, b, c };

    // The copy's numbers are whole ones over a power of two, so this is exact.
    private static bool Holds(LinearModel copy, int[] point)
    {
        static BigInteger Whole(double value) => new(Math.ScaleB(Math.Clamp(value, -1e30, 1e30), 64));
        SparseMatrix rows = copy.ByRows();
        BigInteger sum = rows.Values.Zip(rows.Indices, (value, column) => Whole(value) * point[column])
            .Aggregate(BigInteger.Zero, BigInteger.Add);
        return sum >= Whole(copy.Rows[0].Lower) && sum <= Whole(copy.Rows[0].Upper);
    }
}
