using Selector.Evaluation.Reporting.Formats;
using Selector.Evaluation.Reporting.Topics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting;

/// <summary>
/// The results of cross-validations as tables, plots and sentences. It holds no date, so it can be repeated.
/// </summary>
public sealed class Report
{
    private readonly Document _document;

    private Report(Document document) => _document = document;

    /// <summary>The answer in one sentence: which method is the best, as far as the tests can tell.</summary>
    public string Answer => _document.Chapters[0].Answer;

    /// <summary>Computes the statistics and draws the plots. With several scenarios, a summary comes first.</summary>
    /// <param name="results">What <see cref="CrossValidation"/> gave for each scenario.</param>
    /// <param name="options">How the results came about.</param>
    /// <param name="progress">Told of each scenario.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static Report Of(
        IReadOnlyList<ScenarioResult> results,
        ReportOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(results);
        ArgumentOutOfRangeException.ThrowIfZero(results.Count);
        options ??= new ReportOptions();
        string[] methods =
            [.. results.SelectMany(scenario => scenario.Results).Select(result => result.Method).Distinct()];
        List<Study> studies = [];
        List<Chapter> chapters = [];
        foreach (ScenarioResult result in results)
        {
            progress?.Report(new WorkProgress(studies.Count, results.Count, $"{result.Scenario.Name}: report"));
            int namesakes = studies.Count(study => study.Scenario.Name == result.Scenario.Name);
            studies.Add(new Study(result, methods, options.Evaluation.Training.Seed, cancellation)
            {
                Title = result.Scenario.Name + (namesakes > 0 ? $" ({Display.Whole(namesakes + 1)})" : ""),
            });
            chapters.Add(ChapterOf(studies[^1], options));
        }

        List<string> names = studies.ConvertAll(study => study.Scenario.Name);
        if (results.Count > 1)
        {
            Chapter summary = SummaryChapter.Of(studies);
            chapters.Insert(0, summary with { Topics = [.. summary.Topics.Select(Protocol.Of(results).Stamp)] });
            names.Insert(0, chapters[0].Title);
        }

        return new Report(new Document(WithDistinctNames(chapters, names), Footer.Of(results, methods, options)));
    }

    /// <summary>One page that needs no other file, no network and no script.</summary>
    public string ToHtml() => HtmlPage.Of(_document);

    /// <summary>
    /// Writes each table as CSV, Markdown and LaTeX and each plot as SVG and PDF, and a LaTeX document that
    /// includes them all. The folder is created if need be.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public void Export(string folder)
    {
        WholeFile.CheckFolder(folder);
        Directory.CreateDirectory(folder);
        foreach (ExportFile file in _document.Chapters.SelectMany(ExportFile.AllOf).Append(LatexDocument.Of(_document)))
        {
            WholeFile.Write(Path.Combine(folder, file.Name), stream => stream.Write(file.Bytes));
        }
    }

    private static Chapter ChapterOf(Study study, ReportOptions options) => new(
        study.Title,
        Opening.Answer(study),
        Opening.Context(study),
        Opening.Facts(study),
        [.. TopicsOf(study).OfType<Topic>().Select(Protocol.Of(study.Result).Stamp)],
        [.. (options.Warnings?[study.Scenario.Name] ?? []).Select(Note).Distinct()]);

    // A topic that has nothing to say about a scenario is null.
    private static Topic?[] TopicsOf(Study study) =>
    [
        MethodsTopic.Of(study),
        .. DiagnosisTopic.Of(study),
        MapTopic.Of(study),
        UnknownRunsTopic.Of(study),
        BudgetTopic.Of(study),
        SpreadTopic.OfSplits(study),
        SpreadTopic.OfSeeds(study),
        FamiliesTopic.Of(study),
        CoresTopic.Of(study),
        InstancesTopic.Of(study),
        LearningTopic.Of(study),
        SolversTopic.Of(study),
        FeaturesTopic.Of(study),
        SchedulesTopic.Of(study),
    ];

    // The folders on the author's machine mean nothing to a reader.
    private static string Note(Problem warning) =>
        (warning with { File = Path.GetFileName(warning.File?.TrimEnd('/', '\\')), Remedy = null }).ToString();

    private static Chapter[] WithDistinctNames(List<Chapter> chapters, List<string> names)
    {
        const int LongestName = 60;
        var taken = new HashSet<string>(["settings"], StringComparer.OrdinalIgnoreCase);
        string NameFor(string title)
        {
            string plain =
                string.Concat(title.Take(LongestName).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')).Trim('-');
            string stem = plain.Length > 0 ? plain : "scenario";
            return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{Display.Whole(n)}")
                .First(taken.Add);
        }

        return [.. chapters.Zip(names, (chapter, name) => chapter with { Name = NameFor(name) })];
    }
}
