using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Selector.Scenarios.Tests;

/// <summary>
/// Each file of each form of a scenario, saved as editors and spreadsheets save it, gives the clean result.
/// </summary>
public class SavedDifferentlyTests
{
    private static readonly Dictionary<string, Func<string, string, byte[]>> Ways = new()
    {
        ["UTF-8 with a mark"] = (_, text) => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = (_, text) => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16, big-endian, without a mark"] = (_, text) => Encoding.BigEndianUnicode.GetBytes(text),
        ["Windows-1252"] = (_, text) => Encoding.Latin1.GetBytes(text),
        ["CRLF"] = (_, text) => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = (_, text) => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = (_, text) => Utf8(text.TrimEnd()),
        ["empty rows"] = (_, text) => Utf8("\n" + text.Replace("\n", "\n\n,,\n")),
        ["a title"] = (_, text) => Utf8("Results of the second experiment\n\n" + text),
        ["a padded title"] = (_, text) => Utf8("Results,,\n" + text),
        ["semicolons and decimal commas"] = (_, text) => Utf8(DecimalCommas(text.Replace(',', ';'))),
        ["tabs and decimal commas"] = (_, text) => Utf8(DecimalCommas(text.Replace(',', '\t'))),
        ["headers in capitals"] = (file, text) => Utf8(HeadersInCapitals(file, text)),
    };

    public static MatrixTheoryData<string, string> Cases =>
        new([nameof(Sample.Aslib), nameof(Sample.AutoFolio), nameof(Sample.OneRunARow)], Ways.Keys);

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_result_is_that_of_the_clean_files(string form, string way)
    {
        using Sample sample = Sample.Named(form);
        foreach (string file in sample.Files())
        {
            sample.With(file, Ways[way](file, sample.Text(file)));
            Assert.Equal(Sample.Clean, Sample.Show(sample.Read()), ignoreCase: way == "headers in capitals");
        }
    }

    [Theory]
    [MemberData(nameof(WayNames))]
    public void The_example_scenario_reads_the_same_however_it_is_saved(string way)
    {
        string example = Checkout.PathOf("examples/csv-scenario");
        using var saved = new Sample();
        foreach (string file in new[] { "runs.csv", "features.csv", "feature_costs.csv", Sample.Description })
        {
            saved.With(file, Ways[way](file, File.ReadAllText(Path.Combine(example, file))));
        }

        (Scenario clean, Scenario read) = (ScenarioFolder.Read(example), saved.Read());

        Assert.Equal(Sample.Show(clean), Sample.Show(read), ignoreCase: true);
        Assert.Equal(clean.StepCosts.Cells, read.StepCosts.Cells);
    }

    [Fact]
    public void The_culture_of_the_calling_program_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = culture;
        using Sample sample = Sample.Aslib();

        ScenarioFolder.Write(sample.Read(), sample.Folder);

        Assert.Contains("a,1,fast,0.5,ok", sample.Text(Sample.Runs));
        sample.AssertClean();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string DecimalCommas(string text) => Regex.Replace(text, @"(?<=[;\t][0-9]+)\.", ",");

    private static string HeadersInCapitals(string file, string text) => Regex.Replace(
        text,
        Path.GetExtension(file) switch { ".csv" => @"\A.*", ".arff" => "(?m)^@.*", _ => @"(?m)^\w+:" },
        header => header.Value.ToUpperInvariant());
}
