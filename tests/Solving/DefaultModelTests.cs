using Selector.Planning;
using Selector.Runner;

namespace Selector.Solving.Tests;

public class DefaultModelTests
{
    [Fact]
    public void It_loads_and_knows_each_solver_of_its_portfolio()
    {
        Portfolio portfolio = Portfolio.Read(Checkout.PathOf("data/default-portfolio.toml"));
        Model model = DefaultModel.Value;

        Assert.Equal(portfolio.ToText(), model.Portfolio);
        Assert.All(portfolio.Solvers, solver => Assert.Equal(
            new Portfolio([solver]).ToText(), new Portfolio([model.OwnPortfolio().Find(solver.Name)!]).ToText()));
        Assert.Equal(
            portfolio.Solvers.Select(solver => (solver.Name, solver.Threads)).Order(),
            model.Solvers.Select(solver => (solver.Name, solver.Threads)).Order());
    }

    [Fact]
    public void Its_features_are_those_that_this_version_computes() =>
        Assert.Null(new ModelFeatures(DefaultModel.Value).Obstacle);
}
