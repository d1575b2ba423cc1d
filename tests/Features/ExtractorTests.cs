using Selector.Cnf;

namespace Selector.Features.Tests;

public class ExtractorTests
{
    private static readonly FeatureOptions AsGiven = new() { Simplify = false };

    [Fact]
    public void The_features_equal_a_plain_transcription_of_their_definition()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            int[][] clauses = RandomClauses(seed);
            var plain = new PlainFeatures(clauses);

            Extraction extraction = FeatureExtractor.Extract(Formula.Of(clauses), AsGiven);

            Assert.All(BaseFeatures.Names.Skip(6), name => Assert.Equal(plain.Values[name], extraction[name], 1e-10));
        }
    }

    [Fact]
    public void The_clause_graph_is_left_out_exactly_past_the_work_limit()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            int[][] clauses = RandomClauses(seed);
            long work = new PlainFeatures(clauses).Work;

            Extraction at = FeatureExtractor.Extract(Formula.Of(clauses), AsGiven with { ClauseGraphWork = work });
            Extraction past =
                FeatureExtractor.Extract(Formula.Of(clauses), AsGiven with { ClauseGraphWork = work - 1 });

            Assert.Equal(("Ok Ok Ok Ok", "Ok Ok Ok Timeout"), (Outcomes(at), Outcomes(past)));
            Assert.Equal(10, BaseFeatures.Names.Count(name => double.IsNaN(past[name])));
        }
    }

    [Fact]
    public void The_original_sizes_are_the_headers()
    {
        using var text = new MemoryStream("p cnf 9 8\n1 2 0\n-1 3 0\n4 0\n"u8.ToArray());

        Extraction extraction = FeatureExtractor.Extract(DimacsFile.ReadStream(text, "a.cnf").Formula, AsGiven);

        Assert.Equal([9, 8, 3, 2, 2, 3], extraction.Steps[0].Values);
    }

    [Fact]
    public void Only_the_steps_asked_for_run_after_Pre()
    {
        Extraction extraction =
            FeatureExtractor.Extract(Formula.Of(RandomClauses(1)), AsGiven with { Steps = [BaseStep.KLB] });

        Assert.Equal([BaseStep.Pre, BaseStep.KLB], extraction.Steps.Select(step => step.Step));
        Assert.Equal(double.NaN, extraction["BINARYp"]);
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(100, 0)]
    public void Without_time_every_step_times_out(double seconds, double stepSeconds)
    {
        var settings = new FeatureOptions { Seconds = seconds, StepSeconds = stepSeconds };

        Extraction extraction = FeatureExtractor.Extract(Formula.Of(RandomClauses(1)), settings);

        Assert.Equal("Timeout Timeout Timeout Timeout", Outcomes(extraction));
        Assert.All(BaseFeatures.Names, name => Assert.Equal(double.NaN, extraction[name]));
    }

    [Fact]
    public void A_formula_that_is_simplified_away_comes_with_an_assignment()
    {
        Extraction extraction = FeatureExtractor.Extract(Formula.Of([1, 2], [-1, 2], [-2, -3], [3, 1]));

        Assert.Equal("Presolved Presolved Presolved Presolved", Outcomes(extraction));
        Assert.All([1, 2, -3], literal => Assert.True(extraction.Answer!.Assignment!.IsTrue(literal)));
    }

    [Fact]
    public void A_clause_of_half_a_million_literals_does_not_take_quadratic_time()
    {
        var formula = Formula.Of([.. Enumerable.Range(1, 500_000)], [-1, -2]);

        Extraction extraction = FeatureExtractor.Extract(formula, AsGiven with { Seconds = 60 });

        Assert.Equal(499_999 / 2.0, extraction["VG_min"]);
    }

    [Theory]
    [InlineData("BASE-BINARY+", "BINARYp")]
    [InlineData("TRINARY.", "TRINARYp")]
    [InlineData("POSNEG.RATIO.VAR.stdev", "POSNEG_RATIO_VAR_stdev")]
    [InlineData("cluster-coeff-coeff-variation", "cluster_coeff_coeff_variation")]
    [InlineData("Pre-featuretime", null)]
    [InlineData("VG_entropy", null)]
    [InlineData("", null)]
    public void Other_spellings_map_to_ours(string name, string? ours) => Assert.Equal(ours, BaseFeatures.Find(name));

    private static string Outcomes(Extraction extraction) => string.Join(' ', extraction.Steps.Select(s => s.Outcome));

    // Sparse, dense with neighbourhoods of more than 64 clauses, and with long clauses that overlap.
    private static int[][] RandomClauses(int seed)
    {
        var random = new Random(seed);
        (int variables, int clauses, int longest) = (seed % 6) switch
        {
            0 => (12, 160, 8),
            1 => (150, 25, 110),
            _ => (random.Next(5, 60), random.Next(8, 60), random.Next(2, 6)),
        };
        return
        [
            .. Enumerable.Range(0, clauses).Select(_ => Enumerable.Range(1, variables)
                .OrderBy(_ => random.Next())
                .Take(random.Next(2, longest + 1))
                .Select(variable => random.Next(2) == 0 ? variable : -variable)
                .ToArray()),
        ];
    }
}
