using Selector.Foundation;

namespace Selector.Runner.Tests;

public class PlainTomlTests
{
    private const string Plain = """
        # Two solvers.
        version = 1

        [[solver]]   # well known
          name='cadical'
        threads = 20

        [[solver]]
        name = "it's # mine"
        command = [ "./mine",'say "{seed}"', 0 ]	# a list

        """;

    [Fact]
    public void The_usual_portfolio_files_are_plain()
    {
        Portfolio portfolio = Portfolio.Read(Checkout.PathOf("data/default-portfolio.toml"));

        Assert.NotNull(PlainToml.TryParse(portfolio.ToText()));
        Assert.Equal(
            "{2 version=<1>, 4 solver={5 name=<cadical>, 6 threads=<20>}, "
            + "8 solver={9 name=<it's # mine>, 10 command=[<./mine>, <say \"{seed}\">, <0>]}}",
            Describe(PlainToml.TryParse(Plain)!));
    }

    [Fact]
    public void Whatever_it_reads_Tomlyn_reads_alike()
    {
        string[] pieces = ["\"", "'", "#", "[", "]", ",", "=", " ", "\n", "\r", "\\", "0", "_", ".", "a", "é", "\u007F",
            "name = 1\n", "solver = 1\n", "[[solver]]"];
        var chance = new Random(1);
        int read = 0;

        for (int mutant = 0; mutant < 5000; mutant++)
        {
            string text = Plain;
            for (int edits = chance.Next(1, 4); edits > 0; edits--)
            {
                int at = chance.Next(text.Length);
                text = text[..at] + (chance.Next(3) > 0 ? pieces[chance.Next(pieces.Length)] : "")
                    + text[(at + chance.Next(2))..];
            }

            if (PlainToml.TryParse(text) is { } table)
            {
                List<Problem> errors = [];
                TomlTable? theirs = TomlTable.Parse(text, "a.toml", errors);
                Assert.True(theirs is not null, $"{errors.FirstOrDefault()}\n{text}");
                Assert.Equal(Describe(theirs), Describe(table));
                read++;
            }
        }

        Assert.InRange(read, 500, 4500);
    }

    private static string Describe(object value) => value switch
    {
        TomlTable table =>
            $"{{{string.Join(", ", table.Entries.Select(e => $"{e.Line} {e.Key}={Describe(e.Value)}"))}}}",
        List<object> items => $"[{string.Join(", ", items.Select(Describe))}]",
        _ => $"<{((TomlScalar)value).Text}>",
    };
}
