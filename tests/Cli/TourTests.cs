using System.Diagnostics;
using System.Globalization;

namespace Selector.Cli.Tests;

public class TourTests
{
    [Fact]
    public void The_first_command_of_the_README_ends_in_an_assignment_that_satisfies_the_formula()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        var start = new ProcessStartInfo("sh", [Checkout.PathOf("examples/tour.sh"), scratch.Folder]);
        start.Environment["SELECTOR"] = Tool.Executable;

        Finished run = Finished.Run(start);

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        HashSet<int> values =
        [
            .. run.Output.Split('\n').Where(line => line is ['v', ' ', ..]).SelectMany(line => Literals(line[1..])),
        ];
        Assert.DoesNotContain(values, literal => values.Contains(-literal));
        Assert.All(
            File.ReadLines(Checkout.PathOf("examples/unseen.cnf")).Where(line => line[0] is not ('c' or 'p')),
            clause => Assert.Contains(Literals(clause), values.Contains));
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("report.html")));
    }

    private static IEnumerable<int> Literals(string line) => line
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => int.Parse(word, CultureInfo.InvariantCulture))
        .Where(literal => literal != 0);
}
