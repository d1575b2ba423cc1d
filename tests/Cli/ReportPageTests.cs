using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;

namespace Selector.Cli.Tests;

/// <summary>
/// The report as a reader sees it: written by the command, and opened in Chromium with the network off.
/// </summary>
public sealed class ReportPageTests : IDisposable
{
    private const string Script = "<script>alert(1)</script>";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // One test, because starting the browser takes longer than all the checks.
    [Fact]
    public async Task The_page_opens_offline_shows_the_figures_of_the_JSON_and_keeps_names_as_text()
    {
        string chromium = Needs.Program("chromium");
        (string report, JsonElement figures) = Evaluate();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage page = await browser.NewPageAsync(new() { Offline = true });
        page.SetDefaultTimeout(120_000);
        List<string> events = [];
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        page.Dialog += (_, dialog) => events.Add(dialog.Message);
        page.Request += (_, request) => events.Add(request.Url);

        await page.GotoAsync(report);

        await AssertTableEquals(page, "first", figures[0]);
        await AssertTableEquals(page, "second", figures[1]);
        await AssertPlotsHaveMarks(page);
        await AssertNameIsText(page);
        await AssertFitsAPhoneInTheDark(page);
        Assert.StartsWith("Across 2 scenarios", await page.Locator(".answer").First.InnerTextAsync());
        Assert.StartsWith("selector evaluate ", await page.Locator("footer pre").InnerTextAsync());
        Assert.Equal([report], events);
    }

    private static async Task AssertTableEquals(IPage page, string scenario, JsonElement figures)
    {
        IReadOnlyList<ILocator> rows = await page.Locator($"[id='{scenario}.methods.table'] tbody tr").AllAsync();
        string[][] shown =
            await Task.WhenAll(rows.Select(async row => (await row.Locator("span").AllInnerTextsAsync()).ToArray()));
        Assert.Equal(figures.GetProperty("results").GetArrayLength() + 1, shown.Length);

        // The baseline's row stands for single-best on one core too.
        (shown[0][0], shown[0][1]) = ("single-best", "1");
        AssertRounds(figures.GetProperty("single_best_par10").GetDouble(), shown[0][4]);
        AssertRounds(figures.GetProperty("virtual_best_par10").GetDouble(), shown[^1][4]);
        foreach (JsonElement result in figures.GetProperty("results").EnumerateArray())
        {
            string[] row = shown.Single(cells =>
                cells[0] == $"{result.GetProperty("method")}" && cells[1] == $"{result.GetProperty("cores")}");
            AssertRounds(result.GetProperty("speedup").GetDouble(), row[2]);
            AssertRounds(100 * result.GetProperty("gap_closed").GetDouble(), row[3].TrimEnd('%'));
            AssertRounds(result.GetProperty("par10").GetDouble(), row[4]);
            Assert.Equal(result.GetProperty("solved").ToString(), row[5]);
        }
    }

    private static void AssertRounds(double exact, string shown)
    {
        decimal number = decimal.Parse(shown, CultureInfo.InvariantCulture);
        Assert.Equal(exact, (double)number, tolerance: 0.501 * Math.Pow(10, -number.Scale));
    }

    private static async Task AssertPlotsHaveMarks(IPage page)
    {
        // Axes, grids and legends are grey or small. A mark has a colour, and lies above the end of the grid.
        const string WithMarks = """
            plots => plots.filter(figure => [...figure.querySelectorAll('polyline, rect, ellipse')].some(mark => {
                const box = mark.getBBox();
                const paint = (element, kind) => element.closest(`[${kind}]`)?.getAttribute(kind);
                const coloured = paint => /^#/.test(paint) && !['#1f2328', '#667080', '#e3e6ea'].includes(paint);
                const axis = [...figure.querySelectorAll('polyline')]
                    .filter(line => paint(line, 'stroke') == '#e3e6ea').map(line => line.getBBox());
                return (coloured(paint(mark, 'fill')) || coloured(paint(mark, 'stroke')))
                    && box.width + box.height > 0 && axis.some(line => box.y < line.y + line.height);
            })).map(figure => figure.id)
            """;
        string[] all =
            await page.Locator(".plot").EvaluateAllAsync<string[]>("figures => figures.map(figure => figure.id)");
        string[] expected =
        [
            "speedup", "gap-closed", "cactus-1", "cactus-2", "scatter-1", "scatter-2", "shapley", "marginal",
            "feature-importance", "feature-cost", "timeline-1-worst-loss",
        ];
        Assert.Empty(expected.Select(name => $"first.{name}").Except(all));
        Assert.Equal(all, await page.Locator(".plot").EvaluateAllAsync<string[]>(WithMarks));

        const string CutOff = """
            texts => texts.filter(text => {
                const [box, picture] = [text, text.ownerSVGElement].map(element => element.getBoundingClientRect());
                return box.left < picture.left - 2 || box.right > picture.right + 2 || box.bottom > picture.bottom + 2;
            }).map(text => text.textContent)
            """;
        Assert.Empty(await page.Locator("svg text").EvaluateAllAsync<string[]>(CutOff));
    }

    private static async Task AssertNameIsText(IPage page)
    {
        Assert.Equal(0, await page.Locator("script, img").CountAsync());
        Assert.Contains(Script, await page.Locator("[id='first.solvers.table'] td").AllInnerTextsAsync());
        Assert.Contains(Script, await page.Locator("[id='first.shapley'] text").AllTextContentsAsync());
    }

    private static async Task AssertFitsAPhoneInTheDark(IPage page)
    {
        const string Colours = """
            [getComputedStyle(document.body).backgroundColor,
             getComputedStyle(document.querySelector('g[fill="#1f2328"] > text')).fill]
            """;
        await page.SetViewportSizeAsync(360, 740);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(["rgb(20, 23, 28)", "rgb(230, 232, 235)"], await page.EvaluateAsync<string[]>(Colours));

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(["rgb(255, 255, 255)", "rgb(31, 35, 40)"], await page.EvaluateAsync<string[]>(Colours));
    }

    private (string Report, JsonElement Figures) Evaluate()
    {
        Finished run = Tool.Run(
            "evaluate", WriteScenario("first", 30), WriteScenario("second", 23), "--cutoff", "100",
            "--method", "knn,single-best", "--cores", "1,2",
            "--report", _scratch.PathOf("report.html"), "--json", _scratch.PathOf("figures.json"));
        Assert.True(run.ExitCode == 0, run.Error);
        return (
            new Uri(_scratch.PathOf("report.html")).AbsoluteUri,
            JsonElement.Parse(File.ReadAllText(_scratch.PathOf("figures.json"))).GetProperty("scenarios"));
    }

    /// <summary>Three solvers, each of which suits every third instance.</summary>
    private string WriteScenario(string name, int instances)
    {
        int[] all = [.. Enumerable.Range(0, instances)];
        void Write(string file, string header, Func<int, string> row) =>
            _scratch.Write($"{name}/{file}", header + string.Concat(all.Select(i => $"\n<img src=x>{i},{row(i)}")));

        int Time(int instance, int solver) => instance % 3 == solver ? 3 + instance : 60 + (instance * 7 % 60);
        Write("runs.csv", $",{Script},b,c", i => $"{Time(i, 0)},{Time(i, 1)},{Time(i, 2)}");
        Write("features.csv", $",{Script},noise", i => $"{i % 3},{i * 11 % 7}");
        Write("feature_costs.csv", ",all", i => $"{1 + (i % 4)}");
        return _scratch.PathOf(name);
    }
}
