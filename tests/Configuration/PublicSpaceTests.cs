using Selector.Configuration.Spaces;

namespace Selector.Configuration.Tests;

public class PublicSpaceTests
{
    [Theory]
    [InlineData("clasp")]
    [InlineData("cryptominisat")]
    [InlineData("lingeling")]
    [InlineData("minisat")]
    [InlineData("pbo-ccsat")]
    [InlineData("spear")]
    public void Random_samples_and_a_walk_among_neighbours_pass_an_independent_check(string solver)
    {
        string path = Needs.Data($"pcs/{solver}.pcs");
        var checker = new PcsChecker(File.ReadAllText(path));
        ParameterSpace space = ParameterSpace.Read(path);
        var random = new Random(1);

        Assert.Equal(checker.Counts.Parameters, space.Names.Count);
        for (int i = 0; i < Effort.Of(10_000); i++)
        {
            Assert.Null(checker.Fault(space.Describe(space.Sample(random))));
        }

        double[] point = space.DefaultPoint;
        for (int i = 0; i < Effort.Of(500); i++, point = space.Neighbour(point, random))
        {
            Assert.Null(checker.Fault(space.Describe(point)));
            Assert.Equal(point, space.Find(space.Describe(point)));
        }
    }

    [Theory]
    [InlineData("a=x", null)]
    [InlineData("a=y n=2", null)]
    [InlineData("a=y", "n is inactive")]
    [InlineData("a=x n=2", "n is 2")]
    [InlineData("a=y n=10", "n is 10")]
    [InlineData("a=y n=3", "{a=y, n=3}")]
    public void The_check_finds_each_kind_of_fault(string setting, string? fault)
    {
        var checker = new PcsChecker("a {x,y} [x]\nn [1,9] [5]i\nn | a in {y}\n{a=y, n=3}");

        Assert.Equal((2, 1, 1), checker.Counts);
        string[][] pairs = [.. setting.Split(' ').Select(pair => pair.Split('='))];
        Assert.Equal(fault, checker.Fault(pairs.ToDictionary(pair => pair[0], pair => pair[1])));
    }
}
