using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Selector.Foundation;
using Selector.Problems;
using Tomlyn.Syntax;

namespace Selector.Runner;

/// <summary>Writes a portfolio as a person would: only the keys that are needed, one parameter a line.</summary>
internal sealed class PortfolioWriter(string? folder)
{
    private readonly StringBuilder _text = new();

    /// <summary>Paths are relative to <paramref name="folder"/>, or absolute if that is null.</summary>
    public static string Write(Portfolio portfolio, string? folder, string? comment = null)
    {
        var writer = new PortfolioWriter(folder);
        foreach (string line in comment?.ReplaceLineEndings("\n").Split('\n') ?? [])
        {
            writer.Line($"# {string.Concat(line.Where(letter => !char.IsControl(letter)))}".TrimEnd());
        }

        // Version 2 only adds "before", so a release that knows version 1 can read all other files.
        writer.Pair("version", Number(portfolio.Solvers.Any(own => own.IsPreprocessed) ? 2 : 1));
        writer.WriteProblem(portfolio);
        foreach (PortfolioSolver solver in portfolio.Solvers)
        {
            writer.WriteSolver(solver);
        }

        return writer._text.ToString();
    }

    private static string? Number(int? number) => number?.ToString(CultureInfo.InvariantCulture);

    [return: NotNullIfNotNull(nameof(text))]
    private static string? Quoted(string? text) => text is null ? null : new StringValueSyntax(text).ToString();

    private static string? List(IEnumerable<string>? words) =>
        words is null ? null : $"[{string.Join(", ", words.Select(Quoted))}]";

    private void WriteProblem(Portfolio portfolio)
    {
        SolvedRule? rule = portfolio.Solvers.Select(solver => solver.SolvedRule).FirstOrDefault();
        ProblemKind? kind = ProblemKind.Readable.FirstOrDefault(known => known == portfolio.StatedKind);
        bool hasOwnName = portfolio.ProblemName != Portfolio.DefaultName;
        if (!hasOwnName && portfolio.FeatureCommand is null && kind is null
            && rule is null or { Maximises: false, CheckCommand: null })
        {
            return;
        }

        Line("\n[problem]");
        Pair("name", Quoted(kind is not null && !hasOwnName ? null : portfolio.ProblemName));
        Pair("kind", Quoted(kind?.Name));
        Pair("sense", Quoted(rule is { Maximises: true } ? "maximise" : null));
        Pair("check_command", List(rule?.CheckCommand));
        Pair("feature_command", List(portfolio.FeatureCommand?.Command));
        Pair("folder", PathText(portfolio.FeatureCommand?.Folder ?? rule?.CheckFolder));
    }

    private void WriteSolver(PortfolioSolver solver)
    {
        if (solver.InProcess is not null)
        {
            throw new InputException(
                $"solver \"{solver.Name}\" runs within a program, so no file can name it.",
                "Leave it out here, and give the whole portfolio to each solve.");
        }

        Line("\n[[solver]]");
        Pair("name", Quoted(solver.Name));
        PortfolioSolver? known = WriteCommand(solver);
        if (solver.Before is { } before && !before.SequenceEqual(known?.Before ?? []))
        {
            Pair("before", Quoted(WellKnownSolvers.NameOfPreprocessor(before)) ?? List(before));
        }

        Pair("threads", Number(solver.Threads == 1 ? null : solver.Threads));
        Pair("cpu_limit", Number(solver.CpuLimit));
        Pair("output_limit", Number(solver.OutputLimit));
        Pair("folder", PathText(solver.Folder));
        Pair("parameters", PathText(solver.ParameterFile));
        if (!solver.ParameterPattern.SequenceEqual(known?.ParameterPattern ?? PortfolioSolver.DefaultParameterPattern))
        {
            Pair("parameter_pattern", List(solver.ParameterPattern));
        }

        if (solver.SolvedRule is { ExitCodes: { Count: > 0 } codes })
        {
            Pair("solved_exit_codes", $"[{string.Join(", ", codes.Select(code => Number(code)))}]");
        }

        Pair("solved_pattern", Quoted(solver.SolvedRule?.Pattern));
        Pair("verdict_pattern", Quoted(solver.SolvedRule?.VerdictPattern));
        Pair("objective_pattern", Quoted(solver.SolvedRule?.ObjectivePattern));
        WriteValues(solver.Values);
    }

    // Returns the well-known solver that stands for the command, if one does.
    private PortfolioSolver? WriteCommand(PortfolioSolver solver)
    {
        PortfolioSolver? known = solver.Base is null ? null : WellKnownSolvers.Find(solver.Base);
        if (known is null || !known.Command.Skip(1).SequenceEqual(solver.Command.Skip(1)))
        {
            Pair("command", List(solver.Command));
            return null;
        }

        Pair("base", known.Name == solver.Name ? null : Quoted(known.Name));
        Pair("program", known.Command[0] == solver.Command[0] ? null : Quoted(solver.Command[0]));
        return known;
    }

    private void WriteValues(IReadOnlyList<KeyValuePair<string, string>> values)
    {
        if (values.Count > 0)
        {
            Line("\n[solver.values]");
        }

        foreach ((string name, string value) in values)
        {
            bool isBare = name.Length > 0
                && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');
            Pair(isBare ? name : Quoted(name), Quoted(value));
        }
    }

    private string? PathText(string? path) =>
        path is null || path == folder ? null : Quoted(folder is null ? path : Path.GetRelativePath(folder, path));

    /// <summary>Writes a key, unless it has no value.</summary>
    private void Pair(string key, string? value) => _text.Append(value is null ? "" : $"{key} = {value}\n");

    private void Line(string line) => _text.Append(line).Append('\n');
}
