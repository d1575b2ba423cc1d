using System.CommandLine;
using Selector.Evaluation;
using Selector.Evaluation.Reporting;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>The flags by which <c>evaluate</c> writes its report.</summary>
internal sealed class ReportFlags
{
    private readonly Option<string?> _page = Flags.File(
        "--report", "Write a report with statistics and plots, as one page that opens offline.", "FILE.html");

    private readonly Option<string?> _export = Flags.File(
        "--export", "Write the report's tables as CSV, Markdown and LaTeX, and its plots as SVG.", "FOLDER");

    public void AddTo(Command command)
    {
        command.Options.Add(_page);
        command.Options.Add(_export);
    }

    public void Check(ParseResult parsed, params ReadOnlySpan<string?> inUse)
    {
        if (parsed.GetValue(_page) is string page)
        {
            WholeFile.Check(page, inUse);
        }

        if (parsed.GetValue(_export) is string folder)
        {
            WholeFile.CheckFolder(folder);
        }
    }

    public void Write(
        ParseResult parsed, List<ScenarioResult> results, EvaluationOptions options, ILookup<string, Problem> warnings)
    {
        (string? page, string? folder) = (parsed.GetValue(_page), parsed.GetValue(_export));
        if (page is null && folder is null)
        {
            return;
        }

        var settings = new ReportSettings
        {
            Options = options,
            Command = ["selector", .. parsed.Tokens.Select(token => token.Value)],
            Warnings = warnings,
        };
        Report report = ProgressBar.While(progress => Report.Of(results, settings, progress));
        if (page is not null)
        {
            WholeFile.WriteText(page, report.ToHtml());
        }

        if (folder is not null)
        {
            report.Export(folder);
        }
    }
}
