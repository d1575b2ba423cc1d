using System.Text;

namespace Selector.Cnf.Tests;

public class AssignmentTests
{
    private static readonly Formula Example = Formula.Of([1, -2], [2, 3], [-3, -1]);

    [Theory]
    [InlineData(new[] { 1, 2, -3 }, null)]
    [InlineData(new[] { -1, -2, 3, 9 }, null)]
    [InlineData(new[] { 1, 2, 3 }, 2)]
    [InlineData(new[] { 1, 2 }, 2)]
    [InlineData(new int[0], 0)]
    public void Only_a_true_literal_satisfies_a_clause(int[] literals, int? unsatisfied) =>
        Assert.Equal(unsatisfied, Example.FirstUnsatisfiedClause(Assignment.Of(literals)));

    [Fact]
    public void Nothing_satisfies_the_empty_clause() =>
        Assert.False(Formula.Of([1], []).IsSatisfiedBy(Assignment.Of(1)));

    [Fact]
    public void A_contradiction_is_reported_and_unknown_variables_are_passed_over()
    {
        var assignment = new Assignment(2);

        bool[] accepted = Array.ConvertAll([1, 1, -1, 3, -3, int.MinValue], assignment.TrySet);

        Assert.Equal([true, true, false, true, true, true], accepted);
        Assert.True(assignment.IsTrue(1));
        Assert.False(assignment.IsTrue(3));
    }

    [Fact]
    public void The_values_cover_the_variables_that_only_the_header_has()
    {
        using var stream = new MemoryStream();

        DimacsWriter.WriteValues(Assignment.Of(2), Reading.Read("p cnf 11 1\n2 0\n").Formula, stream);

        Assert.Equal("v -1 2 -3 -4 -5 -6 -7 -8 -9 -10\nv -11 0\n", Encoding.UTF8.GetString(stream.ToArray()));
    }
}
